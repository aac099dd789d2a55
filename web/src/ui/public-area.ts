// "Safe to publish". Everything here comes from public inputs, progress events or an answer.
import type { Numbers, Progress } from "private-lp";
import { toCsv } from "../answers/answer-files.ts";
import type { Answer, Total } from "../answers/answer.ts";
import { groupsDrawing, receiptDrawing, solutionDrawing } from "../charts/bars.ts";
import { Chart, chartOf } from "../charts/chart.ts";
import { mastsDrawing } from "../charts/maps.ts";
import type { PublicInputs, PublicMap, Wording } from "../dataset.ts";
import { download, downloadJson } from "../download.ts";
import { capitalise, formatCount, formatEpsilon, formatNumber } from "../format.ts";
import { formatPercent, formatPercentBound } from "../format.ts";
import { explainWarning } from "../messages/solver-messages.ts";
import { button, byId, el, fill, folded, hint, keyFigures, notice } from "./dom.ts";

const REPLAY_FRAME_MS = 90;

export interface Release {
  answer: Answer;
  wording: Wording;
  map?: PublicMap;
  history: Progress[];
  /** Later solves of the same file add to what was spent, so an export asks afresh. */
  currentTotal(): Total | undefined;
}

function certificateOf({ violatedAtMost, rows, beta, tolerance }: Answer): string {
  const count = `${formatCount(Math.min(rows, violatedAtMost))} of ${formatCount(rows)}`;
  const slack = tolerance ? ` and ${formatPercent(tolerance)} tolerance` : "";
  return `${count}, at ${formatPercent(1 - beta)} confidence${slack}`;
}

function figuresOf(wording: Wording, answer?: Answer): HTMLElement {
  const { objective, formatObjective = formatNumber } = wording;
  const unsolved = { value: "–", note: "not solved yet" };
  const total =
    answer?.total && `. This file in all: ε\u00a0=\u00a0${formatEpsilon(answer.total.epsilon)}`;
  return keyFigures(
    objective !== undefined && {
      label: objective,
      ...unsolved,
      ...(answer && {
        value: formatObjective(answer.objective ?? NaN),
        note: `found by ${answer.method}`,
      }),
    },
    {
      label: capitalise(`${wording.people} ${wording.missed}`),
      ...unsolved,
      ...(answer && {
        value: `at most ${formatPercentBound(answer.violatedAtMost / answer.rows)}`,
        note: certificateOf(answer),
      }),
    },
    {
      label: "Privacy spent",
      ...unsolved,
      ...(answer && {
        value: `ε = ${answer.privacy.epsilon}`,
        note: `per person, with δ\u00a0=\u00a0${answer.privacy.delta.toExponential()}${total ?? ""}`,
      }),
    },
  );
}

export class PublicArea {
  readonly #body = byId("public-body");
  #drawX?: (x: Numbers | undefined, note: string) => void;
  #replayTimer?: number;

  /** The empty frame that a solve will fill. */
  showUnsolved(inputs: PublicInputs | undefined): void {
    clearTimeout(this.#replayTimer);
    if (!inputs) return fill(this.#body, hint("The answer will appear here."));
    const { wording, fields, map } = inputs;
    fill(this.#body, figuresOf(wording), this.#charts(fields.names, wording, map));
  }

  showProgress({ round, rounds, x }: Progress): void {
    this.#drawX?.(x, `Round ${formatCount(round)} of ${formatCount(rounds)}.`);
  }

  showAnswer({ answer, wording, map, history, currentTotal }: Release): void {
    clearTimeout(this.#replayTimer);
    const names = answer.variables.map(({ name }) => name);
    const x = answer.variables.map(({ value }) => value);
    const drawAnswer = (): void =>
      this.#drawX?.(x, "One draw: fresh noise may give another answer.");
    const exported = (): Answer => {
      const total = currentTotal();
      return total ? { ...answer, total } : answer;
    };
    fill(
      this.#body,
      figuresOf(wording, { ...answer, total: currentTotal() ?? answer.total }),
      ...answer.warnings.map((warning) =>
        notice("warning", explainWarning(warning, answer.objective !== null)),
      ),
      this.#charts(names, wording, map, answer),
      el(
        "div",
        { class: "actions" },
        button("Download JSON", "button", () => downloadJson("answer.json", exported())),
        button("Download CSV", "button", () =>
          download("answer.csv", "text/csv", toCsv(exported())),
        ),
        history.length > 0 &&
          button("Replay the rounds", "link", () => this.#replay(history, drawAnswer)),
      ),
      answer.model && folded("The question that this answers", el("p", {}, answer.model)),
      folded("The privacy receipt", chartOf(receiptDrawing(answer.privacy))),
    );
    drawAnswer();
  }

  #charts(
    names: readonly string[],
    wording: Wording,
    map?: PublicMap,
    answer?: Answer,
  ): HTMLElement {
    const bars = new Chart(solutionDrawing(names, wording, undefined, "Not solved yet."));
    const masts = map && new Chart(mastsDrawing(map, undefined));
    this.#drawX = (x, note) => {
      bars.show(solutionDrawing(names, wording, x, note));
      if (map) masts?.show(mastsDrawing(map, x, answer?.groups));
    };
    const groups = answer?.groups && chartOf(groupsDrawing(answer, wording));
    const beside = (masts ?? groups) && el("div", { class: "stack" }, masts?.element, groups);
    return el("div", { class: "columns" }, bars.element, beside);
  }

  /** A solve is often over before the eye can follow it. */
  #replay([next, ...later]: Progress[], onEnd: () => void): void {
    clearTimeout(this.#replayTimer);
    if (!next) return onEnd();
    this.showProgress(next);
    this.#replayTimer = window.setTimeout(() => this.#replay(later, onEnd), REPLAY_FRAME_MS);
  }
}
