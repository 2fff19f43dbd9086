// The parts of the page that need no browser. `tests/browser/` drives the rest.
import assert from "node:assert/strict";
import { contentsOf } from "../../routes/playground/page/files/contents.js";
import { FileSet } from "../../routes/playground/page/files/file_set.js";
import { indexGraph } from "../../routes/playground/page/graph.js";
import { Question } from "../../routes/playground/page/question.js";
import { inspect } from "../../lib/inspect.ts";

const features = (type, coordinates) =>
  JSON.stringify({ type: "FeatureCollection", features: [{ type: "Feature", geometry: { type, coordinates } }] });
const LINES = features("LineString", [[9, 50], [9.001, 50]]), POINTS = features("Point", [9, 50]);

async function drop(set, files) {
  set.add(Object.entries(files).map(([name, text]) => new File([text], name)));
  const read = async ({ files }) => contentsOf(await inspect(await files[0].text()).catch(() => undefined));
  await set.settle(read, new AbortController().signal);
  return Object.fromEntries(set.entries.map(({ name, role }) => [name, role]));
}

Deno.test("roles are guessed from what a file holds, and then from its name", async () => {
  const files = { "a.json": POINTS, "homes.json": LINES, "plant.json": POINTS, "spare.csv": "from,to\na,b\n" };
  assert.deepEqual(await drop(new FileSet(), files), {
    "homes.json": "network",
    "a.json": "terminals",
    "plant.json": "sources",
    "spare.csv": "unused",
  });
  const tables = { "groups.txt": "a b\nc d\n", "x.csv": "id,prize\na,4\n", "site_links.csv": "from,to\na,b\n" };
  assert.deepEqual(await drop(new FileSet(), tables), {
    "site_links.csv": "network",
    "x.csv": "prizes",
    "groups.txt": "groups",
  });
});

Deno.test("files wait for a first network, and go with it when another comes", async () => {
  const set = new FileSet();
  await drop(set, { "homes.json": POINTS });
  assert.deepEqual(await drop(set, { "a.json": LINES }), { "a.json": "network", "homes.json": "terminals" });
  await drop(set, { "homes.json": `${POINTS}\n` });
  assert.deepEqual(set.parts().map(({ file }) => file.size), [LINES.length, POINTS.length + 1]);
  assert.deepEqual(await drop(set, { "b.json": LINES }), { "b.json": "network" });
});

Deno.test("a shapefile's siblings join it in any order, but not another of the same name", async () => {
  const set = new FileSet(), names = () => set.parts().map(({ part, file }) => `${part} ${file.name}`).sort();
  await drop(set, { "Roads.DBF": "", "roads.qix": "" });
  assert.deepEqual(names(), []);
  await drop(set, { "roads.shp": "", "homes.shp": "", "homes.dbf": "" });
  await drop(set, { "roads.prj": "" });
  const roads = ["graph Roads.DBF", "graph roads.prj", "graph roads.shp"];
  assert.deepEqual(names(), [...roads, "terminalFile homes.dbf", "terminalFile homes.shp"]);
  await drop(set, { "homes.shp": "" });
  assert.deepEqual(names(), [...roads, "terminalFile homes.shp"]);
});

Deno.test("clicks follow their points through a reading that numbers the vertices anew", () => {
  const read = (...xs) => {
    const instance = { nodes: xs.map((x, id) => ({ id, x, y: 0 })), edges: [], terminals: [0] };
    return new Question(indexGraph({ instance, drawing: { sites: [] } }), instance);
  };
  const first = read(10, 20, 30, 40), second = read(10, 30, 20, 50);
  first.toggle(0, "terminal");
  first.toggle(1, "source");
  first.toggle(2, "prize", 7);
  first.toggle(3, "terminal");
  assert.deepEqual(first.members(), { terminals: [3], sources: [1], prizes: { 2: 7 } });
  assert.equal(second.repeat(first.clicks), 1);
  assert.deepEqual(second.members(), { terminals: [], sources: [2], prizes: { 1: 7 } });
});

Deno.test("the page knows from an inspection that a map's buildings are unused", async () => {
  const { features: [street] } = JSON.parse(LINES), { features: [plant] } = JSON.parse(POINTS);
  const house = { type: "Polygon", coordinates: [[[9, 50], [9.001, 50], [9, 50.001], [9, 50]]] };
  const hasSpare = async (...features) =>
    contentsOf(await inspect(JSON.stringify({ type: "FeatureCollection", features }))).hasSpareBuildings;
  assert.equal(await hasSpare(street, plant, house), true);
  assert.equal(await hasSpare(street, house), false);
});
