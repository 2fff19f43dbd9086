import { allActivities } from "../engine/engine.ts";
import type { Context } from "./context.ts";
import { runEngine } from "./search.ts";

/** The default method: every activity of the engine, until the tree is proven optimal or the budget ends. */
export function auto(context: Context): Promise<void> {
  return runEngine(context, (state) => allActivities(state, context.budget));
}
