// Shows what a file's budget has paid for, and whether the next solve fits.
import type { Budget, PrivacyReceipt } from "private-lp";
import { countOf, formatEpsilon, messageOf } from "../format.ts";
import { byId, fill, hint, notice } from "../ui/dom.ts";
import type { BudgetAccount } from "./budget-account.ts";

/** Replacing a person is removing one and adding one: twice the change, four times the cost. */
const REPLACE_PER_ADD_REMOVE = 4;

/** How many times its own cost a solve takes from the budget. */
function markUp({ neighbours }: Budget, next: PrivacyReceipt): number {
  if (neighbours === (next.neighbours ?? "replace")) return 1;
  return neighbours === "replace" ? REPLACE_PER_ADD_REMOVE : Infinity;
}

function forecast({ remaining }: Budget, room: number, times: number): HTMLElement {
  if (times === Infinity)
    return notice(
      "error",
      "Earlier solves of this file promised to hide who took part. Tick “Also hide who took part” to keep that promise.",
    );
  if (room > 1)
    return hint(
      `Room for ${countOf(room, "more solve")} at these settings: ε grows more slowly than a plain sum. Cancelled solves count too.`,
    );
  if (room === 1)
    return notice("warning", "The next solve is the last that fits at these settings.");
  const largest = Math.floor((remaining.epsilon / Math.sqrt(times)) * 100) / 100;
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
  show(account: BudgetAccount | undefined, next: PrivacyReceipt | undefined): boolean {
    this.#account = account;
    byId("budget").hidden = !account;
    if (!account) return true;
    try {
      const { budget, solves } = account.read(next?.neighbours);
      const { spent, remaining } = budget;
      const total = budget.toJSON().epsilon;
      const times = next ? markUp(budget, next) : 1;
      const room = next && Math.floor(remaining.rho / (next.rho * times));
      byId<HTMLMeterElement>("budget-meter").value = spent.rho / (spent.rho + remaining.rho);
      byId("budget-spent").textContent =
        `${countOf(solves, "solve")} so far: ε = ${formatEpsilon(spent.epsilon)} of ${total} spent.`;
      this.#total.valueAsNumber = total;
      this.#total.removeAttribute("aria-invalid");
      fill(
        this.#note,
        room !== undefined && forecast(budget, room, times),
        times === REPLACE_PER_ADD_REMOVE &&
          hint(
            "Earlier solves published how many took part, so hiding it now costs about twice the ε.",
          ),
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
