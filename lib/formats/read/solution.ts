import { SteinerError } from "../../errors.ts";
import { DEFAULT_LIMITS } from "../../input/limits.ts";
import { show } from "../../input/wording.ts";
import { toNumber } from "../numbers.ts";
import { looksLikeJson, parseJson } from "../parse_json.ts";
import { faultAt } from "../reading.ts";

/** A bare word, or a JSON string. */
const WORD = /"(?:[^"\\]|\\.)*"|\S+/g;

/** Reads the text of a JSON or PACE solution into the shape of a `Solution`, which the caller validates. */
export function readSolution(text: string): unknown {
  text = text.replace(/^\ufeff/, "");
  if (looksLikeJson(text)) return parseJson(text, DEFAULT_LIMITS);
  let cost: number | undefined;
  const edges: string[][] = [], loneVertices: string[] = [];
  for (const [i, line] of text.split(/\r\n?|\n/).entries()) {
    const words = line.match(WORD);
    if (!words) continue;
    if (cost === undefined) {
      cost = words.length === 2 && words[0].toUpperCase() === "VALUE" ? toNumber(words[1]) : NaN;
      if (Number.isFinite(cost)) continue;
      throw faultAt(i + 1, `a solution is JSON, or begins with "VALUE cost", but this one begins ${show(line)}.`);
    }
    if (words.length > 2) throw faultAt(i + 1, `expected the two ends of an edge, but found ${show(line)}.`);
    if (words.length === 1) loneVertices.push(unquote(words[0], i + 1));
    else edges.push(words.map((word) => unquote(word, i + 1)));
  }
  if (cost === undefined) throw new SteinerError("invalid-input", "The solution is empty. Give JSON or PACE text.");
  return { cost, edges, loneVertices };
}

function unquote(word: string, line: number): string {
  try {
    return word.startsWith('"') ? JSON.parse(word) : word;
  } catch {
    throw faultAt(line, `${show(word)} is not a well-formed quoted id. Write it as a JSON string.`);
  }
}
