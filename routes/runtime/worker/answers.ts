import { formatResult } from "../../../lib/formats/format_result.ts";
import { OUTPUT_FORMATS } from "../../../lib/formats/output_formats.ts";
import { withReadingWarnings } from "../../../lib/formats/reading_warnings.ts";
import type { OutputFormat, ParsedInstance } from "../../../lib/formats/types.ts";
import type { Result } from "../../../lib/types.ts";
import type { Answer } from "../pool/messages.ts";

/** Proxies refuse a response whose headers pass 4 kB. */
const MOST_CHARACTERS_OF_WARNINGS = 2000;

export function jsonAnswer(value: object): Answer {
  return { body: new TextEncoder().encode(JSON.stringify(value)), contentType: "application/json" };
}

/** A result in the format that was asked for. JSON is on one line, so that it can be an event's data. */
export function resultAnswer(solved: Result, to: OutputFormat, instance: ParsedInstance): Answer {
  const result = withReadingWarnings(solved, instance), summary = summaryOf(result);
  if (to === "json") return { ...jsonAnswer(result), summary };
  const body = new TextEncoder().encode(formatResult(result, to, instance));
  return { body, contentType: `${OUTPUT_FORMATS[to].mediaType}; charset=utf-8`, summary };
}

/** Carries what formats such as CSV have no place for: above all the gap and the warnings. */
function summaryOf({ status, cost, lowerBound, gap, stoppedBy, warnings }: Result): string {
  const shown = [...warnings];
  while (asciiJson(shown).length > MOST_CHARACTERS_OF_WARNINGS) shown.pop();
  if (shown.length < warnings.length) shown.push(`${warnings.length - shown.length} more: see the JSON result.`);
  return asciiJson({ status, cost, lowerBound, gap, stoppedBy, warnings: shown });
}

function asciiJson(value: object): string {
  return JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
