import { SteinerError } from "../errors.ts";
import type { Edge, Id, Node } from "../types.ts";
import type { ParseSettings } from "./parse_options.ts";
import type { ParsedInstance } from "./types.ts";

/** A decoded file of terminals. */
export interface TerminalText {
  name: string;
  text: string;
}

/** What every reader is given beside its text. */
export interface Context {
  readonly settings: ParseSettings;
  readonly terminalTexts: readonly TerminalText[];
  /** Readers add to this. */
  readonly warnings: string[];
}

/** What a reader found. Its terminals are not yet checked against its graph. */
export interface Reading extends Pick<ParsedInstance, "weightedBy" | "options" | "geometry" | "snaps"> {
  edges: readonly Edge[];
  nodes?: readonly Node[];
  /** The input's own terminals, if it names any. */
  terminals?: readonly Id[];
  /** Set by a reader that has already put the caller's terminals in their place. */
  terminalsAreFinal?: boolean;
  /** Whether people edit this format, so that two spellings of an id may be a slip. */
  typedByHand?: boolean;
  /** Whether the format declares this vertex even if no edge names it. */
  declares?: (id: Id) => boolean;
}

/** Where a value stands: a line of text, or a path into JSON. */
export type Place = number | string;

/** An `invalid-input` error that begins with its place. */
export function faultAt(place: Place, message: string): SteinerError {
  return typeof place === "number"
    ? new SteinerError("invalid-input", `Line ${place}: ${message}`, { line: place })
    : new SteinerError("invalid-input", `${place}: ${message}`, { path: place });
}

/** Whether the caller's terminals replace the input's own. */
export function replacesTerminals({ settings, terminalTexts }: Context): boolean {
  return settings.terminals !== undefined || terminalTexts.length > 0;
}
