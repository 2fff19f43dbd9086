/**
 * Solves the Steiner tree problem in graphs: connect the chosen vertices as cheaply as possible, with a proven gap.
 *
 * @module
 */
export { solve } from "./solve.ts";
export { type ErrorCode, type ErrorPlace, SteinerError } from "./errors.ts";
export type * from "./types.ts";
