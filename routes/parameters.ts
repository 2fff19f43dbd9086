import { SteinerError } from "../lib/errors.ts";
import { OUTPUT_FORMATS } from "../lib/formats/output_formats.ts";
import { PARSE_OPTIONS } from "../lib/formats/parse_options.ts";
import type { OutputFormat, ParseOptions } from "../lib/formats/types.ts";
import {
  type AnyOptions,
  checkOptions,
  choice,
  flagOf,
  type Option,
  type OptionTable,
  plainOptions,
  valueOfWords,
} from "../lib/input/option_table.ts";
import { type Settings, SOLVE_OPTIONS } from "../lib/input/options.ts";
import type { SolveOptions } from "../lib/types.ts";
import type { Limits } from "./config.ts";

const DEFAULT_SECONDS = 2;

/** How to read the input: the query of `/v1/parse` and `/v1/verify`, and part of that of `/v1/solve`. */
export const READING_PARAMETERS: AnyOptions = plainOptions(PARSE_OPTIONS);

/** The library's options, with this server's defaults and within its limits. */
export function solveOptionsWithin({ maxK, maxSeconds, solverMemoryMb }: Limits): OptionTable<Settings> {
  const { k, timeLimit, memoryLimit, threads } = SOLVE_OPTIONS;
  return {
    ...SOLVE_OPTIONS,
    k: capped(k, maxK),
    timeLimit: capped(timeLimit, maxSeconds, DEFAULT_SECONDS),
    memoryLimit: capped(memoryLimit, solverMemoryMb, solverMemoryMb),
    threads: capped(threads, 1),
  };
}

function capped(option: Option<number>, most: number, usual = option.default!): Option<number> {
  const limit = `at most ${most} on this server (the command line takes more)`;
  const restriction = (value: number) => value > most ? limit : undefined;
  return { ...option, range: { ...option.range, most }, default: Math.min(usual, most), restriction };
}

export function solveParameters(limits: Limits): AnyOptions {
  const to = { ...choice(Object.keys(OUTPUT_FORMATS)), default: "json", about: "the answer's format" };
  return { ...plainOptions(solveOptionsWithin(limits)), ...READING_PARAMETERS, to };
}

/** Validates a query. Defaults are not filled in, since they must not override the `options` in a body. */
export function readQuery(table: AnyOptions, url: string): Record<string, unknown> {
  const { searchParams } = new URL(url);
  const query = Object.fromEntries(Array.from(new Set(searchParams.keys()), (name) => {
    const words = searchParams.getAll(name);
    if (!Object.hasOwn(table, name)) return [name, words[0]];
    if (table[name].type !== "list" && words.length > 1) {
      throw new SteinerError("invalid-option", `The option ${name} is given twice. Give it once.`, { path: name });
    }
    return [name, valueOfWords(table[name], words)];
  }));
  checkOptions<object>(table, query);
  return query;
}

/** Splits a solve's query into the options of `parseInstance` and the rest. */
export function splitReading(query: Record<string, unknown>): [ParseOptions, SolveOptions & { to?: OutputFormat }] {
  const part = (reading: boolean) =>
    Object.fromEntries(Object.entries(query).filter(([name]) => name in READING_PARAMETERS === reading));
  return [part(true), part(false)];
}

/** The library's messages name the command line's flags. This adds what they are called here. */
export function withParameterNames(message: string): string {
  const flags = new Set(message.match(/--[a-z-]+/g));
  const hints = Object.entries<Option<unknown>>(PARSE_OPTIONS).flatMap(([name, option]) => {
    const flag = flagOf(name, option);
    if (!flags.has(flag)) return [];
    return `${flag} is the ${option.type === "files" ? `form part ${name.slice(0, -1)}` : `query parameter ${name}`}`;
  });
  return hints.length > 0 ? `${message} Over HTTP, ${hints.join(", and ")}.` : message;
}
