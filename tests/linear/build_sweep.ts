import loadWabt from "npm:wabt@1.0.39";

const FOLDER = new URL("../../lib/linear/sweep/", import.meta.url);

/** The bytes of sweep.wat, in base 64. */
export async function assembleSweep() {
  const module = (await loadWabt()).parseWat("sweep.wat", await Deno.readTextFile(new URL("sweep.wat", FOLDER)));
  return btoa(String.fromCharCode(...module.toBinary({}).buffer));
}

if (import.meta.main) {
  const lines = (await assembleSweep()).match(/.{1,100}/g).map((line) => `  "${line}",\n`).join("");
  await Deno.writeTextFile(
    new URL("sweep_bytes.ts", FOLDER),
    `/** sweep.wat, assembled by tests/linear/build_sweep.ts, in base 64. */\nexport const SWEEP_BYTES: string = [\n${lines}].join("");\n`,
  );
}
