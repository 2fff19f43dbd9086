/** Names a vertex: a string or a safe integer. `1` and `"1"` name the same vertex. */
export type Id = string | number;

/** An edge, undirected unless the instance is `directed`. Either every edge has a weight, or none has and each counts 1. */
export type Edge =
  | readonly [source: Id, target: Id, weight?: number]
  | { readonly source: Id; readonly target: Id; readonly weight?: number };

/** A vertex, with a position for drawing if it has one. */
export type Node = Id | { readonly id: Id; readonly x?: number; readonly y?: number };

/** An amount for each of some vertices, by id. */
export type Amounts = Readonly<Record<string, number>>;

/** A graph, and what the tree must connect. The optional members combine freely: see `docs/questions.md`. */
export interface Instance {
  /** Parallel edges, self-loops and zero weights are ordinary input. */
  edges: readonly Edge[];
  /** The vertices that are always in the tree. Repeats are ignored. May be empty. */
  terminals: readonly Id[];
  /** Needed only for positions, and for vertices that no edge names. */
  nodes?: readonly Node[];
  /** A vertex left out costs its prize. A negative prize is a vertex cost. */
  prizes?: Amounts;
  /** A vertex in the tree costs this. Not negative. */
  vertexCosts?: Amounts;
  /** The tree holds at least one vertex of each group. */
  groups?: readonly (readonly Id[])[];
  /** These never relay: at most one edge of the tree touches each. */
  leaves?: readonly Id[];
  /** The answer is a forest with one of these in each tree. A source may stay unused. */
  sources?: readonly Id[];
  /** Whether an edge runs from `source` to `target` only. Needs `sources`. */
  directed?: boolean;
}

/** How to solve: see `docs/methods.md` for what each one guarantees. */
export type Method = "auto" | "quasi-bipartite" | "k-restricted" | "heuristic";

/** The state of a running solve. */
export interface Progress {
  /** What the solver is doing, for display. The set of names is not fixed. */
  phase: string;
  /** The cost of the best tree so far. */
  cost: number;
  /** The best proven bound so far. */
  lowerBound: number;
  /** `(cost − lowerBound) / cost`, or 0 at cost 0. */
  gap: number;
  /** Wall time since the solve began. */
  seconds: number;
}

/** The options of `solve`. */
export interface SolveOptions {
  /** Default: `auto`. */
  method?: Method;
  /** The most terminals in one component, for `k-restricted`. Default: 3. */
  k?: number;
  /** Seconds of wall time. Default: 10. */
  timeLimit?: number;
  /** Megabytes that tables, component lists and LPs may take, beside the graph itself. Default: 400. */
  memoryLimit?: number;
  /** Stop once the proven gap is at most this fraction. Default: 0. */
  gap?: number;
  /** Seeds every random choice. Default: 1. */
  seed?: number;
  /** Whether the two named LP methods improve their rounded tree by local search. Default: true. */
  polish?: boolean;
  /** Threads for one solve. Default: 1. */
  threads?: number;
  /** Aborting ends the solve early, with its best tree and bound. */
  signal?: AbortSignal;
  /** Called when phase, cost or bound change. `snapshot` builds the result that an abort would give now. */
  onProgress?: (progress: Progress, snapshot: () => SolveResult) => void;
}

/** An edge of the input that the tree uses. */
export interface TreeEdge {
  /** One end, as the input spelled it first. With `sources`, the end that is nearer to the source. */
  source: Id;
  /** The other end. */
  target: Id;
  /** The edge's weight. */
  weight: number;
  /** The edge's position in the input's list, from 0. */
  index: number;
}

/** The certificate of a matroid rounding: `cost ≤ roundedCost ≤ potential`. */
export interface Rounding {
  /** The LP that was rounded. */
  relaxation: "bidirected-cut" | "k-restricted" | "component-pool";
  /** The most terminals in one component, for `k-restricted`. */
  k?: number;
  /** The value of that LP. Only `lowerBound` is a bound on the optimum. */
  lpValue: number;
  /** A proven lower bound on that LP's optimum. It agrees with `lpValue` where the LP was solved exactly. */
  lpBound?: number;
  /** The paper's potential of the rounded solution: at most 73/60 or ln 4 times `lpValue`. */
  potential: number;
  /** The cost of the rounded tree, before any local search. */
  roundedCost: number;
}

/** Why a solve ended. */
export type StopReason = "done" | "gap" | "time-limit" | "memory-limit" | "aborted";

/** The three parts of a cost. */
export interface Breakdown {
  /** The weights of the tree's edges. */
  edges: number;
  /** The costs of its vertices, negative prizes among them. */
  vertices: number;
  /** The prizes of the vertices that it leaves out. */
  missedPrizes: number;
}

/** A Steiner tree, and how far it can be from the cheapest. */
export interface Result {
  /** `optimal` only when `lowerBound` proves it: exactly for integer costs up to 2⁴⁸, else to a relative 1e-9. */
  status: "optimal" | "feasible";
  /** The edges' weights, plus the costs of the tree's vertices and the prizes that it misses. */
  cost: number;
  /** Never above the true optimum. Rounded up when all weights and amounts are integers. */
  lowerBound: number;
  /** `(cost − lowerBound) / cost`, or 0 at cost 0. */
  gap: number;
  /** One tree, or with `sources` a forest, that holds every terminal and has no needless leaf. In input order. */
  edges: TreeEdge[];
  /** All the tree's vertices, but no unused source. Absent only from results that an earlier version saved. */
  vertices?: Id[];
  /** The tree's vertices that are not terminals. */
  steinerVertices: Id[];
  /** Present exactly when the instance has `prizes` or `vertexCosts`. */
  breakdown?: Breakdown;
  /** The prizes collected, less the edges and vertices that were built. Present with `breakdown`. */
  profit?: number;
  /** The method that was asked for. */
  method: Method;
  /** Why the solve ended. */
  stoppedBy: StopReason;
  /** Present exactly when a matroid rounding ran to its end. */
  rounding?: Rounding;
  /** Anything that the caller should know about this answer. */
  warnings: string[];
  /** Wall time of the solve. */
  seconds: number;
}

/** What `solve` gives: a `Result` that always lists its vertices. */
export interface SolveResult extends Result {
  /** All the tree's vertices, but no unused source. */
  vertices: Id[];
}
