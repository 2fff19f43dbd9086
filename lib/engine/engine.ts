import type { Budget } from "../run/budget.ts";
import type { Random } from "../run/random.ts";
import { Cutting } from "./cutting.ts";
import { Recombining, type SolvePart } from "./recombining.ts";
import { Reducing } from "./reducing.ts";
import { Restarting } from "./restarting.ts";
import { type Activity, schedule } from "./scheduler.ts";
import { Splitting } from "./splitting.ts";
import { Swapping } from "./swapping.ts";
import { Enumerating } from "./enumerating.ts";
import { State } from "./state.ts";

const T = (globalThis as any).T ?? {};

export function heuristicActivities(state: State): Activity[] {
  const solvePart = partSolver(state.random);
  return [
    new Reducing(state),
    new Splitting(state, solvePart),
    new Restarting(state),
    new Recombining(state, solvePart),
    new Swapping(state),
  ];
}

export function exactActivities(state: State): Activity[] {
  return [new Enumerating(state), new Cutting(state)];
}

function partSolver(random: Random): SolvePart {
  return async (problem, start, budget) => {
    const state = new State(problem, start, random, budget);
    await schedule(
      [
        new Reducing(state),
        new Splitting(state, partSolver(random)),
        new Restarting(state),
        ...(T.subcut === 0 ? [] : [new Cutting(state)]),
      ],
      budget,
      () => state.solved,
    );
    return state;
  };
}
