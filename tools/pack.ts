/** Writes the npm package to `steiner.tgz`, or to the path given: what `deno pack` makes, with a command for Node.js. */
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { create, extract } from "npm:tar@^7";

const ADDITIONS = {
  description: "Solves the Steiner tree problem in graphs, with a proven gap",
  bin: { steiner: "bin.js" },
  engines: { node: ">=20.16" },
};
const BIN = '#!/usr/bin/env node\nimport { main } from "./lib/cli/run.js";\n\nawait main();\n';

const output = resolve(Deno.args[0] ?? "steiner.tgz"), folder = await Deno.makeTempDir();
try {
  const plain = join(folder, "plain.tgz");
  // Source maps would hold the paths of this machine. Without --quiet, each internal module gets a notice that it has
  // no declarations: only those behind the exports need them, and .ci/package checks these.
  const { success } = await new Deno.Command(Deno.execPath(), {
    args: ["pack", "--quiet", "--allow-dirty", "--no-source-maps", "--output", plain],
    cwd: fileURLToPath(new URL("..", import.meta.url)),
  }).spawn().status;
  if (!success) throw new Error("deno pack failed.");
  await extract({ file: plain, cwd: folder });
  const manifest = join(folder, "package", "package.json");
  const completed = { ...JSON.parse(await Deno.readTextFile(manifest)), ...ADDITIONS };
  await Deno.writeTextFile(manifest, `${JSON.stringify(completed, null, 2)}\n`);
  await Deno.writeTextFile(join(folder, "package", ADDITIONS.bin.steiner), BIN, { mode: 0o755 });
  await create({ file: output, cwd: folder, gzip: true, portable: true }, ["package"]);
  console.log(`Wrote ${output}`);
} finally {
  await Deno.remove(folder, { recursive: true });
}
