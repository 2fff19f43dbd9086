// What has been released. These lists may only grow: a name that leaves one breaks somebody's program.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { FLAGS } from "../lib/cli/flags.ts";
import { EXIT_CODES } from "../lib/cli/exit_codes.ts";
import { OUTPUT_FORMATS } from "../lib/formats/output_formats.ts";
import { INPUT_FORMATS } from "../lib/formats/parse_options.ts";
import { readOptions } from "../lib/input/options.ts";
import * as lp from "../lib/lp.ts";
import * as steiner from "../lib/mod.ts";
import { createApp } from "../routes/app.ts";
import { readConfig } from "../routes/config.ts";
import { openApiDocument } from "../routes/openapi/document.ts";
import { PROBLEM_KINDS } from "../routes/problem.ts";

const sorted = (names) => [...names].sort();
const assertNames = (actual, expected) => assert.deepEqual(sorted(actual), sorted(expected.trim().split(/\s+/)));
const assertKeys = (object, expected) => assertNames(Object.keys(object), expected);
const hub = { edges: [["a", "hub", 2], ["b", "hub", 2], ["c", "hub", 2], ["a", "b", 5]], terminals: ["a", "b", "c"] };

async function exportedNames(module) {
  const args = ["doc", "--json", fileURLToPath(new URL(`../lib/${module}`, import.meta.url))];
  const { nodes } = JSON.parse(
    new TextDecoder().decode((await new Deno.Command(Deno.execPath(), { args }).output()).stdout),
  );
  return Object.values(nodes)[0].symbols.map(({ name }) => name);
}

Deno.test("the exports, with their types", async () => {
  assertKeys(steiner, "solve parseInstance formatResult verify SteinerError");
  assertNames(
    await exportedNames("mod.ts"),
    `solve parseInstance formatResult verify SteinerError ErrorCode ErrorPlace Id Edge Node Instance Method Progress
    SolveOptions TreeEdge Rounding StopReason Result Solution Verification InputLimits InputFormat OutputFormat
    TerminalFile ParseOptions Position Geometry Snap ParsedInstance KnownInstance`,
  );
  assertNames(
    await exportedNames("lp.ts"),
    `solveBidirectedCut solveComponentLp naturalDecomposition leastSlack splittingSet roundSolution SteinerError
    ErrorCode ErrorPlace Id Edge Node Instance TreeEdge FullComponent WeightedComponent DescribedComponent LpOptions
    BidirectedCutSolution ComponentLpSolution SetSlack SplittingOptions ComponentSplitting RoundedSolution`,
  );
});

Deno.test("the options and their defaults, and the formats", () => {
  assert.deepEqual(readOptions({}), {
    method: "auto",
    k: 3,
    timeLimit: 10,
    memoryLimit: 400,
    gap: 0,
    seed: 1,
    polish: true,
  });
  assertNames(INPUT_FORMATS, "stp json node-link graphology graphml csv geojson");
  assertKeys(OUTPUT_FORMATS, "text json pace csv geojson dot svg");
});

Deno.test("the fields of results", async () => {
  let progress;
  const result = await steiner.solve(hub, { method: "k-restricted", onProgress: (latest) => progress = latest });
  assertKeys(result, "status cost lowerBound gap edges steinerVertices method stoppedBy rounding warnings seconds");
  assertKeys(result.edges[0], "source target weight index");
  assertKeys(result.rounding, "relaxation k lpValue potential roundedCost");
  assertKeys(progress, "phase cost lowerBound gap seconds");
  assertKeys(steiner.verify(hub, result), "valid cost faults warnings");

  const { components } = await lp.solveComponentLp(hub);
  assertKeys(await lp.solveBidirectedCut(hub), "value lowerBound edgeValues components");
  assertKeys(components[0], "edges terminals cost value");
  assertKeys(lp.leastSlack(hub, components), "terminals slack");
  assertKeys(lp.splittingSet(hub, components[0]), "coreEdges potential");
  assertKeys(await lp.roundSolution(hub, components), "edges cost lpValue potential");
});

Deno.test("the flags", () => {
  assertNames(
    Object.entries(FLAGS).map(([name, { short, multiple }]) =>
      `${name}${short ? `/${short}` : ""}${multiple ? "*" : ""}`
    ),
    `from weight unweighted decimal encoding terminals* terminals-file* skip-missing max-snap join-tolerance json quiet/q
    help/h version/V method k/k time-limit memory-limit gap seed/s no-polish to output/o`,
  );
});

Deno.test("the routes and their parameters", () => {
  const config = readConfig({}), { paths } = openApiDocument(config);
  const routes = createApp(config, { draining: new AbortController().signal }, () => {}).routes.map((
    { method, path },
  ) => `${method} ${path}`);
  for (const path of ["/v1/solve", "/v1/verify", "/v1/parse"]) assert.ok(routes.includes(`POST ${path}`), path);
  for (const path of ["/v1/limits", "/healthz", "/openapi.json", "/"]) assert.ok(routes.includes(`GET ${path}`), path);
  const reading = "from weight unweighted decimal encoding skipMissing maxSnap joinTolerance terminals";
  const parametersOf = (path) => paths[path].post.parameters.map(({ name }) => name);
  assertNames(parametersOf("/v1/solve"), `${reading} method k timeLimit memoryLimit gap seed polish to`);
  for (const path of ["/v1/verify", "/v1/parse"]) assertNames(parametersOf(path), reading);
});

Deno.test("the error codes, with their exit codes and statuses", () => {
  assertNames(
    Object.entries(PROBLEM_KINDS).map(([code, [status]]) => `${code}:${EXIT_CODES[code] ?? ""}:${status}`),
    `invalid-option:2:400 invalid-input:3:400 unsupported:3:422 disconnected:4:422 too-large:5:413 unauthorized::401
    not-found::404 method-not-allowed::405 slow-upload::408 unsupported-encoding::415 cancelled::499 internal::500
    busy::503 shutting-down::503 timeout::504`,
  );
});

// Promise: what a release stored opens in every later one. Add a sample here whenever either format gains a member.
Deno.test("a JSON instance and a result, as first released, still open", async () => {
  const instance = await steiner.parseInstance(
    `{"nodes":[{"id":1,"x":0,"y":0},"far"],"edges":[[1,"b",2],{"source":"b","target":"c","weight":0.5}],
    "terminals":[1,"c"],"options":{"method":"k-restricted","k":4,"timeLimit":1,"gap":0,"seed":3,"polish":false}}`,
  );
  const saved = `{"status":"optimal","cost":2.5,"lowerBound":2.5,"gap":0,"edges":[{"source":1,"target":"b","weight":2,
    "index":0},{"source":"b","target":"c","weight":0.5,"index":1}],"steinerVertices":["b"],"method":"k-restricted",
    "stoppedBy":"done","rounding":{"relaxation":"k-restricted","k":4,"lpValue":2.5,"potential":2.5,"roundedCost":2.5},
    "warnings":[],"seconds":0.1}`;
  assert.deepEqual(steiner.verify(instance, saved), { valid: true, cost: 2.5, faults: [], warnings: [] });
  assert.deepEqual((await steiner.solve(instance, instance.options)).rounding, JSON.parse(saved).rounding);
  assert.equal(steiner.formatResult(JSON.parse(saved), "pace"), "VALUE 2.5\n1 b\nb c\n");
});
