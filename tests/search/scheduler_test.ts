import assert from "node:assert/strict";
import { Budget } from "../../lib/run/budget.ts";
import { schedule } from "../../lib/search/scheduler.ts";

Deno.test("work follows the shares, and the schedule ends once no activity claims any", async () => {
  const steps = { keen: 0, calm: 0 };
  const activity = (name, share) => ({
    name,
    share: () => steps.keen + steps.calm < 400 ? share : 0,
    step: () => void steps[name]++,
  });
  await schedule([activity("keen", 3), activity("calm", 1)], Budget.start(), () => false);
  assert.equal(steps.keen + steps.calm, 400);
  assert.ok(Math.abs(steps.keen - 300) <= 1, `${steps.keen} steps`);
});
