import { parseArgs } from "node:util";
import { SteinerError } from "../errors.ts";
import { OUTPUT_FORMATS } from "../formats/output_formats.ts";
import { toNumber } from "../formats/numbers.ts";
import { readParseOptions } from "../formats/parse_options.ts";
import type { OutputFormat, ParseOptions } from "../formats/types.ts";
import { nearMatches } from "../input/near_matches.ts";
import { readOptions } from "../input/options.ts";
import { listOf, show } from "../input/wording.ts";
import { flagOf } from "../input/zod.ts";
import type { SolveOptions } from "../types.ts";

const text = { type: "string" } as const;
const toggle = { type: "boolean" } as const;

const COMMON_FLAGS = {
  "from": text,
  "weight": text,
  "unweighted": toggle,
  "decimal": text,
  "encoding": text,
  "terminals": { ...text, multiple: true },
  "terminals-file": { ...text, multiple: true },
  "skip-missing": toggle,
  "max-snap": text,
  "join-tolerance": text,
  "json": toggle,
  "quiet": { ...toggle, short: "q" },
  "help": { ...toggle, short: "h" },
  "version": { ...toggle, short: "V" },
} as const;

/** Every flag. Those that are not common belong to `solve` alone. */
export const FLAGS = {
  ...COMMON_FLAGS,
  "method": text,
  "k": { ...text, short: "k" },
  "time-limit": text,
  "memory-limit": text,
  "gap": text,
  "seed": { ...text, short: "s" },
  "no-polish": toggle,
  "to": text,
  "output": { ...text, short: "o" },
} as const;

/** Where an instance is and how to read it. A path of "-" is standard input. */
export interface Source {
  path: string;
  terminalPaths: string[];
  options: ParseOptions;
}

export interface SolveCommand {
  name: "solve";
  source: Source;
  /** Only those that were given, so that they can be laid over the instance's own. */
  options: SolveOptions;
  format: OutputFormat;
  outputPath?: string;
  json: boolean;
  quiet: boolean;
}

export interface VerifyCommand extends Pick<SolveCommand, "source" | "json" | "quiet"> {
  name: "verify";
  solutionPath: string;
}

type Values = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>["values"];

/** Understands and validates the arguments, before any file is read. */
export function readCommand(args: readonly string[]): SolveCommand | VerifyCommand | { name: "help" | "version" } {
  const { values, positionals } = parseFlags(args);
  if (values.help || positionals[0] === "help") return { name: "help" };
  if (values.version) return { name: "version" };
  const name = positionals[0] === "verify" ? "verify" : "solve";
  const paths = positionals.slice(positionals[0] === name ? 1 : 0);
  if (paths.length !== (name === "solve" ? 1 : 2)) {
    const needs = name === "solve"
      ? "one file, as in: steiner network.stp"
      : "two files: the instance and the solution";
    throw refusal(`${name} needs ${needs}. It was given ${paths.length > 0 ? listOf(paths) : "none"}. See --help.`);
  }
  const source = { path: paths[0], terminalPaths: values["terminals-file"] ?? [], options: parseOptionsOf(values) };
  if ([...paths, ...source.terminalPaths].filter((path) => path === "-").length > 1) {
    throw refusal('Standard input can be read only once. Give "-" for one file at most.');
  }
  const common = { source, json: values.json ?? false, quiet: values.quiet ?? false };
  if (name === "verify") {
    const stray = Object.keys(values).find((flag) => !(flag in COMMON_FLAGS));
    if (stray) throw refusal(`${flagOf(stray)} belongs to solve, not to verify. Leave it out.`);
    return { name, ...common, solutionPath: paths[1] };
  }
  const outputPath = values.output === "-" ? undefined : values.output;
  return { name, ...common, options: solveOptionsOf(values), format: formatOf(values, outputPath), outputPath };
}

/** Not strict, so that the messages can be ours and a value may begin with a minus. */
function parseFlags(args: readonly string[]): { values: Values; positionals: string[] } {
  const { values, positionals, tokens } = parseArgs({ args: [...args], options: FLAGS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(FLAGS, name)) {
      const near = nearMatches(name, Object.keys(FLAGS)).map((flag) => flagOf(String(flag)));
      const remedy = near.length > 0 ? `Did you mean ${near.join(" or ")}?` : "See --help.";
      throw refusal(`There is no flag ${show(rawName)}. ${remedy}`);
    }
    if (FLAGS[name as keyof typeof FLAGS].type === "boolean") {
      if (value !== undefined) throw refusal(`${rawName} takes no value. Give it alone.`);
    } else if (!value || (!inlineValue && value.startsWith("--"))) {
      throw refusal(`${rawName} needs a value. See --help.`);
    }
  }
  return { values: values as Values, positionals };
}

function parseOptionsOf(values: Values): ParseOptions {
  return validated(readParseOptions, {
    from: values.from?.toLowerCase(),
    weight: values.weight,
    unweighted: values.unweighted,
    decimal: values.decimal,
    encoding: values.encoding,
    terminals: values.terminals?.flatMap((list) => list.split(",")).map((id) => id.trim()).filter((id) => id !== ""),
    skipMissing: values["skip-missing"],
    maxSnap: numberOr(values["max-snap"]),
    joinTolerance: numberOr(values["join-tolerance"]),
  });
}

function solveOptionsOf(values: Values): SolveOptions {
  return validated(readOptions, {
    method: values.method,
    k: numberOr(values.k),
    timeLimit: numberOr(values["time-limit"]),
    memoryLimit: numberOr(values["memory-limit"]),
    gap: numberOr(values.gap),
    seed: numberOr(values.seed),
    polish: values["no-polish"] ? false : undefined,
  });
}

/** Text that is no number stays text, for the schema to refuse. */
function numberOr(word: string | undefined): number | string | undefined {
  return Number.isNaN(toNumber(word)) ? word : toNumber(word);
}

/** The options that were given, once the library's own check has passed them. Its errors name the flag instead. */
function validated(check: (options: unknown) => unknown, options: Record<string, unknown>): object {
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  try {
    check(given);
  } catch (error) {
    if (!(error instanceof SteinerError && error.path)) throw error;
    throw refusal(error.message.replace(`The option ${error.path}`, flagOf(error.path)));
  }
  return given;
}

function formatOf({ to, json }: Values, outputPath: string | undefined): OutputFormat {
  const formats = Object.keys(OUTPUT_FORMATS) as OutputFormat[];
  const choices = `Give --to with one of ${formats.join(", ")}.`;
  if (to !== undefined) {
    const format = formats.find((name) => name === to.toLowerCase());
    if (!format) throw refusal(`There is no output format ${show(to)}. ${choices}`);
    if (json && format !== "json" && outputPath === undefined) {
      throw refusal(`--json and --to ${format} both claim standard output. Drop one, or add -o FILE.`);
    }
    return format;
  }
  const ending = /[^/\\]\.([^./\\]+)$/.exec(outputPath ?? "")?.[1].toLowerCase();
  const format = formats.find((name) => ending !== undefined && OUTPUT_FORMATS[name].endings.includes(ending));
  if (format) return format;
  if (json) return "json";
  if (ending !== undefined) throw refusal(`The ending of ${show(outputPath)} names no output format. ${choices}`);
  return "text";
}

function refusal(message: string): SteinerError {
  return new SteinerError("invalid-option", message);
}
