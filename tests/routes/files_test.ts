import assert from "node:assert/strict";
import { zipSync } from "npm:fflate@^0.8.2";
import { inspect } from "../../lib/inspect.ts";
import { geopackage, point, projected, shapefile, street } from "../support/maps.ts";
import { assertProblem, formOf, jsonOf, startService } from "./support/service.ts";

const PIPES = "name,bus0,bus1,length\nL1,p,a,1\nL2,q,b,1\nL3,a,b,20\nL4,a,c,2\nL5,b,d,9\nL6,b,e,3\n";

Deno.test("files and questions over HTTP", async (t) => {
  await using service = await startService();
  const { post } = service;

  await t.step("each side file has its part, and the parsed instance solves to the same", async () => {
    const form = formOf(
      ["graph", PIPES, "pipes.csv"],
      ["terminalFile", "a\nb\n"],
      ["sourceFile", "p\nq\n"],
      ["prizeFile", "id,prize\nc,7\nd,4\n", "prizes.csv"],
      ["groupFile", "d e\n"],
    );
    const { cost, breakdown, profit } = await jsonOf(post("/v1/solve", form));
    assert.deepEqual([cost, breakdown, profit], [11, { edges: 7, vertices: 0, missedPrizes: 4 }, 0]);
    const { instance, description } = await jsonOf(post("/v1/parse", form));
    assert.match(description[0], /2 sources, 2 prizes, 1 group.*"bus0"/);
    assert.equal((await jsonOf(post("/v1/solve", instance))).cost, 11);
    const summary = (await post("/v1/solve?to=graphml", form)).headers.get("steiner-summary");
    assert.equal(JSON.parse(summary).profit, 0);
  });

  await t.step("the query takes the options of the other questions", async () => {
    const costOf = async (query) => (await jsonOf(post(`/v1/solve?terminals=a,b&${query}`, PIPES))).cost;
    assert.deepEqual([await costOf("sources=p,q"), await costOf("sources=p&directed&ends=bus0,bus1")], [2, 21]);
    await assertProblem(post("/v1/solve?terminals=a,b&sources=q&directed", PIPES), 422, "disconnected");
  });

  await t.step("a question brings prizes and sources to a file that has none", async () => {
    const question = JSON.stringify({ sources: ["p"], prizes: { c: 7 } });
    assert.equal((await jsonOf(post("/v1/solve", formOf(["graph", PIPES], ["question", question])))).profit, 4);
    assert.deepEqual((await jsonOf(post("/v1/parse?drawing", PIPES))).instance.terminals, []);
  });

  await t.step("a map is binary files: a shapefile with its siblings or zipped, or a GeoPackage's layers", async () => {
    const streets = [street({ name: "Main", price: 7 }, [5000, 5000], [5010, 5000])];
    const homes = [point("A", 5000, 5001), point("B", 5010, 4999)];
    const partsOf = (part, { name, content, siblings }, stem) =>
      [...siblings, { name, content }].map((file) => [part, file.content, file.name.replace("map", stem)]);
    const graph = partsOf("graph", shapefile(streets), "Streets");
    const terminals = homes.flatMap((home, i) => partsOf("terminalFile", shapefile([home]), `home${i}`));
    const { edges } = await jsonOf(post("/v1/solve?weight=price", formOf(...graph, ...terminals)));
    assert.deepEqual(edges.map(({ source, target, weight }) => [source, target, weight]), [["A", "B", 7]]);
    const zip = zipSync(Object.fromEntries(graph.map(([, content, name]) => [name, content])));
    assert.equal((await jsonOf(post("/v1/inspect", zip, { "content-type": "application/zip" }))).format, "shapefile");
    const town = await geopackage({ streets, homes });
    const form = formOf(["graph", town, "town.gpkg"], ["terminalFile", town, "town.gpkg#homes"]);
    const response = await post("/v1/solve?layer=streets&to=geopackage", form);
    assert.equal(response.headers.get("content-type"), "application/geopackage+sqlite3");
    assert.equal((await inspect(await response.bytes())).format, "geopackage");
    assert.equal((await jsonOf(post("/v1/solve?serviceLines", projected(...streets, ...homes)))).cost, 12);
    const bomb = zipSync({ "edges.csv": new Uint8Array(9e6).fill(32) });
    await assertProblem(post("/v1/solve", bomb), 413, "too-large");
  });

  await t.step("/v1/inspect needs no terminals, and says what it knows of a file that it cannot settle", async () => {
    assert.deepEqual(await jsonOf(post("/v1/inspect", PIPES)), await inspect(PIPES));
    const points = await jsonOf(post("/v1/inspect", formOf(["graph", "name,lon,lat\nhome,10,50\n", "homes.csv"])));
    assert.equal(points.holds, "points");
    assert.match((await jsonOf(post("/v1/inspect?weight=price", PIPES))).problem.message, /"price"/);
    await assertProblem(post("/v1/inspect?timeLimit=1", PIPES), 400, "invalid-option");
  });
});
