/**
 * How each thing is drawn, from the bottom up, and what the legend calls it. Its colour is the style sheet's variable
 * of the same name, unless it names another. Points differ in shape as well, for those who cannot tell the colours.
 */
export const LINES = {
  network: { label: "network", width: 1.2 },
  unused: { label: "existing, not used", width: 2, dashes: "5 5", colour: "existing" },
  snap: { label: "snap, not counted", width: 1.2, dashes: "2 4", colour: "vertex" },
  service: { label: "service line", width: 1.6 },
  existing: { label: "existing", width: 3.5 },
  new: { label: "tree", width: 3.5, colour: "tree" },
};

export const POINTS = {
  vertex: { shape: "circle", size: 0.55 },
  junction: { shape: "circle", size: 0.65, colour: "tree" },
  site: { label: "not asked for", shape: "circle", size: 0.8, colour: "vertex" },
  missed: { label: "prize missed", shape: "circle", size: 1, hollow: true, colour: "prize" },
  prize: { label: "prize", shape: "circle", size: 1.1 },
  collected: { label: "prize collected", shape: "circle", size: 1.1, colour: "prize" },
  group: { label: "in a group", shape: "triangle", size: 1.4 },
  terminal: { label: "terminal", shape: "square", size: 1.35 },
  idle: { label: "source not used", shape: "diamond", size: 2, hollow: true, colour: "source", prominent: true },
  source: { label: "source", shape: "diamond", size: 2, prominent: true },
};

/** The number of corners, and the angle of the first in turns. */
export const SHAPES = { circle: [12, 0], triangle: [3, 1 / 4], square: [4, 1 / 8], diamond: [4, 0] };

/** An edge's symbol. A service line that was only on offer has none. */
function lineSymbol({ kind }, inTree) {
  if (inTree) return kind;
  return { new: "network", existing: "unused" }[kind];
}

function pointSymbol({ vertex, isSite }, question, tree) {
  const reached = tree?.vertices.has(vertex), left = tree && !reached;
  if (question.sources.has(vertex)) return left ? "idle" : "source";
  if (question.terminals.has(vertex)) return "terminal";
  if (question.prizes.get(vertex) > 0) return reached ? "collected" : left ? "missed" : "prize";
  if (question.grouped.has(vertex)) return "group";
  return isSite ? "site" : reached ? "junction" : "vertex";
}

/** Symbol → the lines or points that have it. */
export function symbolize({ graph, courses, points, places }, question, tree) {
  const groups = Object.fromEntries(Object.keys({ ...LINES, ...POINTS }).map((name) => [name, []]));
  graph.edges.forEach((edge, index) => groups[lineSymbol(edge, tree?.edges.has(index))]?.push(courses[index]));
  for (const point of points) {
    groups[pointSymbol(point, question, tree)].push(point);
    const foot = places[point.vertex];
    if (Math.hypot(foot[0] - point.place[0], foot[1] - point.place[1]) > 0.01) groups.snap.push([point.place, foot]);
  }
  // On a street map, the lines show where the vertices are.
  if (graph.isStreetMap) groups.vertex = groups.junction = [];
  return groups;
}
