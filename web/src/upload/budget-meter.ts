// Shows what a file's budget has paid for, and whether the next solve fits.
import type { Budget, PrivacyLoss } from "private-lp";
import { countOf, messageOf } from "../format.ts";
import { byId, fill, hint, notice } from "../ui/dom.ts";
import type { BudgetAccount } from "./budget-account.ts";

const roundUp = (epsilon: number): number => Math.ceil(epsilon * 100 - 1e-6) / 100;

function forecast({ remaining }: Budget, room: number): HTMLElement {
  if (room > 1)
    return hint(
      `Room for ${countOf(room, "more solve")} at these settings: ε grows more slowly than a plain sum. Cancelled solves count too.`,
    );
  if (room === 1)
    return notice("warning", "The next solve is the last that fits at these settings.");
  const largest = Math.floor(remaining.epsilon * 100) / 100;
  const cure = largest >= 0.02 ? `Lower ε to ${largest} or less, or stop here.` : "It is used up.";
  return notice(
    "error",
    `This solve would overspend the budget. ${cure} A higher total weakens the promise to these people.`,
  );
}

export class BudgetMeter {
  readonly #total = byId<HTMLInputElement>("budget-total");
  readonly #note = byId("budget-note");
  #account?: BudgetAccount;

  constructor(onChange: () => void) {
    this.#total.addEventListener("change", () => {
      this.#account?.setTotal(this.#total.valueAsNumber).then(onChange, () => {
        this.#total.setAttribute("aria-invalid", "true");
        fill(
          this.#note,
          notice("error", "The total must be above 0, and no less than what is spent."),
        );
      });
    });
    // Fires when another tab spends.
    addEventListener("storage", ({ key }) => key === this.#account?.key && onChange());
  }

  /** Returns whether a solve that costs `next` may go ahead. */
  show(account: BudgetAccount | undefined, next: PrivacyLoss | undefined): boolean {
    this.#account = account;
    byId("budget").hidden = !account;
    if (!account) return true;
    try {
      const { budget, solves } = account.read();
      const { spent, remaining } = budget;
      const total = budget.toJSON().epsilon;
      const room = next && Math.floor(remaining.rho / next.rho);
      byId<HTMLMeterElement>("budget-meter").value = spent.rho / (spent.rho + remaining.rho);
      byId("budget-spent").textContent =
        `${countOf(solves, "solve")} so far: ε = ${roundUp(spent.epsilon)} of ${total} spent.`;
      this.#total.valueAsNumber = total;
      this.#total.removeAttribute("aria-invalid");
      fill(
        this.#note,
        room !== undefined && forecast(budget, room),
        !account.isStored &&
          notice("warning", "This browser will forget the count when the page closes."),
      );
      return room !== 0;
    } catch (error) {
      byId("budget-spent").textContent = "";
      fill(this.#note, notice("error", messageOf(error)));
      return false;
    }
  }
}
