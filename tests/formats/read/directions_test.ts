import assert from "node:assert/strict";
import { parseGraph } from "../../support/files.ts";
import { refusal } from "../../support/refusals.ts";

const DIRECTED = { directed: true, sources: ["1"] };
const arcsOf = async (file, options = {}) =>
  (await parseGraph(file, options)).edges.map((edge) => edge.join(" ")).join(", ");
const WAYS =
  "gid,length,source,target,cost,reverse_cost\n1,7,1,2,4,3\n2,8,2,3,\u22121,5\n3,9,3,4,-1,-1\n4,6,1,3,20,-20\n";

Deno.test("reverse_cost gives the cheaper open way, or with --directed an arc for each, and indexes stay rows", async () => {
  assert.equal(await arcsOf(WAYS), "1 2 3, 2 3 5, 3 3 0, 1 3 20");
  assert.equal(await arcsOf(WAYS, DIRECTED), "1 2 4, 3 2 5, 3 3 0, 1 3 20, 2 1 3");
  assert.equal(await arcsOf(WAYS, { ...DIRECTED, weight: "length" }), "1 2 7, 3 2 8, 3 3 0, 1 3 6, 2 1 7");
  assert.equal(await arcsOf(WAYS, { ...DIRECTED, unweighted: true }), "1 2 1, 3 2 1, 3 3 0, 1 3 1, 2 1 1");
  const { warnings, terminals } = await parseGraph(WAYS, { terminals: [4] });
  assert.match(warnings.join(), /1 edge is closed both ways.*3 edges are closed or dearer one way.*--directed/);
  assert.deepEqual(terminals, ["4"]);
  const json = '{"links":[{"source":1,"target":2,"cost":4,"reverse_cost":3},{"source":2,"target":3,"cost":5}]}';
  assert.equal(await arcsOf(json, DIRECTED), "1 2 4, 2 3 5, 2 1 3");
  await refusal(() => parseGraph("source,target,cost\n1,2,-1"), "invalid-input", /"-1"/);
});

Deno.test("under --directed, the edges that a file marks as two-way run both ways", async () => {
  const files = [
    "from,to,oneway\n1,2,yes\n2,3,no",
    "from,to,oneway\n2,1,T\n2,3,B",
    "Source,Target,Type\n1,2,Directed\n2,3,Undirected",
    '<graphml><graph edgedefault="directed"><edge source="1" target="2"/><edge source="2" target="3" directed="false"/></graph></graphml>',
    '{"options":{"type":"mixed","multi":false},"edges":[{"source":1,"target":2},{"source":2,"target":3,"undirected":true}]}',
  ];
  for (const file of files) {
    assert.equal(await arcsOf(file, DIRECTED), "1 2 1, 2 3 1, 3 2 1", file);
    assert.equal((await parseGraph(file)).directed, undefined);
  }
  await refusal(() => parseGraph("1,2", { directed: true }), "invalid-input", /--sources/);
});

Deno.test("a reversed arc takes its course along, reversed", async () => {
  const file = 'source,target,cost,reverse_cost,geom\n1,2,4,3,"LINESTRING (0 0, 500 0, 500 400)"';
  assert.deepEqual((await parseGraph(file, DIRECTED)).geometry.lines[1], [[500, 400], [500, 0], [0, 0]]);
});

Deno.test("the way back keeps its own edge's rate, and stays free if that is built", async () => {
  const file = "from,to,length,oneway,rate,built\na,b,1,yes,2,no\nb,c,1,no,3,no\nc,d,1,no,5,yes";
  const options = { directed: true, sources: ["a"], costPerMetre: "rate", existing: "built" };
  assert.deepEqual((await parseGraph(file, options)).edges.slice(3), [["c", "b", 3], ["d", "c", 0]]);
});
