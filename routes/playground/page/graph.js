/** Numbers the vertices of an instance from `/v1/parse`. `positions` is there only if every vertex has one. */
export function indexGraph({ instance, lonLat }) {
  const ids = [], numbers = new Map(), x = [], y = [];
  const number = (id) => {
    if (!numbers.has(String(id))) numbers.set(String(id), ids.push(id) - 1);
    return numbers.get(String(id));
  };
  for (const node of instance.nodes ?? []) {
    const vertex = number(node.id ?? node);
    // A degree of longitude is shorter than one of latitude.
    x[vertex] = lonLat ? node.x * Math.cos(instance.nodes[0].y * Math.PI / 180 || 0) : node.x;
    y[vertex] = node.y;
  }
  const endsOf = (edge) => Array.isArray(edge) ? edge.slice(0, 2) : [edge.source, edge.target];
  const ends = Int32Array.from(instance.edges.flatMap(endsOf), number);
  const terminals = new Set(instance.terminals.map(number));
  const placed = ids.every((_, vertex) => Number.isFinite(x[vertex]) && Number.isFinite(y[vertex]));
  return { ids, ends, terminals, positions: placed ? { x, y } : undefined };
}
