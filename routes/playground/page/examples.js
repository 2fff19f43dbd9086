/** A fixed stream of numbers in [0, 1), so that an example is the same at every visit. */
function randomStream(seed) {
  return () => (seed = seed * 48271 % 2147483647) / 2147483647;
}

function town() {
  const random = randomStream(2012), columns = 26, rows = 14;
  const nodes = Array.from({ length: columns * rows }, (_, id) => ({
    id,
    x: Math.round(100 * (id % columns) + 60 * random()),
    y: Math.round(100 * Math.floor(id / columns) + 60 * random()),
  }));
  const street = (a, b) => [a.id, b.id, Math.round(Math.hypot(a.x - b.x, a.y - b.y))];
  const edges = nodes.flatMap((node, id) => [
    ...((id + 1) % columns ? [street(node, nodes[id + 1])] : []),
    ...(id + columns < nodes.length && random() < 0.7 ? [street(node, nodes[id + columns])] : []),
  ]);
  return JSON.stringify({ terminals: nodes.filter(() => random() < 0.09).map(({ id }) => id), edges, nodes });
}

function hub() {
  return `{
  "edges": [["a", "hub", 2], ["b", "hub", 2], ["c", "hub", 2], ["a", "b", 5]],
  "terminals": ["a", "b", "c"]
}`;
}

/** The corners of even parity are the terminals: a quasi-bipartite graph whose LP is far from integral. */
function hypercube() {
  const random = randomStream(73), dimension = 7, edges = [], terminals = [];
  for (let corner = 0; corner < 2 ** dimension; corner++) {
    if (corner.toString(2).replaceAll("0", "").length % 2) continue;
    terminals.push(`T ${corner + 1}`);
    for (let bit = 0; bit < dimension; bit++) {
      edges.push(`E ${corner + 1} ${(corner ^ 1 << bit) + 1} ${100 + Math.floor(11 * random())}`);
    }
  }
  return [
    "33D32945 STP File, STP Format Version 1.0",
    ...["SECTION Graph", `Nodes ${2 ** dimension}`, `Edges ${edges.length}`, ...edges, "END"],
    ...["SECTION Terminals", `Terminals ${terminals.length}`, ...terminals, "END"],
    "EOF\n",
  ].join("\n");
}

/** An example is typed `text`, or a file of the server's with its controls' `settings`, `rates` and layers' `roles`. */
export const EXAMPLES = [
  {
    title: "District heating",
    name: "town.gpkg",
    settings: { serviceLines: true, existing: "existing", prize: "revenue", "cost-by": "table:surface" },
    rates: { cobbles: 900, asphalt: 600, "*": 350 },
    roles: { buildings: "prizes" },
  },
  { title: "Homes in a town", name: "town.json", text: town },
  { title: "Three sites and a hub", name: "hub.json", text: hub },
  { title: "A hypercube, hard to prove", name: "hypercube.stp", text: hypercube },
];
