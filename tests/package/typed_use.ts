// Checked by .ci/package with tsc --strict, in a project that has installed the package.
import { formatResult, type Instance, parseInstance, type Result, solve, SteinerError, verify } from "@steiner/steiner";
import { roundSolution, solveComponentLp } from "@steiner/steiner/lp";

const instance: Instance = { edges: [["a", "b", 2]], terminals: ["a"], prizes: { b: 3 } };
const result: Result = await solve(await parseInstance("a b 2", { terminals: ["a"] }), { timeLimit: 1 });
export const text: string = formatResult(result, "csv");
export const valid: boolean = verify(instance, result).valid;
export const cost: number = (await roundSolution(instance, (await solveComponentLp(instance)).components)).cost;
export const code: string = new SteinerError("invalid-input", "why").code;

// @ts-expect-error This line would pass if the types had been lost.
await solve(instance, { method: "guess" });
