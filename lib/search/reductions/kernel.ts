import type { Dual } from "../../bounds/dual_ascent.ts";
import { type Blocks, findBlocks } from "../../graph/blocks.ts";
import { type Problem, range } from "../../graph/graph.ts";
import { type Tree, treeWithin } from "../../graph/steiner_tree.ts";
import type { Budget } from "../../run/budget.ts";
import { applyDegreeTests } from "./degree_tests.ts";
import { bypassAll, type Bypasses } from "./bypasses.ts";
import { GraphEditor, type Traced } from "./graph_editor.ts";
import { Trail } from "./trail.ts";

/** Changes that a test has proven safe, in the numbers of the graph that it examined. They are made in this order. */
export interface Changes {
  /** Edge → whether it goes. */
  readonly removed?: Uint8Array;
  readonly bypassed?: Bypasses;
  /** Edges that the tree takes. */
  readonly taken?: readonly number[];
}

/** A smaller problem, with the cost and the trail entries of the edges that were contracted on the way to it. */
export interface Rewrite {
  readonly traced: Traced;
  readonly fixedCost: number;
  readonly fixed: readonly number[];
}

/** What it takes to carry vertices and values on from a kernel, whose graph can then be let go. */
export interface Imprint extends Omit<Traced, "problem"> {
  readonly fixedCost: number;
  readonly trailSize: number;
}

/**
 * What the reductions have left of a problem, with the way back. If the original has a tree that beats the best one
 * known, then its optimum is `fixedCost` plus that of `problem`. Unless it is directed, no edge of `problem` has weight 0,
 * and its cut vertices are terminals. A kernel never changes, and stays valid when a better tree is found.
 * Each is made from the one before.
 */
export class Kernel {
  readonly problem: Problem;
  /** The blocks of `problem`. If it is not connected, that proves that no better tree exists. */
  readonly blocks: Blocks;
  readonly imprint: Imprint;

  private constructor(
    private readonly traced: Traced,
    readonly fixedCost: number,
    private readonly fixed: Fixed | undefined,
    private readonly trail: Trail,
  ) {
    this.problem = traced.problem;
    this.blocks = findBlocks(traced.problem);
    this.imprint = { entry: traced.entry, names: traced.names, fixedCost, trailSize: trail.size };
  }

  static of(problem: Problem, budget: Budget): Kernel {
    const entry = new Int32Array(problem.edgeCount);
    for (let e = 0; e < entry.length; e++) entry[e] = 2 * e;
    const whole = new Kernel({ problem, entry, names: range(problem.vertexCount) }, 0, undefined, new Trail(problem));
    return problem.arcWeight ? whole : whole.after({}, budget);
  }

  /** Vertex → one of the original's vertices that it stands for. */
  get names(): Int32Array {
    return this.traced.names;
  }

  /** Whether there is still a tree to look for. */
  get open(): boolean {
    return this.blocks.connected && this.problem.terminals.length > 1;
  }

  /**
   * Whether nothing has changed since an earlier kernel. Every change of an undirected problem removes an edge or a
   * vertex, or adds a terminal.
   */
  sameAs({ problem }: Kernel): boolean {
    const { edgeCount, vertexCount, terminals, arcWeight } = this.problem;
    if (arcWeight?.some((weight, a) => weight !== problem.arcWeight![a])) return false;
    return edgeCount === problem.edgeCount && vertexCount === problem.vertexCount &&
      terminals.length === problem.terminals.length;
  }

  /** The kernel after these changes, and after all that the degree tests and the cut vertices then allow. */
  after({ removed, taken = [], bypassed }: Changes, budget: Budget): Kernel {
    const { ends } = this.problem;
    let kernel = this.edited(budget, (editor) => {
      if (removed) { for (let e = 0; e < removed.length; e++) if (removed[e]) editor.remove(e); }
      for (const e of taken) for (let a = 2 * e; a < 2 * e + 2; a++) editor.makeTerminal(ends[a]);
      if (bypassed) bypassAll(editor, bypassed);
      // An edge can only have gone in favour of a parallel one that is no dearer, which may wait for another round.
      for (const e of taken) if (editor.has(e) && !editor.isNew(e)) editor.contract(e);
    });
    while (kernel.open && !budget.interruption) {
      const { problem, blocks: { anchors, blockOfEdge } } = kernel;
      if (anchors.every((v) => problem.isTerminal[v]) && !blockOfEdge.includes(-1)) break;
      kernel = kernel.edited(budget, (editor) => {
        blockOfEdge.forEach((block, e) => block < 0 && editor.remove(e));
        for (const v of anchors) editor.makeTerminal(v);
      });
    }
    return kernel;
  }

  /** A tree of the original that costs at most `fixedCost` more than this tree of `problem`. */
  expand(tree: Tree): Tree {
    return treeWithin(this.trail.original, this.edgesBehind(tree));
  }

  /** The original's edges that are fixed, or that some edges of `problem` stand for. */
  edgesBehind(edges: Int32Array): number[] {
    const entries: number[] = [];
    for (let i = 0; i < edges.length; i++) entries.push(this.traced.entry[edges[i]]);
    for (let fixed: Fixed | undefined = this.fixed; fixed; fixed = fixed.earlier) {
      for (let i = 0; i < fixed.entries.length; i++) entries.push(fixed.entries[i]);
    }
    return this.trail.expand(entries);
  }

  /** Edge of `problem` → whether a tree of the original holds all that it stands for. */
  edgesWithin(tree: Tree): Uint8Array {
    const covered = this.trail.coveredBy(tree), { entry } = this.traced;
    const within = new Uint8Array(entry.length);
    for (let e = 0; e < within.length; e++) within[e] = covered[entry[e] >> 1];
    return within;
  }

  /** Vertex of an earlier kernel → its vertex here, or −1. This must be the latest kernel. */
  verticesFrom(earlier: Imprint): Int32Array {
    const { merged, original } = this.trail;
    const here = new Int32Array(original.vertexCount).fill(-1);
    this.traced.names.forEach((name, v) => here[merged.find(name)] = v);
    return earlier.names.map((name) => here[merged.find(name)]);
  }

  /** Carries values from the arcs of an earlier kernel to these. An arc that replaced a path combines the path's. */
  arcValuesFrom(earlier: Imprint, values: Float64Array, combine: (a: number, b: number) => number): Float64Array {
    const ofEntry = new Float64Array(this.trail.size), carried = new Float64Array(2 * this.problem.edgeCount);
    const before = earlier.entry, now = this.traced.entry;
    for (let a = 0; a < 2 * before.length; a++) ofEntry[before[a >> 1] ^ (a & 1)] = values[a];
    this.trail.extend(ofEntry, earlier.trailSize, combine);
    for (let a = 0; a < carried.length; a++) carried[a] = ofEntry[now[a >> 1] ^ (a & 1)];
    return carried;
  }

  /** A dual of an earlier kernel, which holds for the optimal trees here, since they expand to optimal trees there. */
  dualFrom(earlier: Imprint, dual: Dual): Dual {
    if (earlier === this.imprint) return dual;
    return {
      root: this.verticesFrom(earlier)[dual.root],
      lowerBound: dual.lowerBound - (this.fixedCost - earlier.fixedCost),
      reducedCost: this.arcValuesFrom(earlier, dual.reducedCost, (a, b) => a + b),
    };
  }

  /** The kernel that an edit makes of this one. */
  rewritten(edit: (traced: Traced, trail: Trail) => Rewrite): Kernel {
    const { traced, fixedCost, fixed } = edit(this.traced, this.trail);
    return new Kernel(traced, this.fixedCost + fixedCost, { entries: fixed, earlier: this.fixed }, this.trail);
  }

  private edited(budget: Budget, change: (editor: GraphEditor) => void): Kernel {
    budget.spend(3000 + 14 * this.problem.edgeCount);
    return this.rewritten((traced, trail) => {
      const editor = new GraphEditor(traced, trail);
      change(editor);
      applyDegreeTests(editor, budget);
      return { traced: editor.finish(), fixedCost: editor.fixedCost, fixed: editor.fixed };
    });
  }
}

/** The trail entries of contracted edges, in a list that later kernels share with earlier ones. */
interface Fixed {
  readonly entries: readonly number[];
  readonly earlier: Fixed | undefined;
}
