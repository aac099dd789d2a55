import { PrivateLpError } from "./errors.js";
import { mismatch, readFields } from "./input/values.js";
import type { PrivacyLoss } from "./result-types.js";
import { epsilonOf, rhoOf } from "./zcdp.js";

const CODE = "invalid-options";

/** Less than the core's 1e-9, so that one solve at the budget's own (ε, δ) fits. */
const CAP_ROUNDING = 1e-10;
/** What those two roundings leave over is reported as nothing. */
const NEGLIGIBLE_SHARE = 1e-8;

// A registered symbol lets the ES module and CommonJS copies charge each other's budgets.
const LEDGER = Symbol.for("private-lp.ledger");

/** @internal What `solve` may do with a budget. Both refuse a cost that does not fit. */
export interface Ledger {
  check(cost: PrivacyLoss): void;
  charge(cost: PrivacyLoss): void;
}

/** @internal */
export function ledgerOf(value: unknown): Ledger | undefined {
  return (value as { [LEDGER]?: Ledger } | null)?.[LEDGER];
}

/** A saved `Budget`. */
export interface BudgetJSON {
  version: 1;
  epsilon: number;
  delta: number;
  spentRho: number;
}

/**
 * A total privacy loss for all solves on the same people. Pass it to each as `options.budget`.
 *
 * Solves add up in ρ, so a budget of ε = 1 pays for three at ε = 0.5, not two. A solve is charged
 * once its input is accepted and before anything is released; an abort after that is not refunded.
 */
export class Budget {
  readonly #epsilon: number;
  readonly #delta: number;
  readonly #cap: number;
  #spentRho = 0;

  constructor(limit: { epsilon: number; delta: number }) {
    const { epsilon, delta } = readFields(CODE, "the budget", limit, ["epsilon", "delta"]);
    if (typeof epsilon !== "number" || !(epsilon > 0 && epsilon < Infinity)) {
      throw mismatch(CODE, "The budget's epsilon", "a finite number above 0", epsilon);
    }
    if (typeof delta !== "number" || !(delta > 0 && delta < 1)) {
      throw mismatch(CODE, "The budget's delta", "a number between 0 and 1, such as 1e-6", delta);
    }
    this.#epsilon = epsilon;
    this.#delta = delta;
    this.#cap = rhoOf(epsilon, delta) * (1 - CAP_ROUNDING);
    const ledger: Ledger = {
      check: (cost) => this.#check(cost),
      charge: (cost) => {
        this.#check(cost);
        this.#spentRho += cost.rho;
      },
    };
    Object.defineProperty(this, LEDGER, { value: Object.freeze(ledger) });
  }

  /** The combined loss of all solves so far, at the budget's `delta`. */
  get spent(): PrivacyLoss {
    const rho = this.#spentRho;
    const epsilon = Math.min(this.#epsilon, epsilonOf(rho, this.#delta));
    return { epsilon, delta: this.#delta, rho };
  }

  /** The largest solve that still fits. Its `epsilon` is more than the total less `spent.epsilon`. */
  get remaining(): PrivacyLoss {
    const left = this.#cap - this.#spentRho;
    const rho = left > this.#cap * NEGLIGIBLE_SHARE ? left : 0;
    const epsilon = this.#spentRho === 0 ? this.#epsilon : epsilonOf(rho, this.#delta);
    return { epsilon, delta: this.#delta, rho };
  }

  /** The state to save. `JSON.stringify(budget)` calls this. */
  toJSON(): BudgetJSON {
    return { version: 1, epsilon: this.#epsilon, delta: this.#delta, spentRho: this.#spentRho };
  }

  /**
   * Restores a budget from what `toJSON` gave, or from its text.
   * @throws `invalid-options` if it is damaged. It is never read as a fresh budget.
   */
  static fromJSON(json: BudgetJSON | string): Budget {
    try {
      return Budget.#restore(typeof json === "string" ? JSON.parse(json) : json);
    } catch (cause) {
      const message =
        "The saved budget cannot be read. Restore it from a copy, since a new budget would " +
        `forget what was spent. ${(cause as Error).message}`;
      throw new PrivateLpError(CODE, message, { cause });
    }
  }

  static #restore(json: unknown): Budget {
    const keys = ["version", "epsilon", "delta", "spentRho"];
    const { version, epsilon, delta, spentRho } = readFields(CODE, "The JSON", json, keys);
    if (version !== 1) throw mismatch(CODE, "Its version", "1", version);
    const budget = new Budget({ epsilon, delta } as BudgetJSON);
    // Another JavaScript engine may round the cap a little differently.
    const most = budget.#cap * (1 + CAP_ROUNDING);
    if (typeof spentRho !== "number" || !(spentRho >= 0 && spentRho <= most)) {
      throw mismatch(CODE, "Its spentRho", `a number from 0 to ${budget.#cap}`, spentRho);
    }
    budget.#spentRho = spentRho;
    return budget;
  }

  #check(cost: PrivacyLoss): void {
    if (cost.rho >= 0 && this.#spentRho + cost.rho <= this.#cap) return;
    const { epsilon, delta, rho } = this.remaining;
    const cure =
      epsilon > 0
        ? `Solve with epsilon ${epsilon} or less at delta ${delta} (budget.remaining).`
        : "It is used up: another solve on these people would break its guarantee.";
    throw new PrivateLpError(
      "budget-exhausted",
      `This solve costs rho ${cost.rho.toPrecision(3)} (epsilon ${cost.epsilon}), but the budget ` +
        `has rho ${rho.toPrecision(3)} left. ${cure}`,
    );
  }
}
