import { writeJson } from "../formats/write/json.ts";
import { formatInspection, inspect } from "../inspect.ts";
import { EXIT_CODES } from "./exit_codes.ts";
import type { InspectCommand } from "./flags.ts";
import { readSource } from "./read_files.ts";
import { print } from "./streams.ts";

/** `steiner inspect`. A file that a solve would refuse is described all the same, and exits as the solve would. */
export async function inspectCommand({ source, json }: InspectCommand): Promise<number> {
  const inspection = await inspect(...readSource(source));
  await print(json ? writeJson(inspection) : formatInspection(inspection));
  return inspection.problem ? EXIT_CODES[inspection.problem.code] : 0;
}
