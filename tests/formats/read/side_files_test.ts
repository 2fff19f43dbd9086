import assert from "node:assert/strict";
import { parseInstance, type ParseOptions } from "../../../lib/mod.ts";
import { refusal } from "../../support/refusals.ts";

const GRAPH = 'a,b,1\nb,New York,1\nNew York,"x, z",1\nNew,caf\u00e9,1\n';
const read = (file: string, options?: ParseOptions) => parseInstance(GRAPH, { terminalFiles: [file], ...options });

Deno.test("terminals come from a list, a table or JSON", async () => {
  const files = [
    "a\nb\n",
    "a, b",
    "a b",
    "# mine\na\n\nb\na",
    "a\t0.8\nb\t0.2",
    "a 0.8\nb 0.2",
    'Sites\n\nGene;prize\n"a";0,8\nb;1',
    "note,id\nfirst,a\nsecond,b",
    '["a", "b"]',
    '{ "terminals": ["a", "b"] }',
  ];
  for (const file of files) assert.deepEqual((await read(file)).terminals, ["a", "b"], file);
});

Deno.test("a line that is an id stays whole, in either Unicode form", async () => {
  assert.deepEqual((await read("New York\nx, z\ncafe\u0301")).terminals, ["New York", "x, z", "caf\u00e9"]);
});

Deno.test("the option and all files add up", async () => {
  assert.deepEqual((await read("", { terminals: ["b"], terminalFiles: ["a", "New"] })).terminals, ["b", "a", "New"]);
});

Deno.test("a missing terminal is refused, even in the first row, or skipped with a warning", async () => {
  await refusal(() => read("new york\na"), "invalid-input", /"new york" \(did you mean "New York"\?\).*--skip-missing/);
  const { terminals, warnings } = await read("gone\t1\na\t2\nlost\t3", { skipMissing: true });
  assert.deepEqual(terminals, ["a"]);
  assert.match(warnings.join(), /"gone" and "lost"/);
});

Deno.test("a fault in a terminal file names the file", async () => {
  const named = (content: string) => read("", { terminalFiles: [{ name: "mine.txt", content }] });
  await refusal(() => named("id\n"), "invalid-input", /"mine.txt" names no terminals/);
  await refusal(() => named('["a",'), "invalid-input", /"mine.txt".*JSON/);
  await refusal(() => named("x,y\n1,2"), "invalid-input", /"mine.txt" holds points/);
});

Deno.test("a column of marks says which rows are terminals", async () => {
  const files = [
    "id,terminal\na,true\nNew,false\nb,TRUE",
    "Is Terminal;Node\nx;a\n;New\nx;b",
    "name\trequired\na\t1\nNew\t0\nb\t1.0",
    "a,true\nNew,false\nb,true",
    "id,type\na,terminal\nNew,Steiner\nb,Terminal",
    '[{"id":"a","terminal":true},{"id":"New"},{"id":"b","terminal":1}]',
    "name,terminal\na,North\nb,South",
  ];
  for (const file of files) assert.deepEqual((await read(file)).terminals, ["a", "b"], file);
  await refusal(() => read("id,terminal\na,true\nb,ture"), "invalid-input", /Line 3.*"ture"/);
  await refusal(() => read("id,terminal\na,no\nb,no"), "invalid-input", /marks no terminal/);
  assert.match((await read("id,selected\na,1\nb,0")).warnings.join(), /"selected" was not used/);
});

Deno.test("a row number is not taken for a vertex", async () => {
  const files = [
    "id,node\n1,3\n2,4",
    ",knoten\n0,3\n1,4",
    "nr;knoten\n1;3\n2;4",
    "terminal\n3\n4",
    "prize,bus\n1,3\n2,4",
    "node,terminal\n3,1\n1,0\n4,1",
  ];
  for (const file of files) {
    assert.deepEqual(
      (await parseInstance("0,1\n1,2\n2,3\n3,4", { terminalFiles: [file] })).terminals,
      ["3", "4"],
      file,
    );
  }
});

const PLACED = JSON.stringify({
  nodes: [1, 2, 3].map((id) => ({ id, x: 1000 * id, y: 5000 })),
  edges: [[1, 2], [2, 3]],
});

Deno.test("coordinates are known by many names, or named by the caller", async () => {
  const at = async (file: string, options = {}) =>
    (await parseInstance(PLACED, { terminalFiles: [file], ...options })).terminals;
  for (
    const axes of [
      "UTM_X,UTM_Y",
      "POINT_X,POINT_Y",
      "Easting,Northing",
      "xcoord,ycoord",
      "X (m),Y (m)",
      "E,N",
      "Rechtswert,Hochwert",
    ]
  ) {
    assert.deepEqual(await at(`Town,Demand,${axes}\nAton,1,2990,5001`), [3], axes);
  }
  assert.deepEqual(await at("id,x,y\n1,2990,5001"), [3]);
  assert.deepEqual(await at('name,geometry\nMill,"POINT (2990 5001)"'), [3]);
  await refusal(() => at("Town,across,up\nAton,2990,5001"), "invalid-input", /--coordinates/);
  assert.deepEqual(await at("Town,across,up\nAton,2990,5001", { coordinates: ["across", "up"] }), [3]);
  assert.deepEqual(await at("5001 2990\n5000 1001", { coordinates: ["2", "1"] }), [3, 1]);
});

Deno.test("skipping every terminal, source, prize or member of a group is an error", async () => {
  const lost = [{ terminals: ["gone"] }, { terminals: [], sources: ["gone"] }, { prizeFiles: ["gone,1"] }, {
    groupFiles: ['[["a"],["gone"]]'],
  }];
  for (const options of lost) {
    await refusal(() => parseInstance(GRAPH, options), "invalid-input", /"gone".*--skip-missing/);
    await refusal(() => parseInstance(GRAPH, { ...options, skipMissing: true }), "invalid-input", /leave out every/);
  }
});

Deno.test("prizes come from a table or JSON, and are never dropped or guessed in silence", async () => {
  const prized = (file: string, options = {}) => parseInstance(GRAPH, { prizeFiles: [file], ...options });
  const files = [
    "a 1.5\nb 2",
    "name;prize;rank\na;1,5;1\nb;2;2",
    "gene\tlogFC\na\t1.5\nb\t2\nNew\tNA",
    ',mean\n"a",1.5\n"b",2',
    "mean\na\t1.5\nb\t2",
    "a,1\nb,2\na,0.5",
    '{"a":1.5,"b":2}',
  ];
  for (const file of files) {
    const { prizes, terminals } = await prized(file);
    assert.deepEqual([prizes, terminals], [{ a: 1.5, b: 2 }, []], file);
  }
  await refusal(() => prized("gene,logFC,padj\na,1,0.1"), "invalid-input", /--prize "logFC" or "padj"/);
  assert.match((await prized("gene,logFC,padj\na,1,0.1", { prize: "padj" })).warnings.join(), /p-values/);
  await refusal(() => prized("gene,prize\na,1\nb,lots"), "invalid-input", /prize file 1: Line 3.*"lots"/);
  await refusal(() => prized("a\nb"), "invalid-input", /no amounts/);
  assert.match((await read("name,prize\na,1\nb,2")).warnings.join(), /"prize" was not used.*--prizes-file/);
  const mixed = await read("name,prize,fee\na,,7\nb,2,", { prize: "prize", vertexCost: "fee" });
  assert.deepEqual([mixed.terminals, mixed.prizes, mixed.vertexCosts], [["a"], { b: 2 }, { a: 7 }]);
});

Deno.test("groups come one a row, or one member a row, with or without names", async () => {
  const files = [
    "a b\nNew",
    "a,b\nNew\n",
    "north: a, b\nsouth: New",
    "group,id\n1,a\n2,New\n1,b",
    "node\tgroup\na\t1\nb\t1\nNew\t2",
    "a,north\nb,north\nNew,south",
    'group,members\nnorth,"a, b"\nsouth,New',
    { name: "sets.gmt", content: "north\tabout\ta\tb\nsouth\t\tNew" },
    '{"north":["a","b"],"south":["New"]}',
  ];
  for (const file of files) {
    assert.deepEqual((await parseInstance(GRAPH, { groupFiles: [file] })).groups, [["a", "b"], ["New"]], String(file));
  }
});

Deno.test("the vertices' attributes give prizes, costs and parts, which flags replace", async () => {
  const file = JSON.stringify({
    nodes: [{ id: "p", is_source: true, fee: 5, kind: "plant" }, { id: "h", worth: "9", leaf: true }, {
      id: "__proto__",
      worth: 1,
    }],
    links: [{ source: "p", target: "h" }],
  });
  const own = await parseInstance(file, { prize: "worth", vertexCost: "fee" });
  assert.deepEqual([own.sources, own.leaves, Object.entries(own.prizes!), own.vertexCosts], [["p"], ["h"], [["h", 9], [
    "__proto__",
    1,
  ]], { p: 5 }]);
  const given = await parseInstance(file, { terminals: ["p"], sourceFiles: ["h"], leaves: [] });
  assert.deepEqual([given.sources, given.leaves], [["h"], []]);
  assert.deepEqual((await parseInstance(file, { terminals: [], sourceWhere: "fee=5" })).sources, ["p"]);
  await refusal(() => parseInstance(file, { prize: "value" }), "invalid-option", /"value".*"fee" or "worth"/);
});

Deno.test("a map's own points are terminals unless they get another part", async () => {
  const point = (x: number, properties: object) => ({
    type: "Feature",
    properties,
    geometry: { type: "Point", coordinates: [x, 0] },
  });
  const line = { type: "LineString", coordinates: [[0, 0], [1, 0]] };
  const map = JSON.stringify({
    type: "FeatureCollection",
    features: [line, point(0, { name: "plant" }), point(0.5, { name: "h1", demand: 4 }), point(1, { name: "h2" })],
  });
  for (const options of [{ prize: "demand" }, { prizeFiles: ["h1,4"] }]) {
    const { terminals, sources, prizes } = await parseInstance(map, { sources: ["plant"], ...options });
    assert.deepEqual([terminals, sources, prizes], [["h2"], ["plant"], { h1: 4 }]);
  }
});
