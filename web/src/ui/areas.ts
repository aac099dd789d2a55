// Fills the two areas, and hands the public one nothing but public inputs and an answer.
import { evaluateNonPrivate } from "private-lp";
import type { Dataset, Wording } from "../dataset.ts";
import { messageOf } from "../format.ts";
import type { Outcome } from "../run.ts";
import { wordingOfAnswer } from "../upload/file-wording.ts";
import { byId } from "./dom.ts";
import { showChecking, showEvaluation, showEvaluationFailure, showRows } from "./private-area.ts";
import { PublicArea } from "./public-area.ts";

export const wordingOf = ({ run, answer }: Outcome): Wording =>
  run?.dataset.inputs.wording ?? wordingOfAnswer(answer);

export class Areas {
  readonly publicArea = new PublicArea();
  #shown?: Outcome;

  show(dataset: Dataset | undefined, outcome: Outcome | undefined): void {
    if (outcome && outcome === this.#shown) return;
    this.#shown = outcome;
    byId("private-area").hidden = !(outcome ? outcome.run : dataset);
    if (!outcome) {
      this.publicArea.showUnsolved(dataset?.inputs);
      return showRows(dataset);
    }
    const { answer, run, account } = outcome;
    this.publicArea.showAnswer({
      answer,
      wording: wordingOf(outcome),
      map: run?.dataset.inputs.map,
      history: run?.history ?? [],
      currentTotal: () => account?.total(),
    });
    if (run) void this.#showExactCheck(outcome, run.dataset);
  }

  async #showExactCheck(outcome: Outcome, dataset: Dataset): Promise<void> {
    const { variables, tolerance } = outcome.answer;
    const x = variables.map(({ value }) => value);
    showChecking();
    try {
      const evaluation = await evaluateNonPrivate(dataset.problem, x, { tolerance });
      if (outcome === this.#shown) showEvaluation(dataset, evaluation, tolerance);
    } catch (error) {
      if (outcome === this.#shown) showEvaluationFailure(messageOf(error));
    }
  }
}
