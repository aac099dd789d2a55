// One private solve, charged to the file's budget if there is one, and what the page keeps of it.
import { solve, type Budget, type Progress, type Result } from "private-lp";
import { answerOf, BETA, type Answer } from "./answers/answer.ts";
import type { Dataset } from "./dataset.ts";
import { optionsFor, type Settings } from "./settings.ts";
import type { BudgetAccount } from "./upload/budget-account.ts";

const REPLAY_FRAMES = 40;

export interface Run {
  dataset: Dataset;
  settings: Settings;
  account?: BudgetAccount;
  signal: AbortSignal;
  onProgress(progress: Progress): void;
}

export interface Outcome {
  answer: Answer;
  account?: BudgetAccount;
  /** How it came about. An answer that was saved or opened has none of this. */
  run?: { dataset: Dataset; settings: Settings; history: Progress[] };
}

export async function runSolve(run: Run): Promise<Outcome> {
  const { dataset, settings, account, signal, onProgress } = run;
  const { inputs, problem } = dataset;
  const options = { ...optionsFor(inputs, settings), beta: BETA };
  const history: Progress[] = [];
  const solveWith = (budget?: Budget, recordSpending?: () => void): Promise<Result> =>
    solve(problem, {
      ...options,
      budget,
      signal,
      onProgress(progress) {
        recordSpending?.();
        if (progress.round / progress.rounds > history.length / REPLAY_FRAMES)
          history.push(progress);
        onProgress(progress);
      },
    });
  const neighbours = inputs.hidesWhoTookPart ? "add-remove" : "replace";
  const result = await (account ? account.spend(neighbours, solveWith) : solveWith());
  const answer = answerOf(inputs, options, result, account?.total());
  return { answer, account, run: { dataset, settings, history } };
}
