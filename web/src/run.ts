// One private solve, charged to the file's budget if there is one, and what the page keeps of it.
import { solve, type Budget, type Progress, type Result } from "private-lp";
import type { Dataset } from "./dataset.ts";
import { BETA, publicInputsOf, type Release } from "./release.ts";
import { optionsFor, type Settings } from "./ui/settings.ts";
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
  /** The dataset as it was solved, whatever has been changed since. */
  dataset: Dataset;
  settings: Settings;
  release: Release;
  history: Progress[];
}

export async function runSolve({
  dataset,
  settings,
  account,
  signal,
  onProgress,
}: Run): Promise<Outcome> {
  const options = { ...optionsFor(dataset, settings), beta: BETA };
  const history: Progress[] = [];
  const solveWith = (budget?: Budget, recordSpending?: () => void): Promise<Result> =>
    solve(dataset.problem, {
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
  const result = await (account ? account.spend(solveWith) : solveWith());
  return {
    dataset,
    settings,
    history,
    release: { inputs: publicInputsOf(dataset), options, result },
  };
}
