/** `auto` without the paper's rounding, as a peer that shows what that adds: `… FILE SECONDS`. */
import { exactActivities, heuristicActivities } from "../lib/search/portfolio.ts";
import { runEngine } from "../lib/methods/search.ts";
import { parseInstance } from "../lib/mod.ts";
import { solveBy } from "../lib/solve.ts";

const { cost, lowerBound } = await solveBy(
  (context) => runEngine(context, (state) => [...heuristicActivities(state), ...exactActivities(state)]),
  await parseInstance(await Deno.readFile(Deno.args[0])),
  { timeLimit: Number(Deno.args[1]) },
);
console.log(`cost ${cost} bound ${lowerBound}`);
