// "Safe to publish". Everything here comes from public inputs, a plan, progress events or a result.
import type { Plan, Progress } from "private-lp";
import { receiptDrawing, solutionDrawing } from "../charts/bars.ts";
import { Chart, chartOf } from "../charts/chart.ts";
import { mastsDrawing } from "../charts/maps.ts";
import { download, toCsv, toJson } from "../exports.ts";
import {
  capitalise,
  formatCount,
  formatNumber,
  formatPercent,
  formatPercentBound,
} from "../format.ts";
import { BETA, type PublicInputs, type Release } from "../release.ts";
import { button, byId, el, fill, hint, keyFigures, notice } from "./dom.ts";

const REPLAY_FRAME_MS = 90;

function figuresOf({ wording, headcount }: PublicInputs, release?: Release): HTMLElement {
  const result = release?.result;
  const { objective, formatObjective = formatNumber } = wording;
  const tolerance = release?.options.tolerance;
  const certificate =
    result &&
    `${formatCount(Math.min(headcount, result.violatedAtMost))} of ${formatCount(headcount)}, ` +
      `at ${formatPercent(1 - BETA)} confidence` +
      (tolerance ? ` and ${formatPercent(tolerance)} tolerance` : "");
  return keyFigures(
    objective !== undefined && {
      label: objective,
      value: result ? formatObjective(result.objective ?? NaN) : "–",
      note: result ? `found by ${result.method}` : "not solved yet",
    },
    {
      label: capitalise(`${wording.people} ${wording.missed}`),
      value: result ? `at most ${formatPercentBound(result.violatedAtMost / headcount)}` : "–",
      note: certificate ?? "not solved yet",
    },
    {
      label: "Privacy spent",
      value: result ? `ε = ${result.privacy.epsilon}` : "–",
      note: result
        ? `per person, with δ\u00a0=\u00a0${result.privacy.delta.toExponential()}`
        : "not solved yet",
    },
  );
}

export class PublicArea {
  readonly #body = byId("public-body");
  #receipt = el("div");
  #drawX?: (x: Float64Array | undefined, note: string) => void;
  #replayTimer?: number;
  #hasResult = false;

  showNothing(): void {
    this.#stopReplay();
    fill(this.#body, hint("The answer will appear here."));
  }

  /** The empty frame that a solve will fill. */
  showUnsolved(inputs: PublicInputs): void {
    this.#hasResult = false;
    fill(this.#body, figuresOf(inputs), this.#charts(inputs));
  }

  showPlan({ privacy }: Plan): void {
    if (!this.#hasResult) fill(this.#receipt, chartOf(receiptDrawing(privacy, false)));
  }

  showProgress({ round, rounds, x }: Progress): void {
    this.#drawX?.(x, `Round ${formatCount(round)} of ${formatCount(rounds)}.`);
  }

  showRelease(release: Release, history: Progress[]): void {
    const { inputs, result } = release;
    const drawAnswer = (): void => this.#drawX?.(result.x, "The final answer.");
    this.#hasResult = true;
    fill(
      this.#body,
      figuresOf(inputs, release),
      ...result.warnings.map(({ message }) => notice("warning", message)),
      this.#charts(inputs),
      el(
        "div",
        { class: "actions" },
        button("Download JSON", "button", () =>
          download("answer.json", "application/json", toJson(release)),
        ),
        button("Download CSV", "button", () => download("answer.csv", "text/csv", toCsv(release))),
        history.length > 0 &&
          button("Replay the rounds", "link", () => this.#replay(history, drawAnswer)),
      ),
    );
    drawAnswer();
    fill(this.#receipt, chartOf(receiptDrawing(result.privacy, true)));
  }

  #charts(inputs: PublicInputs): HTMLElement {
    this.#stopReplay();
    const { map } = inputs;
    const bars = new Chart(solutionDrawing(inputs, undefined, "Press Solve to find out."));
    const masts = map && new Chart(mastsDrawing(map, undefined));
    this.#drawX = (x, note) => {
      bars.show(solutionDrawing(inputs, x, note));
      if (map) masts?.show(mastsDrawing(map, x));
    };
    this.#receipt = el("div");
    return el(
      "div",
      { class: "columns" },
      bars.element,
      el("div", { class: "stack" }, masts?.element, this.#receipt),
    );
  }

  /** A solve is often over before the eye can follow it. */
  #replay([next, ...later]: Progress[], onEnd: () => void): void {
    this.#stopReplay();
    if (!next) return onEnd();
    this.showProgress(next);
    this.#replayTimer = window.setTimeout(() => this.#replay(later, onEnd), REPLAY_FRAME_MS);
  }

  #stopReplay(): void {
    clearTimeout(this.#replayTimer);
  }
}
