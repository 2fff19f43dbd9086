import { SteinerError } from "../errors.ts";

const encoder = new TextEncoder();

/** Writes to standard output. A reader that has left, as `head` does, is no error. */
export async function print(text: string): Promise<void> {
  const bytes = encoder.encode(text);
  try {
    for (let at = 0; at < bytes.length;) at += await Deno.stdout.write(bytes.subarray(at));
  } catch (error) {
    if (error instanceof Deno.errors.BrokenPipe) return;
    throw new SteinerError("invalid-option", `Cannot write to standard output: ${(error as Error).message}.`);
  }
}

/** Writes to standard error at once, even in the middle of a solve. */
export function printNote(text: string): void {
  const bytes = encoder.encode(text);
  try {
    for (let at = 0; at < bytes.length;) at += Deno.stderr.writeSync(bytes.subarray(at));
  } catch {
    // There is nowhere left to report this, and the result may still have a reader.
  }
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) printNote(`warning: ${warning}\n`);
}
