import { callingThread } from "./engine/pools.js";
import { readPerVariable } from "./input/lists.js";
import { readTolerance } from "./input/options.js";
import { readOutline, readVariables, streamRows } from "./input/problem.js";
import type { EvaluateOptions } from "./option-types.js";
import type { Numbers, Problem } from "./problem-types.js";
import type { Evaluation } from "./result-types.js";

/**
 * Measures `x` against the rows exactly, with no noise.
 *
 * **The answer is for the data holder's eyes only.** Publishing it, or using it to choose which
 * result to publish, is outside the privacy guarantee.
 */
export async function evaluateNonPrivate(
  problem: Problem,
  x: Numbers,
  options: EvaluateOptions = {},
): Promise<Evaluation> {
  const outline = readOutline(problem);
  const tolerance = readTolerance(options);
  const { shape, entries } = outline;
  return callingThread.use(async (engine) => {
    await engine.checkSize(shape, entries);
    const variables = readVariables(outline);
    const point = readPerVariable("x", x, shape.cols);
    const evaluator = new engine.core.Evaluator(shape, variables, point, tolerance);
    const loads = new Float64Array(shape.packingRows + shape.coveringRows);
    let rows = 0;
    let violated = 0;
    await streamRows(outline, (chunk) => {
      const part = evaluator.addRows(chunk);
      loads.set(part.loads, rows);
      rows += part.loads.length;
      violated += part.violated;
    });
    const objective = evaluator.objective();
    evaluator.delete();
    return { objective, violated, rows, loads };
  });
}
