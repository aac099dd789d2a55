import { callingThread } from "./engine/pools.js";
import { readPerVariable } from "./input/lists.js";
import { readTolerance } from "./input/options.js";
import { readOutline, readStatement, streamRows } from "./input/problem.js";
import type { EvaluateOptions } from "./option-types.js";
import type { AnyProblem, Numbers } from "./problem-types.js";
import type { Evaluation } from "./result-types.js";

/**
 * Measures `x` against the rows exactly, with no noise.
 *
 * **The answer is for the data holder's eyes only.** Publishing it, or using it to choose which
 * result to publish, is outside the privacy guarantee.
 */
export async function evaluateNonPrivate(
  problem: AnyProblem,
  x: Numbers,
  options: EvaluateOptions = {},
): Promise<Evaluation> {
  const outline = readOutline(problem);
  const tolerance = readTolerance(options);
  return callingThread.use(async (engine) => {
    await engine.checkSize(outline.shape, outline.entries);
    const { shape, variables, roster } = await readStatement(outline);
    const point = readPerVariable("x", x, shape.cols);
    const evaluator = new engine.core.Evaluator(shape, variables, point, tolerance);
    const loads = new Float64Array(shape.packingRows + shape.coveringRows);
    let rows = 0;
    await streamRows(outline.blocks, roster, (chunk) => {
      loads.set(evaluator.addRows(chunk), rows);
      rows += chunk.bounds.length;
    });
    const { objective, violated } = evaluator.summary();
    evaluator.delete();
    return { objective, violated, rows: roster.people || rows, loads };
  });
}
