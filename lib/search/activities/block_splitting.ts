import { groupBy } from "../../graph/group_by.ts";
import { range } from "../../graph/graph.ts";
import { subgraph } from "../../graph/subgraph.ts";
import { mehlhorn } from "../../graph/mehlhorn.ts";
import type { Budget } from "../../run/budget.ts";
import type { SolvePart } from "./recombination.ts";
import type { Activity } from "../scheduler.ts";
import type { State } from "../state.ts";

/** High, since a solved block leaves the kernel for good. */
const SHARE = 4;

/** Solves the blocks between cut vertices on their own, all but the largest, and fixes their trees. */
export class BlockSplittingActivity implements Activity {
  readonly name = "splitting";
  private workPerEdge = 5000;

  constructor(private readonly state: State, private readonly solvePart: SolvePart) {}

  share(): number {
    return this.state.kernel.blocks.anchors.length > 1 ? SHARE : 0;
  }

  async step(budget: Budget): Promise<void> {
    const { kernel } = this.state;
    const { problem, blocks: { anchors, blockOf, blockOfEdge } } = kernel;
    const blocks = [...groupBy(range(problem.edgeCount), (e) => blockOfEdge[e])].sort(([, a], [, b]) =>
      a.length - b.length
    );
    const terminalsOf = groupBy(problem.terminals, (t) => blockOf[t]);
    const removed = new Uint8Array(problem.edgeCount), taken: number[] = [];
    let allSolved = true;
    for (const [block, edges] of blocks.slice(0, -1)) {
      if (!await budget.breathe()) break;
      const part = subgraph(
        problem,
        Int32Array.from(edges),
        Int32Array.from([anchors[block], ...terminalsOf.get(block)!]),
      );
      budget.spend(problem.vertexCount);
      const solved = await this.solvePart(
        part.problem,
        mehlhorn(part.problem).tree,
        budget.slice(1e5 + this.workPerEdge * edges.length),
      );
      allSolved &&= solved.solved;
      if (!solved.solved) continue;
      for (const e of edges) removed[e] = 1;
      for (const e of solved.tree) {
        removed[part.parentEdge[e]] = 0;
        taken.push(part.parentEdge[e]);
      }
    }
    if (!allSolved) this.workPerEdge *= 3;
    this.state.adopt(kernel.after({ removed, taken }, budget));
  }
}
