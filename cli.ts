#!/usr/bin/env -S deno run -RW
/**
 * The `steiner` command. Run it with `--help`, or see `docs/cli.md`.
 *
 * @module
 */
import { main } from "./lib/cli/run.ts";

if (import.meta.main) await main();
