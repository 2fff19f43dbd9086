import { SteinerError } from "../errors.ts";
import { concatenate } from "../formats/decode.ts";
import { parseInstance } from "../formats/parse_instance.ts";
import type { ParsedInstance } from "../formats/types.ts";
import { checkLimit, DEFAULT_LIMITS } from "../input/limits.ts";
import { printable } from "../input/wording.ts";
import type { Source } from "./flags.ts";

/** Reads an instance and the files that go with it. */
export async function loadInstance({ path, sidePaths, options }: Source): Promise<ParsedInstance> {
  const input = readBytes(path);
  const sideFiles = Object.entries(sidePaths)
    .map(([option, paths]) => [option, paths.map((name) => ({ name, content: readBytes(name) }))]);
  return await parseInstance(input, { ...options, ...Object.fromEntries(sideFiles) });
}

/** The contents of a file, or of standard input for "-". */
export function readBytes(path: string): Uint8Array {
  try {
    if (path === "-") return drain(Deno.stdin);
    requirePermission("read", path);
    const { isFile, size } = Deno.statSync(path);
    checkLimit(DEFAULT_LIMITS, "bytes", size);
    if (isFile) return Deno.readFileSync(path);
    using pipe = Deno.openSync(path);
    return drain(pipe);
  } catch (error) {
    if (error instanceof SteinerError) throw error;
    throw new SteinerError("invalid-input", `Cannot read "${printable(path)}": ${reasonOf(error)}`);
  }
}

/** A pipe has no size to check beforehand, and may never end. */
function drain(source: { readSync(buffer: Uint8Array): number | null }): Uint8Array {
  const chunks: Uint8Array[] = [];
  const buffer = new Uint8Array(65536);
  for (let size = 0, count; (count = source.readSync(buffer)) !== null;) {
    checkLimit(DEFAULT_LIMITS, "bytes", size += count);
    chunks.push(buffer.slice(0, count));
  }
  return concatenate(chunks);
}

/** Asks without a prompt, which would hang a script and break the live line. */
export function requirePermission(name: "read" | "write", path: string): void {
  if (Deno.permissions.querySync({ name, path }).state === "granted") return;
  const flag = name === "read" ? "-R" : "-RW";
  throw new SteinerError("invalid-option", `Deno may not ${name} "${printable(path)}". Run it as: deno run ${flag} …`);
}

/** Why the system refused a file, and what to do. */
export function reasonOf(error: unknown): string {
  if (error instanceof Deno.errors.NotFound) return "there is no such file or folder. Check the path.";
  if (error instanceof Deno.errors.IsADirectory) return "it is a folder. Name a file.";
  if (error instanceof Deno.errors.PermissionDenied) return "access is denied. Check its permissions.";
  return `${(error as Error).message}.`;
}
