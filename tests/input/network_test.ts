import assert from "node:assert/strict";
import * as fc from "fast-check";
import { instanceSchema } from "../../routes/openapi/bodies.ts";
import { readNetwork } from "../../lib/input/network.ts";
import { type Instance, solve, SteinerError } from "../../lib/mod.ts";
import { refusal } from "../support/refusals.ts";

const read = (instance: unknown) => readNetwork(instance as Instance);

Deno.test("a number and its string name one vertex, in the spelling seen first", () => {
  const { ids, graph } = read({
    edges: [[1, "2"], [2, "-3"], [-3, "01"], ["1.0", "-0"], [-0, "0"]],
    terminals: ["1", 1],
  });
  assert.deepEqual(ids, [1, "2", "-3", "01", "1.0", "-0", 0]);
  assert.deepEqual([...graph.terminals], [0]);
});

Deno.test("awkward and long ids stay apart and come back as given", () => {
  const given = ["__proto__", "constructor", "", "Zürich 東京", 2 ** 53 - 1, "9007199254740993", "9007199254740992"];
  assert.deepEqual(read({ edges: given.map((id) => [id, id]), terminals: given }).ids, given);
});

Deno.test("vertices are numbered as a map of their strings would number them", () => {
  const number = fc.oneof(fc.integer({ min: -3, max: 40 }), fc.maxSafeInteger());
  const id = fc.oneof(number, number.map(String), fc.string({ unit: fc.constantFrom(..."01-. e"), maxLength: 3 }));
  fc.assert(
    fc.property(fc.array(fc.tuple(id, id)), (edges) => {
      const names = [...new Set(edges.flat().map(String))];
      assert.deepEqual([...read({ edges, terminals: [] }).graph.ends], edges.flat().map((v) => names.indexOf(`${v}`)));
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("missing weights count 1, and −0 is 0", () => {
  assert.deepEqual([...read({ edges: [[1, 2], { source: 2, target: 3 }], terminals: [] }).graph.weight], [1, 1]);
  assert.ok(Object.is(read({ edges: [[1, 2, -0]], terminals: [] }).graph.weight[0], 0));
});

Deno.test("each fault names its cause and its path", async () => {
  const cases: [unknown, RegExp, string | undefined][] = [
    [null, /must be an object/, undefined],
    [{ terminals: [] }, /list of edges, not nothing/, "edges"],
    [{ edges: [] }, /ids to connect/, "terminals"],
    [{ edges: [[1, 2, 1], [2, 3, -7]] }, /weight.*-7/, "edges[1][2]"],
    [{ edges: [[1, 2, "far"]] }, /weight.*"far"/, "edges[0][2]"],
    [{ edges: [{ source: 1, target: 2, weight: NaN }] }, /NaN/, "edges[0].weight"],
    [{ edges: [[1, 2, 3], [2, 3]] }, /no weight/, "edges[1]"],
    [{ edges: [[1, 2, 3, 4]] }, /must be an edge/, "edges[0]"],
    [{ edges: [[1.5, 2]] }, /id.*1\.5/, "edges[0][0]"],
    [{ edges: [[1, 2 ** 53]] }, /quotes/, "edges[0][1]"],
    [{ edges: [[1, 2, 1e308], [2, 3, 1e308]] }, /add up/, "edges"],
    [{ edges: [], nodes: [{ id: 1, x: "east" }] }, /finite/, "nodes[0].x"],
    [{ edges: [["alpha", "beta"]], terminals: ["alpha", "betta"] }, /"betta" \(did you mean "beta"/, "terminals[1]"],
    [{ edges: [["007", "b"]], terminals: [7] }, /"007".*--skip-missing/, "terminals[0]"],
  ];
  for (const [instance, pattern, path] of cases) {
    assert.equal((await refusal(() => read(instance), "invalid-input", pattern)).path, path);
  }
});

Deno.test("the fast check accepts exactly what the schema does", () => {
  const value = fc.constantFrom<unknown>(1, 2, "a", -1, 0.5, NaN, Infinity, 2 ** 53, null, undefined, true, [], {});
  const edge = fc.oneof(
    value,
    fc.array(value, { maxLength: 4 }),
    fc.record({ source: value, target: value, weight: value }),
  );
  const node = fc.oneof(value, fc.record({ id: value, x: value }));
  const lists = fc.record({ edges: fc.array(edge, { maxLength: 1 }), nodes: fc.array(node, { maxLength: 1 }) });
  fc.assert(
    fc.property(lists, (parts) => {
      const instance = { ...parts, terminals: [] };
      if (instanceSchema.safeParse(instance).success) read(instance);
      else assert.throws(() => read(instance), SteinerError);
    }),
    { seed: 2, numRuns: 3000 },
  );
});

Deno.test("a disconnected instance names terminals from each part", async () => {
  const instance: Instance = {
    nodes: ["lonely"],
    edges: [["n", "m"], ["s", "t"]],
    terminals: ["s", "n", "m", "lonely"],
  };
  await refusal(() => solve(instance), "disconnected", /3 separate parts.*from "n" and "m": "s"; "lonely"/);
});

Deno.test("an id cannot steer the terminal through a message", async () => {
  await refusal(() => read({ edges: [], terminals: ["\x1b[2J\n"] }), "invalid-input", /"\\u001b\[2J\\u000a"/);
});
