import type { Method } from "./option-types.js";
import type { Warning } from "./problem-types.js";

/** An amount of privacy loss, stated in two ways. */
export interface PrivacyLoss {
  /** With `delta`, the loss as (ε, δ)-differential privacy. */
  epsilon: number;
  delta: number;
  /** The loss as zero-concentrated differential privacy, which adds up over solves. */
  rho: number;
}

/** One line of a receipt. */
export interface PrivacyStep {
  name: string;
  mechanism: "discrete-gaussian" | "exponential";
  /** How many uses of the mechanism may read any one row, or the rows of any one id. */
  count: number;
  /** The cost of all `count` uses. */
  rho: number;
}

/** What a solve spends, per person. The steps add up to `rho`. */
export interface PrivacyReceipt extends PrivacyLoss {
  /** How many rows one person may have. Every figure here already allows for it. */
  rowsPerPerson: number;
  /**
   * Whether the guarantee is for replacing a person or, with `headcount`, for adding or removing
   * one. Every solve sets it; a receipt saved without it is for replacing.
   */
  neighbours?: "replace" | "add-remove";
  steps: PrivacyStep[];
}

/** Who is left out of one group. Safe to publish. */
export interface GroupReport {
  /** Its label, as in the problem's `groups`. */
  name: string | number;
  /** Its size, with noise. */
  people: number;
  /** A bound on the share that misses out, true with probability at least 1 − `beta`. */
  violatedShareAtMost: number;
}

/** The answer of `solve`. Every field is safe to publish. */
export interface Result<Objective extends number | null = number | null> {
  /**
   * `"solved"` if `violatedAtMost` ≤ `maxViolated` × `rows`, every group is within its cap, and
   * `target` is met within `tolerance`. Otherwise `warnings` says what to do.
   */
  status: "solved" | "uncertified";
  /** Finite, in your units, and within the bounds and rules. In JSON it is an array. */
  x: Float64Array;
  /** `x` by name, if the problem has `names`. */
  values?: Record<string, number>;
  /** c·x, a private estimate for `"total"`, or `null` if there is no objective. */
  objective: Objective;
  /** A bound on the people who miss out, true with probability at least 1 − `beta`. */
  violatedAtMost: number;
  /** The number of people: of rows if there is no `person`, or `headcount` if it is given. */
  rows: number;
  /** One for each of the problem's `groups`, in order. */
  groups?: GroupReport[];
  /** The method that ran. */
  method: Method;
  privacy: PrivacyReceipt;
  warnings: Warning[];
}

/** What `solve` would do at a given size. */
export interface Plan {
  /** `false` if `solve` would refuse with `too-few-rows`. */
  ok: boolean;
  /** Why not, and what would do. */
  reason?: string;
  method: Method;
  rounds: number;
  privacy: PrivacyReceipt;
  /** The least `maxViolated` that these rows and this privacy allow. */
  smallestMaxViolated: number;
  /** With `maxViolatedPerGroup`: the fewest people that a group needs to be held to it. */
  smallestGroup?: number;
  /** The warnings that the size and the options already decide, such as `rough-answer`. */
  warnings?: Warning[];
  /** With `schedule: "theorem"`: the paper's T and s, and whether s ≥ rows. */
  theorem?: { rounds: number; violations: number; vacuous: boolean };
}

/** Exact figures from the private rows. **Not safe to publish.** */
export interface Evaluation {
  /** c·x, the total, or `null` if there is no objective. */
  objective: number | null;
  /** The people with a violated row. */
  violated: number;
  /** The number of people. */
  rows: number;
  /** A_i·x / b_i for each row. A mixed problem's packing rows come first. */
  loads: Float64Array;
}
