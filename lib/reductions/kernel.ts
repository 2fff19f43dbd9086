import { type Blocks, findBlocks } from "../graph/blocks.ts";
import { type Problem, range } from "../graph/graph.ts";
import { type Tree, treeWithin } from "../graph/steiner_tree.ts";
import type { Budget } from "../run/budget.ts";
import { applyDegreeTests } from "./degree_tests.ts";
import { GraphEditor } from "./graph_editor.ts";
import { Trail } from "./trail.ts";

/** Changes that a test has proven safe, in the numbers of the graph that it examined. They are made in this order. */
export interface Changes {
  /** Edge → whether it goes. */
  readonly removed?: Uint8Array;
  /** Vertices that the tree holds. */
  readonly required?: readonly number[];
  /** Edges that the tree takes. */
  readonly taken?: readonly number[];
  /** Vertices of which the tree uses at most one of these pairs of arcs. No two of them are adjacent. */
  readonly bypassed?: readonly { readonly vertex: number; readonly pairs: readonly (readonly [number, number])[] }[];
}

/**
 * What the reductions have left of a problem, with the way back. If the original has a tree that beats the best one
 * known, then its optimum is `fixedCost` plus that of `problem`. No edge of `problem` has weight 0, and its cut
 * vertices are terminals. A kernel never changes, and stays valid when a better tree is found.
 */
export class Kernel {
  /** The blocks of `problem`. If it is not connected, that proves that no better tree exists. */
  readonly blocks: Blocks;

  private constructor(
    readonly problem: Problem,
    readonly fixedCost: number,
    private readonly entry: Int32Array,
    private readonly fixed: Fixed | undefined,
    private readonly trail: Trail,
  ) {
    this.blocks = findBlocks(problem);
  }

  static of(original: Problem, budget: Budget): Kernel {
    return new Kernel(original, 0, range(original.edgeCount), undefined, new Trail(original)).after({}, budget);
  }

  /** Whether there is still a tree to look for. */
  get open(): boolean {
    return this.blocks.connected && this.problem.terminals.length > 1;
  }

  /** The kernel after these changes, and after all that the degree tests and the cut vertices then allow. */
  after({ removed, required = [], taken = [], bypassed = [] }: Changes, budget: Budget): Kernel {
    const { ends } = this.problem;
    let kernel = this.edited(budget, (editor) => {
      if (removed) { for (let e = 0; e < removed.length; e++) if (removed[e]) editor.remove(e); }
      for (const v of required) editor.makeTerminal(v);
      for (const e of taken) for (const a of [2 * e, 2 * e + 1]) editor.makeTerminal(ends[a]);
      // An edge can only have gone in favour of a parallel one that is no dearer, which may wait for another round.
      for (const e of taken) if (editor.has(e)) editor.contract(e);
      for (const { vertex, pairs } of bypassed) {
        editor.bypass(
          vertex,
          pairs.filter(([a, b]) => !removed?.[a >> 1] && !removed?.[b >> 1]),
        );
      }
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
    const entries = Array.from(tree, (e) => this.entry[e]);
    for (let fixed = this.fixed; fixed; fixed = fixed.earlier) for (const entry of fixed.entries) entries.push(entry);
    return treeWithin(this.trail.original, this.trail.expand(entries));
  }

  /** Edge of `problem` → whether a tree of the original holds all that it stands for. */
  edgesWithin(tree: Tree): Uint8Array {
    const covered = this.trail.coveredBy(tree);
    const within = new Uint8Array(this.entry.length);
    for (let e = 0; e < within.length; e++) within[e] = covered[this.entry[e]];
    return within;
  }

  private edited(budget: Budget, change: (editor: GraphEditor) => void): Kernel {
    budget.spend(3000 + 14 * this.problem.edgeCount);
    const editor = new GraphEditor(this.problem, this.entry, this.trail);
    change(editor);
    applyDegreeTests(editor, budget);
    const { problem, entry } = editor.finish();
    const fixed = { entries: editor.fixed, earlier: this.fixed };
    return new Kernel(problem, this.fixedCost + editor.fixedCost, entry, fixed, this.trail);
  }
}

/** The trail entries of contracted edges, in a list that later kernels share with earlier ones. */
interface Fixed {
  readonly entries: readonly number[];
  readonly earlier: Fixed | undefined;
}
