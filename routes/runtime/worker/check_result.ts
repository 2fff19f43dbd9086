import { SteinerError } from "../../../lib/errors.ts";
import { pathOf } from "../../../lib/input/values.ts";
import type { Instance, Result } from "../../../lib/types.ts";
import { verify } from "../../../lib/verify.ts";
import * as schemas from "../../openapi/schemas.ts";

/** Accepts a saved result only if it is a tree of this instance, so that no file shows one network's tree on another. */
export function checkResult(saved: unknown, instance: Instance): Result {
  const { data: result, error } = schemas.result.safeParse(saved);
  if (error) {
    const path = pathOf(["result", ...error.issues[0].path]);
    const message = `The result must be the JSON that a solve gave, but ${path} is missing or of another type.`;
    throw new SteinerError("invalid-input", message, { path });
  }
  const [fault] = verify(instance, result).faults, ids = new Set(result.vertices?.map(String));
  const isListed = !result.vertices ||
    result.edges.every(({ source, target }) => ids.has(String(source)) && ids.has(String(target)));
  if (fault === undefined && isListed) return result;
  const cause = fault ?? "Its vertices lack an end of an edge.";
  const message = `The result does not fit this input. ${cause} Send the files and options that were solved.`;
  throw new SteinerError("invalid-input", message, { path: "result" });
}
