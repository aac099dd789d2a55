import type { Budget } from "./budget.js";

/** `"load-share"` moves every variable in every round. `"dense-mwu"` is the paper's method. */
export type Method = "load-share" | "dense-mwu";

/** Public facts about the normalised problem. A wrong value may cost quality, never privacy. */
export interface Known {
  /** The largest entry. */
  maxEntry?: number;
  /** The sum of a feasible x, the paper's V. */
  total?: number;
  /** The least and the greatest of the columns' maxima, the paper's [m, M]. */
  columnMaxRange?: readonly [number, number];
}

/** The state of a solve after a round. Safe to publish. */
export interface Progress {
  /** Rounds finished so far. */
  round: number;
  /** Rounds in all. */
  rounds: number;
  /** The current iterate, in your units. It is yours to keep. */
  x: Float64Array;
}

/** Options of `solve` and `plan`. An unknown option is an error. */
export interface SolveOptions {
  /** The privacy loss for one person. Smaller is more private. */
  epsilon: number;
  /** The δ of (ε, δ)-differential privacy, between 0 and 1. Keep it well below 1 / rows. */
  delta: number;
  /** The share of all people who may miss out. Default 0.05. */
  maxViolated?: number;
  /** The share of each of the problem's `groups` that may miss out. Default: no cap. */
  maxViolatedPerGroup?: number;
  /**
   * A public estimate of the number of people. The guarantee is then for adding or removing a
   * person, so it hides who took part, and `maxViolated` is a share of this number.
   */
  headcount?: number;
  /**
   * Reach this objective value and violate as few rows as possible.
   * `maxViolated` then only decides `status`.
   */
  target?: number;
  /** A row counts as violated only past (1 ± tolerance) b. Default 0. */
  tolerance?: number;
  /** The chance that `violatedAtMost` is too low. Default 0.05. */
  beta?: number;
  /** Default `"auto"`, which chooses from public inputs alone. */
  method?: Method | "auto";
  /**
   * For `"dense-mwu"`. `"theorem"` takes the proofs' constants and needs `tolerance` > 0.
   * Default `"tuned"`.
   */
  schedule?: "tuned" | "theorem";
  /** For `"dense-mwu"`: run the data-independent variants. Default `false`. */
  clip?: boolean;
  /** For `"dense-mwu"`. What is missing is estimated privately. */
  known?: Known;
  /** The guarantee covers replacing this many rows. Default 1. `person` costs far less. */
  rowsPerPerson?: number;
  /** Charged once the input has been accepted, before anything is released. */
  budget?: Budget;
  /** Stops the solve, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called after rounds. If it throws, the solve rejects with what it threw. */
  onProgress?: (progress: Progress) => void;
  /** `false` runs on the calling thread. Default `true` in a page, `false` elsewhere. */
  worker?: boolean;
  /** Repeatable noise, for tests. **Gives no privacy**; the result carries the warning `seeded`. */
  unsafeSeed?: number;
}

/** What a problem has beside its size, as far as that bears on a plan. */
export interface ProblemFeatures {
  /** Default: `"maximize"` for packing, `"minimize"` for covering and `"none"` for mixed. */
  objective?: "maximize" | "minimize" | "total" | "none";
  /** The number of labels. */
  groups?: number;
  rules?: boolean;
  /** `"yes-or-no"` if every variable is whole and has at most two values, as with `upper: 1`. */
  integer?: boolean | "yes-or-no";
}

/** The public size of a problem in which each row is a person. */
export type ProblemSize = ProblemFeatures &
  (
    | { kind: "packing" | "covering"; rows: number; cols: number }
    | { kind: "mixed"; rows: { packing: number; covering: number }; cols: number }
  );

/** The public size of a problem with `person`. With the option `headcount`, `people` may be absent. */
export interface PeopleSize extends ProblemFeatures {
  kind: "packing" | "covering" | "mixed";
  people?: number;
  rows?: never;
  cols: number;
}

/** Options of `evaluateNonPrivate`. */
export interface EvaluateOptions {
  /** A row counts as violated only past (1 ± tolerance) b. Default 0. */
  tolerance?: number;
}
