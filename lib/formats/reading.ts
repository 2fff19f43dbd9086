import { SteinerError } from "../errors.ts";
import type { Edge, Id, Node } from "../types.ts";
import type { Decoder } from "./decode.ts";
import type { ParseSettings } from "./parse_options.ts";
import type { Attributes, Fields } from "./read/fields.ts";
import type { InputFormat, ParsedInstance } from "./types.ts";

/** A file that belongs to another, or an entry of a zip archive. */
export interface Member {
  readonly name: string;
  /** Unpacks it, within the limit on bytes. */
  read(): Uint8Array;
}

/** A file that is unpacked and counted. It has `text`, or `bytes`, or is a zip of shapefiles with only `members`. */
export interface OpenFile {
  /** Begins a sentence about the file. */
  label: string;
  name?: string;
  /** The layer that the caller asked for, and that is still to be picked. */
  layer?: string;
  text?: string;
  /** Set where `text` is the sheet of a workbook, with tabs between its cells. */
  isSheet?: boolean;
  bytes?: Uint8Array;
  members: Member[];
}

/** What the readers have seen of the main input so far. `inspect` reports it even if the reading then fails. */
export interface Findings extends Pick<ParsedInstance, "ends" | "layer" | "unit"> {
  format?: InputFormat;
  /** Set where the file turns out to hold no network. */
  holds?: "points" | "ids";
  layers?: { name: string; kind?: "lines" | "points" | "polygons" | "table" }[];
  edgeFields?: Fields;
  vertexFields?: Fields;
  /** The field that gives the weights. */
  weight?: string;
}

/** What every reader is given beside its file. */
export interface Context {
  readonly settings: ParseSettings;
  readonly decoder: Decoder;
  /** Whether the input is only looked at, so that it need not ask a whole question or have an answer. */
  readonly inspecting: boolean;
  /** Readers add to these. */
  readonly warnings: string[];
  readonly found: Findings;
  /** Awaited between the stages of a reading, so that a host with little memory can collect what the last one left. */
  pause?: () => Promise<void>;
  /** Whether the edges and nodes may keep only what a solve and its output need of them, in lazy lists. */
  packs?: boolean;
}

/** What is asked of a graph. A site is a vertex's id or, until it is placed, a point. Amounts for one site add up. */
export interface Question<Site = Id> {
  terminals?: readonly Site[];
  sources?: readonly Site[];
  leaves?: readonly Site[];
  groups?: readonly (readonly Site[])[];
  prizes?: readonly (readonly [Site, number])[];
  vertexCosts?: readonly (readonly [Site, number])[];
  directed?: boolean;
}

/** The vertices that carry attributes. */
export interface Vertices {
  ids: readonly Id[];
  fields: Fields;
  /** The fields that hold other names of the vertices, where they are not the usual ones. */
  nameFields?: readonly string[];
  /** Whether the ids are mere positions, so that a name that looks like an id is meant as a name. */
  namesComeFirst?: boolean;
}

/** What a reader found. Its question is not yet checked against its graph. */
export interface Reading extends Pick<ParsedInstance, "weightedBy" | "options" | "geometry" | "snaps"> {
  edges: readonly Edge[];
  nodes?: readonly Node[];
  /** What the input itself asks. */
  question?: Question;
  /** Set by a reader that has already put the caller's question in its place. */
  questionIsFinal?: boolean;
  vertices?: Vertices;
  /** An edge's attributes, and whether `--existing` holds for it. */
  edgeRecords?: (index: number) => Attributes;
  isBuilt?: (index: number) => boolean;
  /** Whether points split the edges' courses, rather than going to the nearest vertex. */
  splits?: boolean;
  /** Whether people edit this format, so that two spellings of an id may be a slip: any, or only by blanks. */
  typedByHand?: boolean | "blanks";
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

/** A refusal with the label of its file in front, or any other error as it is. */
export function labelled(label: string, error: unknown): unknown {
  if (!(error instanceof SteinerError) || error.message.startsWith(label)) return error;
  return new SteinerError(error.code, `${label}: ${error.message}`, error);
}

/** Runs `read`, and labels its refusals. */
export function within<Value>(label: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw labelled(label, error);
  }
}
