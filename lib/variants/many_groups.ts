import { filtered } from "../graph/graph.ts";
import { Lists } from "../graph/lists.ts";
import { sortByKey } from "../graph/sort.ts";
import type { Budget } from "../run/budget.ts";
import { Best } from "../run/incumbent.ts";
import { firstForest } from "./first_forest.ts";
import { improveForest } from "./improve_forest.ts";
import { type Forest, forestCost, type Model } from "./model.ts";
import { withoutNeedlessEnds } from "./needless_ends.ts";
import type { Tools } from "./prize_state.ts";

/** Measured: each group and each member is an edge or a vertex of the normal form, which the search copies. */
const BYTES_PER_ENTRY = 220;
/** So many entries count as part of the graph, which comes on top of any memory limit. */
const LEAST_ROOM = 300_000;

/** How many entries, that is groups and members, the search has memory for. Nothing if all of them fit. */
export function roomForGroups(model: Model, { memoryBytes }: Budget): number | undefined {
  const room = Math.max(LEAST_ROOM, memoryBytes / BYTES_PER_ENTRY);
  return openGroups(model).reduce((entries, g) => entries + 1 + model.groups.sizeOf(g), 0) > room ? room : undefined;
}

/** An answer in which each group has only its members that are in the most groups, if that leaves any. */
export async function forestOfFewerMembers(model: Model, room: number, budget: Budget): Promise<Forest | undefined> {
  const { groups, graph: { vertexCount } } = model, open = openGroups(model);
  const size = Math.max(1, Math.floor(room / open.length) - 1);
  const rarity = new Float64Array(vertexCount).fill(groups.count);
  for (const v of groups.items) rarity[v]--;
  const membersAt = (i: number) => sortByKey(groups.at(open[i]).slice(), rarity).subarray(0, size);
  const narrowed = { ...model, groups: Lists.of(open.length, membersAt, size * open.length, vertexCount) };
  const forest = await firstForest(narrowed, budget);
  return typeof forest === "string" ? undefined : withoutNeedlessEnds(model, forest);
}

/** Searches with only the smallest groups. That asks less, so its bounds hold, and its trees count if they reach all. */
export async function improveWithFewerGroups(
  model: Model,
  room: number,
  best: Best<Forest>,
  tools: Tools,
): Promise<void> {
  if (!best.satisfied && await tools.budget.breathe()) await searchRelaxed(model, room, best, tools);
  if (best.satisfied) return;
  best.outOfMemory = true;
  best.warn(
    "The groups have too many members for the memory limit, so the search left out the largest. " +
      "The tree reaches every group and the bound holds, but more memory may narrow the gap.",
  );
}

async function searchRelaxed(model: Model, room: number, best: Best<Forest>, tools: Tools): Promise<void> {
  const relaxed = { ...model, groups: smallestGroups(model, room) }, first = await firstForest(relaxed, tools.budget);
  if (typeof first === "string") return;
  const inner = new RelaxedBest(relaxed, first, best);
  let offered: Forest | undefined;
  inner.onChange = () => {
    const { tree } = inner, isAnswer = offered !== tree && model.groups.without((v) => tree.holds[v]).length === 0;
    if (isAnswer) best.offerTree(withoutNeedlessEnds(model, tree));
    offered = tree;
    best.offerBound(inner.lowerBound);
    best.enter(inner.phase);
  };
  inner.onChange();
  await improveForest(relaxed, inner, tools);
  for (const warning of inner.warnings) best.warn(warning);
}

/** It may stop as soon as the whole solve has the bound that it needs. */
class RelaxedBest extends Best<Forest> {
  constructor(model: Model, first: Forest, private readonly whole: Best<Forest>) {
    super(first, (forest) => forestCost(model, forest), whole.integral);
  }

  override satisfiedBy(bound: number): boolean {
    return super.satisfiedBy(bound) || this.whole.satisfiedBy(bound);
  }
}

/** A group with a terminal is reached in any case. */
function openGroups({ groups, graph: { isTerminal } }: Model): Int32Array {
  return groups.without((v) => isTerminal[v]);
}

function smallestGroups(model: Model, room: number): Lists {
  const { groups, graph: { vertexCount } } = model,
    size = new Float64Array(groups.count).map((_, g) => groups.sizeOf(g));
  let left = room;
  const kept = filtered(sortByKey(openGroups(model), size), (g) => (left -= 1 + size[g]) >= 0);
  return Lists.of(kept.length, (i) => groups.at(kept[i]), Math.floor(room), vertexCount);
}
