import { type InputFile, parseInstance, type ParseOptions } from "../../lib/mod.ts";

export const utf8 = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);

export async function gzip(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  return await new Response(new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip"))).bytes();
}

export function example(name: string): string {
  return Deno.readTextFileSync(new URL(`../../examples/${name}`, import.meta.url));
}

/** Reads a graph that need not name terminals. */
export function parseGraph(input: InputFile, options: ParseOptions = {}) {
  return parseInstance(input, { terminals: [], ...options });
}

/** An STP file with these lines in its Graph and Terminals sections. */
export function stp(graph: string, terminals = "T 1\nT 3", more = ""): string {
  return `SECTION Graph\n${graph}\nEND\nSECTION Terminals\n${terminals}\nEND\n${more}EOF\n`;
}
