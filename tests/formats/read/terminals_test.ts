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
