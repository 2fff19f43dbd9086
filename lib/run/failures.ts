/** One phase cannot go on. The solve does, with the tree and the bound that it has. */
export class PhaseFailure extends Error {}

/** A table, a list or an LP would outgrow `Budget.memoryBytes`. */
export class OutOfMemory extends PhaseFailure {
  constructor(what: string) {
    super(`${what} would outgrow the memory limit`);
  }
}

/** HiGHS could not be loaded, aborted, or gave an answer that cannot be used. */
export class LpFailure extends PhaseFailure {}
