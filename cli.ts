#!/usr/bin/env -S deno run -RW
/**
 * The `steiner` command. Run it with `--help`, or see `docs/cli.md`.
 *
 * @module
 */
import { run } from "./lib/cli/run.ts";

if (import.meta.main) Deno.exit(await run(Deno.args));
