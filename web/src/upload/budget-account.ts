// A `Budget` that belongs to a file's contents, and outlives settings, renames and reloads.
import { Budget, PrivateLpError } from "private-lp";
import type { Total } from "../answers/answer.ts";
import { isStored, load, save } from "../storage.ts";

const OPENING_LIMIT = { epsilon: 2, delta: 1e-6 };
/** A record with no version is version 1, which has the same fields. */
const VERSION = 2;

type Neighbours = Budget["neighbours"];

export class BudgetAccount {
  readonly key: string;

  /** `fileId` is a hash of private rows, so it stays in this browser. */
  constructor(readonly fileId: string) {
    this.key = `private-lp budget ${fileId}`;
  }

  static async of(file: Blob): Promise<BudgetAccount> {
    if (!isSecureContext) {
      throw new Error("Keeping a budget for a file needs this page on https or localhost.");
    }
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await file.arrayBuffer()));
    return new BudgetAccount(
      Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join(""),
    );
  }

  get isStored(): boolean {
    return isStored(this.key);
  }

  /**
   * Read afresh each time, since another tab may have spent. Damage is never a fresh budget.
   * Until something is spent, the budget counts the `neighbours` of the solve to come.
   */
  read(neighbours?: Neighbours): { budget: Budget; solves: number } {
    const text = load(this.key);
    if (text === null) return { budget: new Budget({ ...OPENING_LIMIT, neighbours }), solves: 0 };
    try {
      const { version = 1, budget: json, solves } = JSON.parse(text);
      if (version > VERSION || !Number.isInteger(solves)) throw new Error("Unknown record.");
      const budget = Budget.fromJSON(json);
      if (budget.spent.rho > 0) return { budget, solves };
      const { epsilon, delta } = budget.toJSON();
      return { budget: new Budget({ epsilon, delta, neighbours }), solves };
    } catch (cause) {
      const message =
        "The saved budget for this file is damaged, so what was spent is unknown. " +
        "Clearing this site's data starts again from nothing.";
      throw new PrivateLpError("budget-exhausted", message, { cause });
    }
  }

  /** `undefined` if the budget is damaged. */
  total(): Total | undefined {
    try {
      const { budget, solves } = this.read();
      const { spent, neighbours } = budget;
      return { ...spent, neighbours, solves, limit: budget.toJSON().epsilon };
    } catch {
      return undefined;
    }
  }

  /** Keeps what was spent. Throws if that is more than the new total. */
  setTotal(epsilon: number): Promise<void> {
    return this.#alone(async () => {
      const { budget, solves } = this.read();
      this.#save(Budget.fromJSON({ ...budget.toJSON(), epsilon }), solves);
    });
  }

  /** Lends the budget to one solve, which calls `record` before it shows anything. */
  spend<Value>(
    neighbours: Neighbours,
    solve: (budget: Budget, record: () => void) => Promise<Value>,
  ): Promise<Value> {
    return this.#alone(async () => {
      const { budget, solves } = this.read(neighbours);
      let recorded = budget.spent.rho;
      const record = (): void => {
        if (budget.spent.rho === recorded) return;
        recorded = budget.spent.rho;
        this.#save(budget, solves + 1);
      };
      try {
        return await solve(budget, record);
      } finally {
        record();
      }
    });
  }

  /** Two tabs must not both spend the same remainder. */
  async #alone<Value>(task: () => Promise<Value>): Promise<Value> {
    return this.isStored ? navigator.locks.request(this.key, task) : task();
  }

  #save(budget: Budget, solves: number): void {
    save(this.key, { version: VERSION, budget, solves });
  }
}
