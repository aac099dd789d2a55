// The sums behind a `Budget`: what a solve costs it, and whether that fits.
import { PrivateLpError } from "./errors.js";
import type { PrivacyLoss } from "./result-types.js";
import { epsilonOf, rhoOf } from "./zcdp.js";

/** Less than the core's 1e-9, so that one solve at the budget's own (ε, δ) fits. */
export const CAP_ROUNDING = 1e-10;
/** What those two roundings leave over is reported as nothing. */
const NEGLIGIBLE_SHARE = 1e-8;
/** To replace a person is to remove one and add one, and k changes cost k² times the ρ of one. */
const REPLACE_PER_ADD_REMOVE = 4;

export interface Limit {
  epsilon: number;
  delta: number;
  neighbours: "replace" | "add-remove";
}

/** A solve's receipt. One from the first release names no relation, and means "replace". */
export interface Cost extends PrivacyLoss {
  neighbours?: Limit["neighbours"];
}

/** What `solve` may do with a budget. Both refuse a cost that does not fit. */
export interface Ledger {
  check(cost: Cost): void;
  charge(cost: Cost): void;
}

/** A ledger that can also be read. */
export interface OpenLedger extends Ledger {
  limit(): Limit;
  spentRho(): number;
  remaining(): PrivacyLoss;
}

export function capOf({ epsilon, delta }: Limit): number {
  return rhoOf(epsilon, delta) * (1 - CAP_ROUNDING);
}

/** The ρ that a solve takes from a budget that counts replacing a person. */
export function rhoForReplacing({ rho, neighbours }: Cost): number {
  return neighbours === "add-remove" ? REPLACE_PER_ADD_REMOVE * rho : rho;
}

/**
 * The total is kept in this closure. A proxy, such as Vue's `ref`, cannot reach a private field,
 * and a read-only one would drop a write to a public field, and with it the charge.
 */
export function openLedger(limit: Limit, spentRho: number): OpenLedger {
  const { delta, neighbours } = limit;
  const cap = capOf(limit);

  function remaining(): PrivacyLoss {
    const left = cap - spentRho;
    const rho = left > cap * NEGLIGIBLE_SHARE ? left : 0;
    return { epsilon: spentRho === 0 ? limit.epsilon : epsilonOf(rho, delta), delta, rho };
  }

  function priceOf(cost: Cost): number {
    if (neighbours === "add-remove" && cost.neighbours !== neighbours) throw wrongRelation();
    const price = neighbours === "replace" ? rhoForReplacing(cost) : cost.rho;
    if (price >= 0 && spentRho + price <= cap) return price;
    throw exhausted(cost, price, remaining(), spentRho === 0);
  }

  // A reactive proxy sees `lastTotal` read and written, so views of the budget follow a charge.
  const ledger = {
    lastTotal: spentRho,
    limit: () => ({ ...limit }),
    spentRho(): number {
      Reflect.get(this, "lastTotal");
      return spentRho;
    },
    remaining(): PrivacyLoss {
      this.spentRho();
      return remaining();
    },
    check: (cost: Cost) => void priceOf(cost),
    charge(cost: Cost): void {
      spentRho += priceOf(cost);
      Reflect.set(this, "lastTotal", spentRho);
    },
  };
  return ledger;
}

function wrongRelation(): PrivateLpError {
  return new PrivateLpError(
    "invalid-options",
    'The budget has neighbours "add-remove", but a solve without headcount publishes the number ' +
      "of people, so it gives no such guarantee. Pass options.headcount, a public estimate of " +
      "that number.",
  );
}

function exhausted(cost: Cost, price: number, left: PrivacyLoss, isNew: boolean): PrivateLpError {
  const isConverted = price > cost.rho;
  const { delta } = left;
  const epsilon = isConverted ? epsilonOf(left.rho / REPLACE_PER_ADD_REMOVE, delta) : left.epsilon;
  const sentences = [
    `This solve costs rho ${price.toPrecision(3)} (epsilon ${cost.epsilon}), but the budget has ` +
      `rho ${left.rho.toPrecision(3)} left.`,
    isConverted &&
      `A budget with neighbours "replace" pays ${REPLACE_PER_ADD_REMOVE} times the rho of a solve ` +
        "with headcount.",
    epsilon > 0
      ? `Solve with epsilon ${epsilon} or less at delta ${delta}` +
        (isConverted ? "." : " (budget.remaining).")
      : "It is used up: another solve on these people would break its guarantee.",
    // Once something is spent, a new budget would forget it.
    isConverted &&
      isNew &&
      cost.rho <= left.rho &&
      'Or, if every solve will have headcount, make the budget with neighbours: "add-remove".',
  ];
  return new PrivateLpError("budget-exhausted", sentences.filter(Boolean).join(" "));
}
