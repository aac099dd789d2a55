import type { Engine } from "./engine/engine.js";
import { poolForSolve } from "./engine/pools.js";
import { readSolveOptions, type CheckedOptions } from "./input/options.js";
import { readOutline, readStatement, streamRows, type Outline } from "./input/problem.js";
import type { Progress, SolveOptions } from "./option-types.js";
import type {
  AnyProblem,
  CoveringProblem,
  MixedObjectiveProblem,
  MixedProblem,
  PackingProblem,
  ServingProblem,
  TotalProblem,
} from "./problem-types.js";
import { asJsonArray, resultOf } from "./result.js";
import type { Result } from "./result-types.js";

/**
 * Solves a packing, covering or mixed linear program under differential privacy.
 *
 * The rows, with their `b`, `person` and `group`, are private; everything else is public. Every field of the result is
 * safe to publish. Leave the problem's arrays unchanged until the promise settles.
 *
 * @example
 * const result = await solve(
 *   { minimize: cost, covering: { A, b } },
 *   { epsilon: 1, delta: 1e-6, maxViolated: 0.05 },
 * );
 * @throws A `PrivateLpError`, or the signal's reason after an abort.
 */
export function solve(
  problem: PackingProblem | CoveringProblem | TotalProblem | MixedObjectiveProblem,
  options: SolveOptions,
): Promise<Result<number>>;
/** Finds the x that serves the most people within the rules, under differential privacy. */
export function solve(
  problem: MixedProblem | ServingProblem,
  options: SolveOptions,
): Promise<Result<null>>;
/** Solves a positive linear program of any shape, under differential privacy. */
export function solve(problem: AnyProblem, options: SolveOptions): Promise<Result>;
export async function solve(problem: AnyProblem, options: SolveOptions): Promise<Result> {
  const outline = readOutline(problem);
  const checked = readSolveOptions(options);
  const { signal } = checked;
  if (signal?.aborted) throw signal.reason;

  // Ends the solve on the caller's abort, and on a throw from `onProgress`.
  const stop = new AbortController();
  const forwardAbort = (): void => stop.abort(signal?.reason);
  signal?.addEventListener("abort", forwardAbort);
  try {
    const job = (engine: Engine): Promise<Result> => solveOn(engine, outline, checked, stop);
    return await poolForSolve(checked.worker).use(job, stop.signal);
  } finally {
    signal?.removeEventListener("abort", forwardAbort);
  }
}

async function solveOn(
  engine: Engine,
  outline: Outline,
  { core, budget, onProgress }: CheckedOptions,
  stop: AbortController,
): Promise<Result> {
  await engine.checkSize(outline.shape, outline.entries);
  const { shape, variables, roster } = await readStatement(outline, stop.signal);
  const { privacy } = await engine.open(shape, variables, core);
  budget?.check(privacy);
  const passRows = async (): Promise<void> => {
    await streamRows(outline.blocks, roster, (chunk) => engine.addRows(chunk), stop.signal);
    await engine.finishRows();
  };
  await passRows();

  // The input is accepted and nothing is released yet. Other solves may have spent since the check.
  if (stop.signal.aborted) throw stop.signal.reason;
  budget?.charge(privacy);
  const report = (progress: Progress): void => {
    try {
      if (!stop.signal.aborted) onProgress?.({ ...progress, x: asJsonArray(progress.x) });
    } catch (error) {
      stop.abort(error);
    }
  };
  const needsRows = await engine.propose(onProgress && report);
  // Only a sample of a large input is stored, and the certificate counts everyone.
  if (needsRows) await passRows();
  return resultOf(await engine.certify(), variables.names, outline.labels);
}
