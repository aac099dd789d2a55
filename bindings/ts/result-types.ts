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
  /** How many times the mechanism is used. */
  count: number;
  /** The cost of all `count` uses. */
  rho: number;
}

/** What a solve spends, per person. The steps add up to `rho`. */
export interface PrivacyReceipt extends PrivacyLoss {
  /** How many rows one person may have. Every figure here already allows for it. */
  rowsPerPerson: number;
  steps: PrivacyStep[];
}

/** The answer of `solve`. Every field is safe to publish. */
export interface Result<Objective extends number | null = number | null> {
  /**
   * `"solved"` if `violatedAtMost` ≤ `maxViolated` × `rows`, and `target`, if given, is met within
   * `tolerance`. Otherwise `warnings` says what to do.
   */
  status: "solved" | "uncertified";
  /** Finite, in your units, and within `lower` and `upper`. */
  x: Float64Array;
  /** c·x, or `null` for a mixed problem. */
  objective: Objective;
  /** A bound on the number of violated rows, true with probability at least 1 − `beta`. */
  violatedAtMost: number;
  /** The number of rows, of both blocks for a mixed problem. */
  rows: number;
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
  /** With `schedule: "theorem"`: the paper's T and s, and whether s ≥ rows. */
  theorem?: { rounds: number; violations: number; vacuous: boolean };
}

/** Exact figures from the private rows. **Not safe to publish.** */
export interface Evaluation {
  /** c·x, or `null` for a mixed problem. */
  objective: number | null;
  /** The number of violated rows. */
  violated: number;
  rows: number;
  /** A_i·x / b_i for each row. A mixed problem's packing rows come first. */
  loads: Float64Array;
}
