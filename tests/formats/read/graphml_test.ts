import assert from "node:assert/strict";
import { example, parseGraph } from "../../support/files.ts";
import { refusal } from "../../support/refusals.ts";

const STREETS = `<?xml version='1.0' encoding='utf-8'?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d0" for="graph" attr.name="crs"/><key id="d1" for="node" attr.name="x"/><key id="d2" for="node" attr.name="y"/>
  <key id="d3" for="edge" attr.name="length" attr.type="string"/><key id="d4" for="edge" attr.name="length"/>
  <key id="d5" for="edge" attr.name="geometry"/><key id="d6" for="edge" attr.name="time"><default>9</default></key>
  <graph edgedefault="directed">
    <node id="8981473495"><data key="d1">8.5</data><data key="d2">47.3</data></node>
    <node id="A &amp; B"><data key="d1">8.6</data><data key="d2">47.4</data></node>
    <edge source="8981473495" target="A &amp; B" id="0"><data key="d3">12.5</data>
      <data key="d5">LINESTRING (8.5 47.3, 8.5 47.4, 8.6 47.4)</data></edge>
    <edge source="A &amp; B" target="A &amp; B" id="0"><data key="d4"><![CDATA[ 3 ]]></data><data key="d6">2</data></edge>
    <data key="d0">epsg:4326</data>
  </graph>
</graphml>`;

Deno.test("GraphML is read as OSMnx writes it", async () => {
  const { edges, geometry, warnings } = await parseGraph(STREETS);
  assert.deepEqual(edges, [["8981473495", "A & B", 12.5], ["A & B", "A & B", 3]]);
  const lines = [[[8.5, 47.3], [8.5, 47.4], [8.6, 47.4]], undefined];
  assert.deepEqual([geometry!.lonLat, geometry!.crs, geometry!.lines], [true, "epsg:4326", lines]);
  assert.match(warnings[0], /read as undirected/);
});

Deno.test("a key's default fills in where an edge has no value", async () => {
  const { edges } = await parseGraph(STREETS, { weight: "time" });
  assert.deepEqual(edges, [["8981473495", "A & B", 9], ["A & B", "A & B", 2]]);
});

Deno.test("nodes can mark themselves as terminals", async () => {
  const { terminals } = await parseGraph(example("plant.graphml"), { terminals: undefined });
  assert.deepEqual(terminals, ["boiler", "café", "workshop"]);
});

Deno.test("points go to the nearest vertex of a graph that is not GeoJSON", async () => {
  const { terminals, snaps } = await parseGraph(STREETS, { terminalFiles: ["lat,lon\n47.399,8.6\n"] });
  assert.deepEqual([terminals, Math.round(snaps![0].distance)], [["A & B"], 111]);
});

Deno.test("entities are neither expanded nor fetched", async () => {
  for (const definition of ['"text"', 'SYSTEM "absent.txt"']) {
    const file =
      `<!DOCTYPE graphml [<!ENTITY e ${definition}>]><graphml><graph><node id="a">&e;</node></graph></graphml>`;
    await refusal(() => parseGraph(file), "invalid-input", /never expanded/);
  }
});

Deno.test("faults in GraphML are refused by their line", async () => {
  await refusal(() => parseGraph(STREETS.slice(0, -12)), "invalid-input", /well-formed.*truncated/);
  await refusal(() => parseGraph(`\n${STREETS.replace("12.5", "far")}`), "invalid-input", /^Line 10: the weight "far"/);
  await refusal(() => parseGraph("<graphml><graph><edge source='a'/></graph></graphml>"), "invalid-input", /target/);
  await refusal(() => parseGraph("<graphml><graph/><graph/></graphml>"), "invalid-input", /second graph/);
  await refusal(() => parseGraph("<graphml><graph><hyperedge/></graph></graphml>"), "unsupported", /hyperedge/);
  await refusal(() => parseGraph('<?xml version="1.0"?><gexf/>'), "invalid-input", /"gexf", not GraphML/);
});
