/**
 * Numbers the vertices of an answer from `/v1/parse`, and joins the instance with its drawing. `positions` is there
 * only if every vertex has one.
 */
export function indexGraph({ instance, drawing }) {
  const ids = [], numbers = new Map(), positions = [];
  const number = (id) => {
    if (!numbers.has(String(id))) numbers.set(String(id), ids.push(id) - 1);
    return numbers.get(String(id));
  };
  instance.nodes?.forEach((node, index) => {
    const position = drawing.positions?.[index] ?? [node.x, node.y], vertex = number(node.id ?? node);
    if (position.every(Number.isFinite)) positions[vertex] = position;
  });
  const edges = instance.edges.map((edge, index) => {
    const [source, target, weight = 1] = Array.isArray(edge) ? edge : [edge.source, edge.target, edge.weight];
    return { kind: "new", ...drawing.edges?.[index], ends: [number(source), number(target)], weight };
  });
  [instance.terminals, instance.sources ?? [], Object.keys(instance.prizes ?? {}), instance.groups?.flat() ?? []]
    .flat().forEach((id) => number(id));
  const weighsLength = edges.every(({ kind, weight, length }) => kind === "existing" || weight === length);
  return {
    ids,
    edges,
    numberOf: (id) => numbers.get(String(id)),
    positions: ids.every((_, vertex) => positions[vertex]) ? positions : undefined,
    sites: drawing.sites.map((site) => ({ ...site, vertex: number(site.id) })),
    lonLat: drawing.lonLat,
    isStreetMap: drawing.isStreetMap,
    lengthUnit: drawing.lengthUnit,
    costUnit: weighsLength ? drawing.lengthUnit : undefined,
  };
}

/** The edges and vertices of a result, as sets of numbers. */
export function treeOf(graph, { edges, vertices }) {
  return { edges: new Set(edges.map(({ index }) => index)), vertices: new Set(vertices.map(graph.numberOf)) };
}
