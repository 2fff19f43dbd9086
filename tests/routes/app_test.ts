import assert from "node:assert/strict";
import { problemOf } from "../../routes/problem.ts";
import { eventsOf, STREAMED, until } from "./support/events.ts";
import { HUB } from "./support/instances.ts";
import { assertProblem, jsonOf, SCRIPTED, startService } from "./support/service.ts";

Deno.test("a token guards every POST route, and never reaches the log, nor does the graph", async () => {
  await using service = await startService({ STEINER_TOKEN: "open-sesame" });
  for (const route of ["solve", "format", "verify", "parse", "inspect"]) {
    for (const authorization of ["", "Bearer open-sesam", "Basic open-sesame"]) {
      const response = await service.post(`/v1/${route}`, HUB, { authorization });
      assert.match(response.headers.get("www-authenticate")!, /^Bearer/);
      await assertProblem(response, 401, "unauthorized");
    }
  }
  assert.equal((await jsonOf(service.send("/v1/limits"))).tokenRequired, true);
  assert.deepEqual(service.description.paths["/v1/solve"].post.security, [{ bearer: [] }]);
  const headers = { authorization: "Bearer open-sesame", "x-request-id": "mine-1" };
  await assertProblem(service.post("/v1/solve?terminals=hub,hubris", HUB, headers), 400, "invalid-input");
  await jsonOf(service.post("/v1/solve?method=heuristic", HUB, headers));

  assert.equal(service.log.length, 18);
  assert.doesNotMatch(service.log.join(), /sesam|hub/);
  const { time, milliseconds, ...line } = JSON.parse(service.log.at(-1)!);
  assert.deepEqual(line, { requestId: "mine-1", method: "POST", path: "/v1/solve", status: 200, stoppedBy: "done" });
  assert.ok(Date.parse(time) > 0 && milliseconds >= 0);
});

Deno.test("CORS is closed by default, and open to the listed origins without a token in the preflight", async () => {
  const allowed = async (environment: Record<string, string>, origin: string) => {
    await using service = await startService({ STEINER_TOKEN: "t", ...environment }, SCRIPTED);
    const preflight = { method: "OPTIONS", headers: { origin, "access-control-request-method": "POST" } };
    const responses = [
      await service.app.request("/v1/solve", preflight),
      await service.post("/v1/solve", "", { origin }),
    ];
    const [before, after] = responses.map(({ headers }) => headers.get("access-control-allow-origin"));
    assert.equal(before, after);
    return responses[0].ok ? before : null;
  };
  const listed = { STEINER_CORS_ORIGINS: "https://a.example, https://b.example" };
  assert.equal(await allowed({}, "https://b.example"), null);
  assert.equal(await allowed(listed, "https://b.example"), "https://b.example");
  assert.equal(await allowed(listed, "https://c.example"), null);
  assert.equal(await allowed({ STEINER_CORS_ORIGINS: "*" }, "https://c.example"), "*");
});

Deno.test("the page and its files are served under a strict policy, and nothing else is", async () => {
  await using service = await startService({}, SCRIPTED);
  const { request } = service.app;
  const page = await request("/");
  assert.match(page.headers.get("content-security-policy")!, /default-src 'none'; script-src 'self';/);
  assert.equal(page.headers.get("x-content-type-options"), "nosniff");
  assert.match(await page.text(), /playground\/page\.js/);
  assert.equal((await request("/", { headers: { "if-none-match": page.headers.get("etag")! } })).status, 304);
  assert.match(await (await request("/playground/d3_force.js")).text(), /forceSimulation/);
  for (const path of ["/main.ts", "/playground/routes.ts", "/playground/..%2Froutes.ts"]) {
    await assertProblem(request(path), 404, "not-found");
  }
  const wrongMethod = await request("/v1/solve");
  assert.equal(wrongMethod.headers.get("allow"), "POST");
  await assertProblem(wrongMethod, 405, "method-not-allowed");
});

Deno.test("pictures may come from the tile host, and from no other", async () => {
  const policies = {
    "": "https://tile.openstreetmap.org",
    "off": "",
    "http://{s}.maps.test:81/{z}/{x}/{y}": "http://*.maps.test:81",
  };
  for (const [STEINER_TILES, origin] of Object.entries(policies)) {
    await using service = await startService({ STEINER_TILES }, SCRIPTED);
    const response = await service.send("/v1/limits");
    assert.equal(/img-src data: ?([^;]*)/.exec(response.headers.get("content-security-policy"))[1], origin);
    assert.equal((await response.json()).baseMap === null, STEINER_TILES === "off");
  }
});

Deno.test("a caller's request id is kept only if it is short and plain", async () => {
  await using service = await startService({}, SCRIPTED);
  const idFor = async (id) =>
    (await service.send("/healthz", { headers: { "x-request-id": id } })).headers.get("x-request-id");
  for (const id of ["a_B-9=", "x".repeat(64)]) assert.equal(await idFor(id), id);
  for (const id of ["", "a.b", "a b", "x".repeat(65)]) assert.match(await idFor(id), /^[\da-f-]{36}$/);
});

Deno.test("a lost worker gives a clear error, as a status or as the stream's last event", async () => {
  await using service = await startService({}, { ...SCRIPTED, graceSeconds: 0.1 });
  await assertProblem(service.post("/v1/solve", "die"), 500, "internal");
  await assertProblem(service.post("/v1/solve", "solving hang"), 504, "timeout", /command line/);
  const events = await Array.fromAsync(eventsOf(await service.post("/v1/solve", "progress die", STREAMED)));
  assert.deepEqual(events.map(({ event }) => event), ["progress", "error"]);
  service.checkSchema("Problem", events[1].data);
  await until(() => service.log.length === 3);
  assert.deepEqual(service.log.map((line) => JSON.parse(line).code), ["internal", "timeout", "internal"]);
  assert.match(service.log[0], /scripted_worker\.ts/);
  assert.doesNotMatch(service.log.join(), /on purpose/);
});

Deno.test("a fault is traced for the log without its message, which may quote the graph", () => {
  const { code, detail, fault } = problemOf(new TypeError("secret\n    at secret"));
  assert.equal(code, "internal");
  assert.match(fault!, /^TypeError\n.*app_test\.ts/);
  assert.doesNotMatch(detail + fault, /secret/);
});

Deno.test("/openapi.json describes every route of the API, and the check against it can fail", async () => {
  await using service = await startService({}, SCRIPTED);
  const served = service.app.routes.map(({ path }) => path).filter((path) => /^\/(v1\/|healthz)/.test(path));
  assert.deepEqual(new Set(Object.keys(service.description.paths)), new Set(served));
  const health = await jsonOf(service.send("/healthz"));
  for (const change of [{ busy: "1" }, { extra: 1 }]) {
    assert.throws(() => service.checkSchema("Health", { ...health, ...change }), /OpenAPI/);
  }
});
