import assert from "node:assert/strict";
import { readCommand } from "../../lib/cli/flags.ts";
import { loadInstance } from "../../lib/cli/read_files.ts";
import { fileURLToPath } from "node:url";
import { existsSync } from "node:fs";
import { solve } from "../../lib/mod.ts";

const FOLDER = fileURLToPath(new URL("../../../shared/real/", import.meta.url));

Deno.test("users' own files are read so that their known optima lie between bound and cost", {
  ignore: !existsSync(FOLDER),
}, async () => {
  for (const row of Deno.readTextFileSync(`${FOLDER}cases.csv`).trim().split("\n").slice(1)) {
    const [name, words, optimum, tolerance] = row.split(",");
    const command = readCommand(words.split(" ").map((word) => existsSync(FOLDER + word) ? FOLDER + word : word));
    assert.ok(command.name === "solve");
    const { cost, lowerBound } = await solve(await loadInstance(command.source), { timeLimit: 0.1 });
    assert.ok(lowerBound <= +optimum * (1 + +tolerance) && cost >= +optimum * (1 - +tolerance), name);
  }
});
