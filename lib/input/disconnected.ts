import { SteinerError } from "../errors.ts";
import type { Network } from "./network.ts";

/** The error for a network whose terminals lie in different parts. */
export function disconnectedError({ ids, graph }: Network): SteinerError {
  const names = Array.from(graph.terminals.subarray(0, 8), (t) => ids[t]);
  return new SteinerError("disconnected", `No tree connects the terminals ${names.join(", ")}.`);
}
