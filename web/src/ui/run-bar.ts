// Solve, Cancel, the progress bar and the status line.
import type { Progress } from "private-lp";
import { byId, type Tone } from "./dom.ts";

export class RunBar {
  readonly #solve = byId("solve");
  readonly #cancel = byId("cancel");
  readonly #status = byId("status");
  readonly #progress = byId<HTMLProgressElement>("progress");

  constructor(onSolve: () => void, onCancel: () => void) {
    this.#solve.addEventListener("click", onSolve);
    this.#cancel.addEventListener("click", onCancel);
  }

  /** Unlike `disabled`, this leaves the keyboard's focus on the button. */
  set canSolve(allowed: boolean) {
    this.#solve.setAttribute("aria-disabled", String(!allowed));
  }

  /** The ε that a solve would take from a real file. Examples cost nothing. */
  set price(epsilon: number | undefined) {
    this.#solve.textContent = epsilon === undefined ? "Solve" : `Spend ε = ${epsilon} and solve`;
  }

  set running(running: boolean) {
    if (!running && document.activeElement === this.#cancel) this.#solve.focus();
    this.#cancel.hidden = this.#progress.hidden = !running;
    this.#progress.removeAttribute("value");
  }

  showProgress({ round, rounds }: Progress): void {
    this.#progress.value = round / rounds;
  }

  say(text: string, tone: Tone = "plain"): void {
    this.#status.dataset.tone = tone;
    // Setting the same text would have a screen reader repeat it.
    if (this.#status.textContent !== text) this.#status.textContent = text;
  }
}
