import { SteinerError } from "../../../lib/errors.ts";
import { Decoder } from "../../../lib/formats/decode.ts";
import { looksLikeJson } from "../../../lib/formats/parse_json.ts";
import { checkLimit, type InputLimits } from "../../../lib/input/limits.ts";
import type { Limits } from "../../config.ts";
import type { FormFile } from "./form.ts";

/**
 * Turns the files of one request into text within one limit on bytes, and refuses text that would take many times its
 * size in memory before a parser could count its edges.
 */
export class RequestFiles {
  readonly warnings: string[] = [];
  readonly limits: InputLimits;
  private readonly decoder: Decoder;
  private containersLeft: number;

  constructor(private readonly stated: Limits, encoding?: string) {
    const { maxBodyBytes: bytes, maxEdges: edges, maxVertices: vertices, maxNesting: nesting } = stated;
    this.limits = { bytes, edges, vertices, nesting };
    this.decoder = new Decoder(this.limits, this.warnings, encoding);
    this.containersLeft = stated.maxJsonContainers;
  }

  /** `name` begins a sentence about the file. */
  async read(file: FormFile | Uint8Array, name: string): Promise<string> {
    const text = await this.decoder.decode(typeof file === "object" && "content" in file ? file.content : file, name);
    // Whatever the text looks like, `from` can have it read as JSON.
    if (/^\s*[[{]/.test(text) && (this.containersLeft -= countOf("[", text) + countOf("{", text)) < 0) {
      const limit = this.stated.maxJsonContainers.toLocaleString("en-US");
      throw new SteinerError("too-large", `The input has more than the limit of ${limit} JSON lists and objects.`);
    }
    return text;
  }

  /** The parser takes no STP header on trust, but an instance that declares itself too large is refused as such. */
  checkDeclaredSize(graph: string): void {
    const head = graph.slice(0, 65_536).toLowerCase().replace(/[^\S\n]+/g, " ");
    if (!/^ ?section graph ?$/m.test(head)) return;
    for (const [, kind, count] of head.matchAll(/^ ?(nodes|edges) (\d+) ?$/gm)) {
      checkLimit(this.limits, kind === "nodes" ? "vertices" : "edges", Number(count));
    }
  }

  /** A PACE solution has an edge a line. Half of its lines may be blank. */
  checkSolutionLines(solution: string): void {
    if (!looksLikeJson(solution)) checkLimit(this.limits, "edges", countOf("\n", solution) / 2 - 1);
  }
}

function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}
