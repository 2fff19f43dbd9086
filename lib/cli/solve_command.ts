import { withReadingWarnings } from "../formats/reading_warnings.ts";
import type { OutputFormat, ParsedInstance } from "../formats/types.ts";
import { solve } from "../solve.ts";
import type { Result } from "../types.ts";
import type { SolveCommand } from "./flags.ts";
import { loadInstance } from "./read_files.ts";
import { print, printNote, printWarnings } from "./streams.ts";

/** `steiner solve`. */
export async function solveCommand(command: SolveCommand): Promise<number> {
  const { source, format, outputPath, json, quiet } = command;
  const file = outputPath === undefined
    ? undefined
    : new (await import("./output_file.ts")).OutputFile(outputPath, [source.path, ...source.terminalPaths]);
  const instance = await loadInstance(source);
  if (!quiet) printWarnings(instance.warnings);
  if (format === "geojson") {
    // Refused now, rather than after a long solve.
    const { noPositionError, positionsOf } = await import("../formats/positions.ts");
    if (positionsOf(instance).size === 0) throw noPositionError();
  }

  const solved = await solveWatched(instance, command);
  if (!quiet) printWarnings(solved.warnings);
  const result = withReadingWarnings(solved, instance);
  const output = await render(result, format, instance);
  if (!file) await print(output);
  else {
    file.write(output);
    if (json) await print(await render(result, "json", instance));
    else if (!quiet) await print((await import("../formats/write_text.ts")).writeSummary(result, instance));
  }
  return 0;
}

/** Solves with the live line, and ends early with the best tree on Ctrl-C or SIGTERM. */
async function solveWatched(instance: ParsedInstance, { options, quiet }: SolveCommand): Promise<Result> {
  const line = !quiet && Deno.stderr.isTerminal()
    ? new (await import("./progress_line.ts")).ProgressLine(printNote, terminalColumns)
    : undefined;
  const controller = new AbortController();
  // The listeners stay to the end, so that a first signal cannot cut the output short. A second one is obeyed.
  const interrupt = () => controller.signal.aborted ? Deno.exit(130) : controller.abort();
  Deno.addSignalListener("SIGINT", interrupt);
  Deno.addSignalListener(Deno.build.os === "windows" ? "SIGBREAK" : "SIGTERM", interrupt);
  try {
    const onProgress = line?.update.bind(line);
    return await solve(instance, { ...instance.options, ...options, signal: controller.signal, onProgress });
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
  if (format === "json") return (await import("../formats/write_json.ts")).writeJson(result);
  if (format === "text") return (await import("../formats/write_text.ts")).writeText(result, instance);
  return (await import("../formats/format_result.ts")).formatResult(result, format, instance);
}
