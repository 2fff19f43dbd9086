import { withReadingWarnings } from "../formats/reading_warnings.ts";
import type { OutputFormat, ParsedInstance } from "../formats/types.ts";
import { solve } from "../solve.ts";
import type { Result } from "../types.ts";
import { pathsOf, type SolveCommand } from "./flags.ts";
import { loadInstance } from "./read_files.ts";
import { print, printNote, printWarnings } from "./streams.ts";

/** `steiner solve`. */
export async function solveCommand(command: SolveCommand): Promise<number> {
  const { source, format, outputPath, json, quiet } = command;
  const file = outputPath === undefined
    ? undefined
    : new (await import("./output_file.ts")).OutputFile(outputPath, pathsOf(source));
  const instance = await loadInstance(source);

  if (format === "geojson") {
    // Refused now, rather than after a long solve.
    const { noPositionError, positionsOf } = await import("../formats/positions.ts");
    if (positionsOf(instance).size === 0) throw noPositionError();
  }

  const signal = abortOnInterrupt();
  if (!quiet) printWarnings(instance.warnings);
  const solved = await solveWatched(instance, command, signal);
  if (!quiet) printWarnings(solved.warnings);
  const result = withReadingWarnings(solved, instance);
  const output = await render(result, format, instance);
  if (!file) await print(output);
  else {
    file.write(output);
    if (json) await print(await render(result, "json", instance));
    else if (!quiet) await print((await import("../formats/write/text.ts")).writeSummary(result, instance));
  }
  return 0;
}

/** The first Ctrl-C or SIGTERM ends the solve with its best tree, and lets the output finish. A later one exits. */
function abortOnInterrupt(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  const interrupt = () => {
    // A launcher such as npx passes on the signal that this process gets too, so one Ctrl-C can arrive twice.
    if (performance.now() - (firstAt ??= performance.now()) > 1000) Deno.exit(130);
    controller.abort();
  };
  Deno.addSignalListener("SIGINT", interrupt);
  Deno.addSignalListener(Deno.build.os === "windows" ? "SIGBREAK" : "SIGTERM", interrupt);
  return controller.signal;
}

/** Solves, with the live line if there is a terminal to show it. */
async function solveWatched(instance: ParsedInstance, command: SolveCommand, signal: AbortSignal): Promise<Result> {
  const line = !command.quiet && Deno.stderr.isTerminal()
    ? new (await import("./progress_line.ts")).ProgressLine(printNote, terminalColumns)
    : undefined;
  try {
    const onProgress = line?.update.bind(line);
    return await solve(instance, { ...instance.options, ...command.options, signal, onProgress });
  } finally {
    line?.close();
  }
}

function terminalColumns(): number {
  try {
    return Deno.consoleSize().columns || 80;
  } catch {
    return 80;
  }
}

/** The two usual formats do without loading the other writers. */
async function render(result: Result, format: OutputFormat, instance: ParsedInstance): Promise<string> {
  if (format === "json") return (await import("../formats/write/json.ts")).writeJson(result);
  if (format === "text") return (await import("../formats/write/text.ts")).writeText(result, instance);
  return (await import("../formats/format_result.ts")).formatResult(result, format, instance);
}
