// A `Budget` that belongs to a file's contents, and outlives settings, renames and reloads.
import { Budget, PrivateLpError, type BudgetJSON } from "private-lp";

const OPENING_LIMIT = { epsilon: 2, delta: 1e-6 };

interface Saved {
  budget: BudgetJSON;
  solves: number;
}

/** Holds what the browser refuses to store, until the page is closed. */
const unsaved = new Map<string, string>();

export class BudgetAccount {
  private constructor(readonly key: string) {}

  static async of(file: Blob): Promise<BudgetAccount> {
    if (!isSecureContext) {
      throw new Error("Keeping a budget for a file needs this page on https or localhost.");
    }
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await file.arrayBuffer()));
    const hex = Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
    return new BudgetAccount(`private-lp budget ${hex}`);
  }

  get isStored(): boolean {
    return !unsaved.has(this.key);
  }

  /** Read afresh each time, since another tab may have spent. Damage is never a fresh budget. */
  read(): { budget: Budget; solves: number } {
    const text = this.#load();
    if (text === null) return { budget: new Budget(OPENING_LIMIT), solves: 0 };
    try {
      const { budget, solves } = JSON.parse(text) as Saved;
      return { budget: Budget.fromJSON(budget), solves };
    } catch (cause) {
      const message =
        "The saved budget for this file is damaged, so what was spent is unknown. " +
        "Clearing this site's data starts again from nothing.";
      throw new PrivateLpError("budget-exhausted", message, { cause });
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
  spend<Value>(solve: (budget: Budget, record: () => void) => Promise<Value>): Promise<Value> {
    return this.#alone(async () => {
      const { budget, solves } = this.read();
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

  #load(): string | null {
    try {
      return unsaved.get(this.key) ?? localStorage.getItem(this.key);
    } catch {
      this.#save(new Budget(OPENING_LIMIT), 0);
      return this.#load();
    }
  }

  #save(budget: Budget, solves: number): void {
    const text = JSON.stringify({ budget: budget.toJSON(), solves } satisfies Saved);
    try {
      localStorage.setItem(this.key, text);
      unsaved.delete(this.key);
    } catch {
      unsaved.set(this.key, text);
    }
  }
}
