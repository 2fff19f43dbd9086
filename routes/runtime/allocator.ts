/** Parameters of glibc's `mallopt`. */
const M_TRIM_THRESHOLD = -1, M_MMAP_THRESHOLD = -3;
const THRESHOLD_BYTES = 128 * 1024;

/**
 * Has glibc give large blocks back to the system when they are freed. Left alone, it raises its thresholds after the
 * first such block and keeps later ones, so a long load leaves a large request no room. Returns whether it took effect,
 * which needs glibc and `--allow-ffi`.
 */
export function returnFreedMemory(): boolean {
  if (!Deno.build.target.endsWith("linux-gnu")) return false;
  if (Deno.permissions.querySync({ name: "ffi" }).state !== "granted") return false;
  try {
    const libc = Deno.dlopen("libc.so.6", { mallopt: { parameters: ["i32", "i32"], result: "i32" } });
    const results = [M_TRIM_THRESHOLD, M_MMAP_THRESHOLD].map((name) => libc.symbols.mallopt(name, THRESHOLD_BYTES));
    libc.close();
    return results.every((result) => result === 1);
  } catch {
    // A host may forbid native calls, and the server works without this.
    return false;
  }
}
