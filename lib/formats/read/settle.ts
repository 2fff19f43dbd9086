import { SteinerError } from "../../errors.ts";
import { joinedList, plainList } from "../../input/lazy_list.ts";
import { type NumberedEdges, numberEdges } from "../../input/network.ts";
import { VertexNumbers } from "../../input/vertex_numbers.ts";
import type { Amounts, Id, Instance } from "../../types.ts";
import { Positions } from "../positions.ts";
import { edgeList, packedNodes } from "./packed_graph.ts";
import type { Context, Question, Reading } from "../reading.ts";
import type { ParsedInstance } from "../types.ts";
import { askOfLists, type Ground, mapSites, readLists } from "./question.ts";

/** A reading that is known to be a valid graph. */
export interface Numbered extends NumberedEdges {
  reading: Reading;
}

/** Validates a reading's graph, and applies what holds for every format alike. */
export async function checkGraph(reading: Reading, context: Context): Promise<Numbered> {
  const { transform, crs, costPerMetre, serviceLines } = context.settings;
  await context.pause?.();
  let graph = withNumbers(reading, context);
  if (reading.typedByHand) {
    (await import("./look_alikes.ts")).warnOfLookAlikes(
      graph.numbers,
      reading.typedByHand === "blanks",
      context.warnings,
    );
  }
  if (transform && context.found.weight === undefined) {
    graph = withReading(
      graph,
      (await import("./transform.ts")).transformReading(reading, graph.weight, context),
      context,
    );
  }
  if (reading.questionIsFinal || !(reading.geometry || crs || costPerMetre || serviceLines)) return graph;
  await context.pause?.();
  return withReading(
    graph,
    await (await import("./map/map_graph.ts")).mapGraph(graph.reading, graph.weight, context),
    context,
  );
}

/** Gives a graph the question that counts: the caller's, or else its own. */
export async function settle(graph: Numbered, context: Context): Promise<Omit<ParsedInstance, "format" | "warnings">> {
  const { reading, numbers, ends, weight } = graph.reading.questionIsFinal ? graph : await ask(graph, context);
  await context.pause?.();
  const { weightedBy, options, geometry, snaps } = reading;
  const edges = context.packs ? edgeList(numbers.ids, ends, weight) : reading.edges;
  const listed = context.packs && reading.nodes ? packedNodes(reading.nodes) : reading.nodes;
  const isolated: Id[] = [];
  const question = mapSites(reading.question ?? {}, (id) => {
    if (asInGraph(id, numbers) === undefined) numbers.add(isolated[isolated.push(Number(id)) - 1]);
    return asInGraph(id, numbers);
  });
  if (!context.inspecting) checkWhole(question);
  if (!context.inspecting && context.settings.serviceLines && !geometry?.points?.length) {
    throw new SteinerError(
      "invalid-option",
      "--service-lines needs points. Give them with --terminals-file or --prizes-file.",
    );
  }
  const nodes = isolated.length > 0 ? joinedList([listed ?? [], isolated]) : listed;
  return {
    edges,
    ...(nodes && { nodes }),
    ...membersOf(question),
    weightedBy,
    vertexCount: numbers.ids.length,
    ...(options && { options }),
    ...(geometry && { geometry }),
    ...(snaps && { snaps }),
  };
}

function withNumbers(reading: Reading, { settings }: Context): Numbered {
  return { reading, ...numberEdges(reading, settings.limits) };
}

function withReading(graph: Numbered, reading: Reading, context: Context): Numbered {
  return reading.edges === graph.reading.edges ? { ...graph, reading } : withNumbers(reading, context);
}

/** macOS saves "é" as two characters and most other systems as one, and no one can see which. */
function asInGraph(id: Id, numbers: VertexNumbers): Id | undefined {
  return numbers.ids[numbers.find(id)] ??
    ["NFC", "NFD"].map((form) => String(id).normalize(form)).find((spelling) => numbers.find(spelling) >= 0);
}

function groundOf({ reading: { question, vertices, declares, nodes = [] }, numbers }: Numbered): Ground {
  let positions: Positions | undefined;
  const positionOf = (id: Id) => (positions ??= new Positions({ nodes })).get(id);
  const isVertex = (id: Id) => asInGraph(id, numbers) !== undefined || (declares?.(id) ?? false);
  return { question, vertices, ids: numbers.ids, isVertex, positionOf };
}

async function ask(graph: Numbered, context: Context): Promise<Numbered> {
  let ground = groundOf(graph);
  const names = graph.reading.vertices &&
    new (await import("./vertex_names.ts")).VertexNames(graph.reading, ground.isVertex, context);
  const lists = await readLists(names ? { ...ground, isVertex: (id) => names.has(id) } : ground, context);
  const renamed = names?.rename(lists);
  if (renamed) ground = groundOf(graph = withNumbers(renamed, context));
  const asked = await askOfLists(lists, ground, context);
  if (asked.pointSets.length === 0) {
    return { ...graph, reading: { ...graph.reading, question: asked.question as Question } };
  }
  return withReading(
    graph,
    await (await import("./map/place_on_graph.ts")).placeOnGraph(asked, graph.reading, context),
    context,
  );
}

function checkWhole({ terminals, prizes, groups, sources, directed }: Question): void {
  if (!terminals && !prizes && !groups) {
    const message =
      "The input names no terminals. Give the vertices to connect with --terminals or --terminals-file, " +
      "or what each is worth with --prize or --prizes-file.";
    throw new SteinerError("invalid-input", message, { path: "terminals" });
  }
  if (directed && !sources) {
    const message = "A directed tree needs a place to start from. Give it with --sources or --sources-file.";
    throw new SteinerError("invalid-input", message, { path: "sources" });
  }
}

function membersOf(
  { terminals = [], sources, leaves, groups, prizes, vertexCosts, directed }: Question,
): Omit<Instance, "edges"> {
  const distinct = (ids: readonly Id[]) => VertexNumbers.of(ids).ids;
  return {
    terminals: distinct(terminals),
    ...(sources && { sources: distinct(sources) }),
    ...(leaves && { leaves: distinct(leaves) }),
    ...(groups && { groups: groups.map((ids) => new Set(ids).size === ids.length ? plainList(ids) : distinct(ids)) }),
    ...(prizes && { prizes: summed(prizes) }),
    ...(vertexCosts && { vertexCosts: summed(vertexCosts) }),
    ...(directed && { directed }),
  };
}

function summed(amounts: NonNullable<Question["prizes"]>): Amounts {
  // Without a prototype while it is filled, so that "__proto__" is an id like any other.
  const sums: Record<Id, number> = Object.create(null);
  for (const [id, amount] of amounts) sums[id] = (sums[id] ?? 0) + amount;
  return Object.setPrototypeOf(sums, Object.prototype);
}
