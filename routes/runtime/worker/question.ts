import { SteinerError } from "../../../lib/errors.ts";
import type { ParsedInstance } from "../../../lib/formats/types.ts";
import { isRecord } from "../../../lib/input/values.ts";
import { listOf, show } from "../../../lib/input/wording.ts";

const MEMBERS = ["terminals", "prizes", "vertexCosts", "groups", "leaves", "sources"];

/**
 * Puts the members of a form's part `question` in the place of those that were read, so that a caller can ask another
 * question of a map and keep its geometry. An empty member removes the one that was read.
 */
export function withQuestion(instance: ParsedInstance, question: unknown): ParsedInstance {
  const refusal = (found: string) =>
    new SteinerError("invalid-input", `The question must be a JSON object with ${listOf(MEMBERS, "or")}, ${found}.`, {
      path: "question",
    });
  if (!isRecord(question)) throw refusal(`not ${show(question)}`);
  const changed: ParsedInstance & Record<string, unknown> = { ...instance };
  for (const [name, value] of Object.entries(question)) {
    if (!MEMBERS.includes(name)) throw refusal(`and cannot have ${show(name)}`);
    const isEmpty = typeof value === "object" && value !== null && Object.keys(value).length === 0;
    changed[name] = isEmpty && name !== "terminals" ? undefined : value;
  }
  return changed;
}
