import assert from "node:assert/strict";
import { type ErrorCode, SteinerError } from "../../lib/errors.ts";

/** Asserts that `action` throws a `SteinerError` of this code whose message matches, and returns it. */
export async function refusal(action: () => unknown, code: ErrorCode, pattern: RegExp): Promise<SteinerError> {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof SteinerError)) throw error;
    assert.equal(error.code, code, error.message);
    assert.match(error.message, pattern);
    return error;
  }
  assert.fail(`Expected a refusal that matches ${pattern}.`);
}
