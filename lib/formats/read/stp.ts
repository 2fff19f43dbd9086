import { SteinerError } from "../../errors.ts";
import { checkLimit } from "../../input/limits.ts";
import { show } from "../../input/wording.ts";
import type { Node } from "../../types.ts";
import { refuseWeightName, UNIT_WEIGHTS } from "./choose_weight.ts";
import { lineAt } from "../decode.ts";
import { checkWeight, toNumber } from "../numbers.ts";
import { type Context, faultAt, type Reading } from "../reading.ts";

/** Sections that say nothing about the problem. */
const SKIPPED_SECTION = /^(comments?|tree|drawing)$/;

/** Remarks, and the optimum that some collections note: a claim that the solver must prove for itself. */
const SKIPPED_KEYWORD = /^(c|name|remark|optimal|optimum)$/;

/** Sections and keywords that make it another problem, which must not be solved as this one. */
const OTHER_PROBLEMS: readonly [RegExp, string][] = [
  [/^(tp|rootp|tf|prizes?|profits?)$/, "a prize-collecting instance"],
  [/^(nw|nodeweights)$/, "an instance with vertex weights"],
  [/^(md|maximumdegrees)$/, "an instance with degree limits"],
  [/^(hoplimit|hopconstraints?|budget|tb)$/, "an instance with a hop limit or a budget"],
  [/^(g|groups?)$/, "a group Steiner instance"],
  [/^(obstacles|rr)$/, "a geometric instance with obstacles"],
];

/** Reads SteinLib's STP format, and PACE's subset of it. Counts in the file are compared, never trusted. O(size). */
export function readStp(text: string, context: Context): Reading {
  refuseWeightName(context, "The edges of an STP file");
  // Checked first, so that the half line at the cut does not hide the real fault.
  if (!/^[^\S\n]*eof\b/im.test(text.slice(-4096)) && !/^[^\S\n]*eof\b/im.test(text)) {
    const lastLine = lineAt(text, text.trimEnd().length);
    throw faultAt(lastLine, "the STP file ends without EOF, so it is truncated. Fetch it again, or add the line EOF.");
  }
  return new StpReader(text, context).read();
}

class StpReader {
  private readonly edges: [number, number, number][] = [];
  private readonly nodes: Node[] = [];
  private terminals: number[] | undefined;
  /** "tail head weight" → the lines of the arcs that still wait for their reverse. */
  private readonly loneArcs = new Map<string, number[]>();
  private readonly claimed = new Map<string, number>();
  private arcPairs = 0;
  private terminalLines = 0;
  private lastVertex = Number.MAX_SAFE_INTEGER;
  private sawGraph = false;
  private section = "";
  private line = 0;
  private at = 0;

  constructor(private readonly text: string, private readonly context: Context) {}

  read(): Reading {
    const { text } = this;
    while (this.at < text.length) {
      this.line++;
      const start = this.at;
      if (this.section === "graph" && this.readPlainEdge()) continue;
      const end = text.indexOf("\n", start);
      this.at = end < 0 ? text.length : end + 1;
      // A tree decomposition is most of some files, and its lines begin with "b" or a digit.
      if (this.section === "tree" && (text[start] === "b" || /\d/.test(text[start]))) continue;
      const words = text.slice(start, this.at).replace(/#.*/, "").trim().split(/\s+/);
      const keyword = words[0].toLowerCase();
      if (keyword === "eof") break;
      if (keyword !== "") this.readLine(keyword, words);
    }
    if (/^[^\S\n]*section\b/im.test(text.slice(this.at))) {
      throw faultAt(this.line, "more sections follow EOF. Put each instance in a file of its own.");
    }
    return this.finish();
  }

  /** Takes a line `E 12 34 56` without making a string, or leaves any other line alone. */
  private readPlainEdge(): boolean {
    const { text } = this;
    if ((text.charCodeAt(this.at++) | 32) !== 101) return false;
    const u = this.readDigits(), v = this.readDigits(), weight = this.readDigits();
    if (weight < 0 || text.charCodeAt(this.at++) !== 10) return false;
    if (u < 1 || v < 1 || u > this.lastVertex || v > this.lastVertex) return false;
    this.addEdge(u, v, weight);
    return true;
  }

  /** The whole number after some blanks, or −1. */
  private readDigits(): number {
    const { text } = this;
    let at = this.at, code = text.charCodeAt(at);
    while (code === 32 || code === 9) code = text.charCodeAt(++at);
    const first = at;
    let value = 0;
    for (; code >= 48 && code <= 57; code = text.charCodeAt(++at)) value = 10 * value + code - 48;
    if (first === this.at || at === first || at - first > 15) return -1;
    this.at = at;
    return value;
  }

  private readLine(keyword: string, words: string[]): void {
    if (keyword === "section") this.openSection((words[1] ?? "").toLowerCase());
    else if (keyword === "end") this.section = "";
    else if (this.section === "graph" || this.section === "terminals") this.readStatement(keyword, words);
    else if (this.section === "coordinates") this.readPosition(keyword, words);
    else if (this.section === "" && /^(e|a|t|tp|root)$/.test(keyword) && /^\d+$/.test(words[1])) {
      throw faultAt(this.line, `${show(words.join(" "))} stands outside every section. Move it before the END above.`);
    }
  }

  private openSection(name: string): void {
    this.refuseOtherProblem(name);
    this.section = name;
    if (name === "graph") this.sawGraph = true;
    else if (name === "terminals") this.terminals ??= [];
    else if (name !== "coordinates" && !SKIPPED_SECTION.test(name) && this.context.warnings.length < 20) {
      this.context.warnings.push(`Line ${this.line}: the section ${show(name)} was skipped.`);
    }
  }

  private readStatement(keyword: string, words: string[]): void {
    const { line } = this;
    if (keyword === "e" || keyword === "a") {
      const u = this.vertex(words[1]), v = this.vertex(words[2]), weight = this.weight(words[3]);
      if (words.length > 5 || (keyword === "e" && words.length > 4)) {
        throw faultAt(line, `${show(words.join(" "))} has too many values. Write "E source target weight".`);
      }
      if (keyword === "e") this.addEdge(u, v, weight);
      else this.addArc(u, v, weight, words[4]);
    } else if (keyword === "t" || keyword === "root") {
      if (words.length > 2) throw this.unsupported("an instance with prizes or weights on its terminals");
      checkLimit(this.context.settings.limits, "vertices", (this.terminals ??= []).push(this.vertex(words[1])));
      if (keyword === "t") this.terminalLines++;
    } else if (/^(nodes|edges|arcs|terminals)$/.test(keyword)) {
      if (!/^\d+$/.test(words[1])) {
        throw faultAt(line, `${words[0]} must be followed by a count, not ${show(words[1])}.`);
      }
      this.claimed.set(keyword, Number(words[1]));
      if (keyword === "nodes") this.lastVertex = Math.min(Number(words[1]), Number.MAX_SAFE_INTEGER);
    } else if (!SKIPPED_KEYWORD.test(keyword)) {
      this.refuseOtherProblem(keyword);
      throw faultAt(
        line,
        `${show(words[0])} is no keyword of the section ${this.section}. Correct or remove the line.`,
      );
    }
  }

  private readPosition(keyword: string, words: string[]): void {
    if (!/^d+$/.test(keyword)) return;
    const x = toNumber(words[2]), y = keyword === "d" ? 0 : toNumber(words[3]);
    if (!Number.isFinite(x) || !Number.isFinite(y)) {
      throw faultAt(this.line, `${show(words.join(" "))} is no position. Write "DD vertex x y".`);
    }
    checkLimit(this.context.settings.limits, "vertices", this.nodes.push({ id: this.vertex(words[1]), x, y }));
  }

  private addEdge(u: number, v: number, weight: number): void {
    const { limits, unweighted } = this.context.settings;
    if (this.edges.push([u, v, unweighted ? 1 : weight]) > limits.edges) checkLimit(limits, "edges", Infinity);
  }

  /** An arc is half an edge: its reverse stands on the same line or on another. */
  private addArc(u: number, v: number, weight: number, reverseWeight: string | undefined): void {
    if (reverseWeight !== undefined) {
      if (this.weight(reverseWeight) !== weight) throw this.directed(this.line);
    } else if (u !== v) {
      if (this.loneArcs.get(`${v} ${u} ${weight}`)?.pop() !== undefined) return;
      const key = `${u} ${v} ${weight}`;
      if (!this.loneArcs.get(key)?.push(this.line)) this.loneArcs.set(key, [this.line]);
    }
    this.arcPairs++;
    this.addEdge(u, v, weight);
  }

  private vertex(word: string | undefined): number {
    const vertex = /^\d+$/.test(word ?? "") ? Number(word) : 0;
    if (vertex >= 1 && vertex <= this.lastVertex) return vertex;
    const range = this.claimed.has("nodes") ? `from 1 to ${this.lastVertex}, as the line "Nodes" says` : "from 1";
    throw faultAt(this.line, `expected a vertex, but found ${show(word)}. Vertices are numbered ${range}.`);
  }

  private weight(word: string | undefined): number {
    const number = toNumber(word);
    return this.context.settings.unweighted && !(number >= 0) ? 1 : checkWeight(number, word, this.line);
  }

  private refuseOtherProblem(word: string): void {
    const problem = OTHER_PROBLEMS.find(([pattern]) => pattern.test(word));
    if (problem) throw this.unsupported(problem[1]);
  }

  private directed(line: number): SteinerError {
    return this.unsupported("a directed instance: this arc has no reverse of the same weight", line);
  }

  private unsupported(what: string, line = this.line): SteinerError {
    const remedy = "Only the undirected Steiner tree problem is solved here; SCIP-Jack solves its variants.";
    return new SteinerError("unsupported", `Line ${line}: this is ${what}. ${remedy}`, { line });
  }

  private finish(): Reading {
    const { edges, nodes, terminals, claimed, context } = this;
    if (!this.sawGraph) throw faultAt(this.line, 'the file has no "SECTION Graph". If it is not STP, set --from.');
    for (const [line] of this.loneArcs.values()) if (line !== undefined) throw this.directed(line);
    const compare = (what: string, claim: number | undefined, ...fair: number[]) => {
      if (claim === undefined || fair.includes(claim)) return;
      context.warnings.push(`The file announces ${claim} ${what} but lists ${fair[0]}. Those listed were used.`);
    };
    compare("edges", claimed.get("edges") ?? claimed.get("arcs"), edges.length, edges.length + this.arcPairs);
    compare("terminals", claimed.get("terminals"), terminals?.length ?? 0, this.terminalLines);
    return {
      edges,
      question: { terminals },
      ...(nodes.length > 0 && { nodes }),
      weightedBy: context.settings.unweighted ? UNIT_WEIGHTS : "the file's own weights",
      declares: (id) => /^[1-9]\d*$/.test(String(id)) && Number(id) <= (claimed.get("nodes") ?? 0),
    };
  }
}
