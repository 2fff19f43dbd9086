import { relevantPart } from "../../graph/blocks.ts";
import { buildProblem, type Problem } from "../../graph/graph.ts";
import { Heap } from "../../graph/heap.ts";
import type { Tree } from "../../graph/steiner_tree.ts";
import { UnionFind } from "../../graph/union_find.ts";

/** The problem of rebuilding a tree near one vertex, while the rest of it stays. */
export interface Window {
  /** The ball around the vertex. Each part of the tree that stays and reaches into it is one terminal. */
  readonly problem: Problem;
  /** Edge of the window → edge of the whole. */
  readonly parentEdge: Int32Array;
  /** The tree's edges within the ball, and the others. */
  readonly freed: Int32Array;
  readonly kept: Int32Array;
  /** The whole's terminals in the ball, nearest first. */
  readonly terminals: number[];
}

/** The window of the smallest ball around `centre` that holds `terminalCount` terminals. */
export function windowAround(whole: Problem, tree: Tree, centre: number, terminalCount: number): Window {
  const { vertexCount, ends, first, arc, neighbor, weight, isTerminal } = whole;
  const ball = ballAround(whole, centre, terminalCount);
  const inBall = new Uint8Array(vertexCount);
  for (const v of ball) inBall[v] = 1;
  const isFreed = (e: number) => inBall[ends[2 * e]] & inBall[ends[2 * e + 1]];
  const kept = tree.filter((e) => !isFreed(e));
  const parts = new UnionFind(vertexCount), required = isTerminal.slice();
  for (const e of kept) {
    parts.union(ends[2 * e], ends[2 * e + 1]);
    required[ends[2 * e]] = required[ends[2 * e + 1]] = 1;
  }

  const numberOfPart = new Int32Array(vertexCount).fill(-1), terminals: number[] = [], edges: number[] = [];
  let count = 0;
  for (const v of ball) {
    for (let slot = first[v]; slot < first[v + 1]; slot++) {
      if (neighbor[slot] > v && inBall[neighbor[slot]]) edges.push(arc[slot] >> 1);
    }
    const part = parts.find(v);
    if (numberOfPart[part] >= 0) continue;
    if (required[v]) terminals.push(count);
    numberOfPart[part] = count++;
  }
  const localEnds = new Int32Array(2 * edges.length), localWeight = new Float64Array(edges.length);
  for (let a = 0; a < localEnds.length; a++) {
    localEnds[a] = numberOfPart[parts.find(ends[2 * edges[a >> 1] + (a & 1)])];
    localWeight[a >> 1] = weight[edges[a >> 1]];
  }
  const { problem, parentEdge } = relevantPart(
    buildProblem(count, localEnds, localWeight, Int32Array.from(terminals)),
  )!;
  return {
    problem,
    parentEdge: parentEdge.map((e) => edges[e]),
    freed: tree.filter(isFreed),
    kept,
    terminals: ball.filter((v) => isTerminal[v]),
  };
}

function ballAround(
  { vertexCount, first, arc, neighbor, weight, isTerminal }: Problem,
  centre: number,
  terminalCount: number,
): number[] {
  const distance = new Float64Array(vertexCount).fill(Infinity), heap = new Heap(), ball: number[] = [];
  heap.push(centre, distance[centre] = 0);
  while (heap.size > 0 && terminalCount > 0) {
    const v = heap.pop();
    if (heap.poppedKey > distance[v]) continue;
    ball.push(v);
    terminalCount -= isTerminal[v];
    for (let slot = first[v]; slot < first[v + 1]; slot++) {
      const w = neighbor[slot], through = distance[v] + weight[arc[slot] >> 1];
      if (through < distance[w]) heap.push(w, distance[w] = through);
    }
  }
  return ball;
}
