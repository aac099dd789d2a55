import { PrivateLpError } from "./errors.js";
import { mismatch, readChoice, readFields } from "./input/values.js";
import { CAP_ROUNDING, capOf, openLedger, rhoForReplacing } from "./ledger.js";
import type { Ledger as SolveLedger, Limit, OpenLedger } from "./ledger.js";
import type { PrivacyLoss } from "./result-types.js";
import { epsilonOf } from "./zcdp.js";

const CODE = "invalid-options";

// A registered symbol lets copies of the package, of any version, charge each other's budgets.
const LEDGER = Symbol.for("private-lp.ledger");

/** @internal */
export type Ledger = SolveLedger;

/** @internal */
export function ledgerOf(value: unknown): Ledger | undefined {
  const ledger = (value as { [LEDGER]?: Ledger } | null)?.[LEDGER];
  if (!ledger || "limit" in ledger) return ledger;
  // A budget from the first release counts replacing, and would take any ρ at face value.
  return {
    check: (cost) => ledger.check({ ...cost, rho: rhoForReplacing(cost) }),
    charge: (cost) => ledger.charge({ ...cost, rho: rhoForReplacing(cost) }),
  };
}

/** A saved `Budget`. */
export interface BudgetJSON {
  /** 1 for a `"replace"` budget, 2 for an `"add-remove"` one. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- `1 | 2` would break programs that store it as `1`.
  version: any;
  epsilon: number;
  delta: number;
  /** In version 2 only. */
  neighbours?: "add-remove";
  spentRho: number;
}

/**
 * A total privacy loss for all solves on the same people. Pass it to each as `options.budget`.
 *
 * Solves add up in ρ, so a budget of ε = 1 pays for three at ε = 0.5, not two. A solve is charged
 * once its input is accepted and before anything is released; an abort after that is not refunded.
 */
export class Budget {
  /** @internal */
  declare readonly [LEDGER]: OpenLedger;

  constructor(limit: { epsilon: number; delta: number; neighbours?: Budget["neighbours"] }) {
    attachLedger(this, readLimit(limit), 0);
  }

  /**
   * What the guarantee hides. `"replace"`, the default, hides a person's values, and pays 4 times
   * the ρ of a solve with `headcount`. `"add-remove"` also hides who took part, and pays only for
   * solves with `headcount`.
   */
  get neighbours(): "replace" | "add-remove" {
    return this[LEDGER].limit().neighbours;
  }

  /**
   * The combined loss of all solves so far, at the budget's `delta`. If earlier results decided
   * which solves were run, only the budget's own `epsilon` is a proved bound.
   */
  get spent(): PrivacyLoss {
    const { epsilon, delta } = this[LEDGER].limit();
    const rho = this[LEDGER].spentRho();
    return { epsilon: Math.min(epsilon, epsilonOf(rho, delta)), delta, rho };
  }

  /**
   * The largest solve with the budget's own `neighbours` that still fits. Its `epsilon` is more
   * than the total less `spent.epsilon`.
   */
  get remaining(): PrivacyLoss {
    return this[LEDGER].remaining();
  }

  /** The state to save. `JSON.stringify(budget)` calls this. */
  toJSON(): BudgetJSON {
    const { epsilon, delta, neighbours } = this[LEDGER].limit();
    const spentRho = this[LEDGER].spentRho();
    return neighbours === "replace"
      ? { version: 1, epsilon, delta, spentRho }
      : { version: 2, epsilon, delta, neighbours, spentRho };
  }

  /**
   * Restores a budget from what `toJSON` gave, or from its text.
   * @throws `invalid-options` if it is damaged. It is never read as a fresh budget.
   */
  static fromJSON(json: BudgetJSON | string): Budget {
    try {
      return restore(typeof json === "string" ? JSON.parse(json) : json);
    } catch (cause) {
      const message =
        "The saved budget cannot be read. Restore it from a copy, since a new budget would " +
        `forget what was spent. ${(cause as Error).message}`;
      throw new PrivateLpError(CODE, message, { cause });
    }
  }
}

/** The property is configurable because only then may a proxy wrap its value. */
function attachLedger(budget: Budget, limit: Limit, spentRho: number): void {
  Object.defineProperty(budget, LEDGER, { value: openLedger(limit, spentRho), configurable: true });
}

function readLimit(limit: unknown): Limit {
  const fields = readFields(CODE, "the budget", limit, ["epsilon", "delta", "neighbours"]);
  const { epsilon, delta, neighbours = "replace" } = fields;
  if (typeof epsilon !== "number" || !(epsilon > 0 && epsilon < Infinity)) {
    throw mismatch(CODE, "The budget's epsilon", "a finite number above 0", epsilon);
  }
  if (typeof delta !== "number" || !(delta > 0 && delta < 1)) {
    throw mismatch(CODE, "The budget's delta", "a number between 0 and 1, such as 1e-6", delta);
  }
  const choices = ["replace", "add-remove"] as const;
  return {
    epsilon,
    delta,
    neighbours: readChoice(CODE, "The budget's neighbours", neighbours, choices),
  };
}

function restore(json: unknown): Budget {
  const keys = ["version", "epsilon", "delta", "neighbours", "spentRho"];
  const { version, epsilon, delta, neighbours, spentRho } = readFields(
    CODE,
    "The JSON",
    json,
    keys,
  );
  if (version !== 1 && version !== 2) throw mismatch(CODE, "Its version", "1 or 2", version);
  if (neighbours !== (version === 1 ? undefined : "add-remove")) {
    const expected = version === 1 ? "absent in version 1" : '"add-remove" in version 2';
    throw mismatch(CODE, "Its neighbours", expected, neighbours);
  }
  const limit = readLimit({ epsilon, delta, neighbours });
  const cap = capOf(limit);
  // Another JavaScript engine may round the cap a little differently.
  if (typeof spentRho !== "number" || !(spentRho >= 0 && spentRho <= cap * (1 + CAP_ROUNDING))) {
    throw mismatch(CODE, "Its spentRho", `a number from 0 to ${cap}`, spentRho);
  }
  const budget = new Budget(limit);
  attachLedger(budget, limit, spentRho);
  return budget;
}
