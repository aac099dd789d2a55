import type { CoreResult } from "./core/module.js";
import type { Engine } from "./engine/engine.js";
import { poolForSolve } from "./engine/pools.js";
import { readSolveOptions, type CheckedOptions } from "./input/options.js";
import { readOutline, readVariables, streamRows, type Outline } from "./input/problem.js";
import type { Progress, SolveOptions } from "./option-types.js";
import type { CoveringProblem, MixedProblem, PackingProblem, Problem } from "./problem-types.js";
import type { Result } from "./result-types.js";

/**
 * Solves a packing, covering or mixed linear program under differential privacy.
 *
 * Each row of `A` with its `b` is private; everything else is public. Every field of the result is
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
  problem: PackingProblem | CoveringProblem,
  options: SolveOptions,
): Promise<Result<number>>;
/** Finds an x that meets a packing and a covering block, under differential privacy. */
export function solve(problem: MixedProblem, options: SolveOptions): Promise<Result<null>>;
/** Solves a positive linear program of any of the three shapes, under differential privacy. */
export function solve(problem: Problem, options: SolveOptions): Promise<Result>;
export async function solve(problem: Problem, options: SolveOptions): Promise<Result> {
  const outline = readOutline(problem);
  const checked = readSolveOptions(options);
  const { signal } = checked;
  if (signal?.aborted) throw signal.reason;

  // Ends the solve on the caller's abort, and on a throw from `onProgress`.
  const stop = new AbortController();
  const forwardAbort = (): void => stop.abort(signal?.reason);
  signal?.addEventListener("abort", forwardAbort);
  try {
    const job = (engine: Engine): Promise<CoreResult> => solveOn(engine, outline, checked, stop);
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
): Promise<CoreResult> {
  await engine.checkSize(outline.shape, outline.entries);
  const { privacy } = await engine.open(outline.shape, readVariables(outline), core);
  budget?.check(privacy);
  await streamRows(outline, (chunk) => engine.addRows(chunk), stop.signal);
  await engine.finishRows();

  // The input is accepted and nothing is released yet. Other solves may have spent since the check.
  if (stop.signal.aborted) throw stop.signal.reason;
  budget?.charge(privacy);
  return engine.run((progress: Progress) => {
    try {
      if (!stop.signal.aborted) onProgress?.(progress);
    } catch (error) {
      stop.abort(error);
    }
  });
}
