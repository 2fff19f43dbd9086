import { checkLimit } from "../../input/limits.ts";
import { show } from "../../input/wording.ts";
import { lineAt } from "../decode.ts";
import { checkWeight, toNumber } from "../numbers.ts";
import { type Context, faultAt, type Reading } from "../reading.ts";
import { OWN_WEIGHTS, refuseWeightName, UNIT_WEIGHTS } from "./own_weights.ts";

/** The counts of vertices and edges, above a line of three numbers. No edge list begins so: its rows are alike. */
const START = /^\s*(\d+)[ \t]+(\d+)[ \t]*\n\s*(\d+)[ \t]+(\d+)[ \t]+[\d.]+[ \t]*(\n|$)/;

export function isOrLibrary(text: string): boolean {
  const [vertices, edges, u, v] = START.exec(text.slice(0, 4096))?.slice(1).map(Number) ?? [];
  return edges > 0 && u <= vertices && v <= vertices;
}

/** Reads Beasley's format: the counts of vertices and edges, the edges, and the terminals after their count. */
export function readOrLibrary(text: string, context: Context): Reading {
  refuseWeightName(context, "The edges of an OR-Library file");
  const { limits, unweighted } = context.settings, words = /\S+/g;
  let at = 0;
  const next = () => {
    const word = at < text.length ? words.exec(text) : null;
    at = word?.index ?? text.length;
    return word?.[0];
  };
  const fault = (message: string) =>
    faultAt(
      lineAt(text, Math.min(at, text.trimEnd().length)),
      `${message} If this is a plain edge list, and no OR-Library file, give --from csv.`,
    );
  const whole = (word: string | undefined, what: string, most = Number.MAX_SAFE_INTEGER) => {
    if (word === undefined) throw fault(`the file ends before ${what}, so it is truncated or miscounted.`);
    if (/^\d+$/.test(word) && Number(word) <= most) return Number(word);
    throw fault(`expected ${what}, but found ${show(word)}.`);
  };
  const vertexCount = whole(next(), "the count of vertices"), edgeCount = whole(next(), "the count of edges");
  const aVertex = `a vertex up to ${vertexCount}`, edges: [number, number, number][] = [];
  while (edges.length < edgeCount) {
    const u = whole(next(), aVertex, vertexCount), start = at, v = whole(next(), aVertex, vertexCount);
    const written = next(), weight = toNumber(written);
    if (text.slice(start, at).includes("\n")) {
      throw fault(`edge ${edges.length + 1} of ${edgeCount} is not three numbers on a line.`);
    }
    if (!(weight >= 0 && weight < Infinity)) checkWeight(weight, written, lineAt(text, at));
    checkLimit(limits, "edges", edges.push([u, v, unweighted ? 1 : weight]));
  }
  const announced = next(), terminals: number[] = [], threeWords = /(\S+[ \t]+){2}\S+[ \t]*(\n|$)/y;
  threeWords.lastIndex = at;
  // One edge more than was announced could pass for two terminals after their count.
  if (announced !== undefined && threeWords.test(text)) {
    throw fault(`expected the count of terminals on a line of its own, after ${edgeCount} edges.`);
  }
  const terminalCount = announced === undefined ? 0 : whole(announced, "the count of terminals");
  while (terminals.length < terminalCount) {
    checkLimit(limits, "vertices", terminals.push(whole(next(), aVertex, vertexCount)));
  }
  if (next() !== undefined) throw fault(`more follows the ${terminalCount} terminals that the file announces.`);
  return {
    edges,
    question: { terminals: announced === undefined ? undefined : terminals },
    weightedBy: unweighted ? UNIT_WEIGHTS : OWN_WEIGHTS,
    declares: (id) => /^[1-9]\d*$/.test(String(id)) && Number(id) <= vertexCount,
  };
}
