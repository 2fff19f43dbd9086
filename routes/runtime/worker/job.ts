import type { OutputFormat, ParsedInstance, ParseOptions } from "../../../lib/formats/types.ts";
import type { Limits } from "../../config.ts";

/** What a request asks for, by its route and its query. */
export type Task =
  & { reading: Omit<ParseOptions, "limits" | "terminalFiles"> }
  & (
    | { route: "solve"; options: ParsedInstance["options"]; to: OutputFormat }
    | { route: "verify" }
    | { route: "parse" }
  );

/** A task with its request's body, which nothing has looked into yet. */
export type Job = Task & { body: Uint8Array<ArrayBuffer>; contentType: string; gzipped: boolean; limits: Limits };
