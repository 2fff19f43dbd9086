import assert from "node:assert/strict";
import * as fc from "fast-check";
import { SteinerError } from "../../lib/errors.ts";

/** Each attempt succeeds or throws a `SteinerError`, and the damage is mild enough for both to happen. */
export async function survives<Input>(
  inputs: fc.Arbitrary<Input>,
  attempt: (input: Input) => unknown,
  runs = 300,
): Promise<void> {
  const outcomes = new Set<string>();
  const property = fc.asyncProperty(inputs, async (input) => {
    try {
      await attempt(input);
      outcomes.add("read");
    } catch (error) {
      if (!(error instanceof SteinerError)) throw error;
      outcomes.add("refused");
    }
  });
  await fc.assert(property, { seed: 5, numRuns: runs * Number(Deno.env.get("STEINER_TEST_SCALE") ?? 1) });
  assert.deepEqual([...outcomes].sort(), ["read", "refused"]);
}
