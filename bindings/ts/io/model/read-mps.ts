import type { Warning } from "../../problem-types.js";
import { forEachLine } from "../input/text.js";
import { checkOptions, mpsRules } from "../options.js";
import type { Model, MpsOptions, PrivateModel, PrivateRows, Source } from "../types.js";
import { LinearModel } from "./linear-model.js";
import { MpsParser } from "./mps-parser.js";
import { toPositiveProblem } from "./positive-problem.js";
import { toPrivateProblem } from "./private-problem.js";
import { removeWriterHelpers } from "./writer-helpers.js";

const missingSenseHint =
  ' The file states no sense, which means a minimum; for a maximum pass `sense: "maximize"`.';

/**
 * Reads a fixed or free MPS file in which the rows that `private` names are people. All other rows
 * become public `rules`, which always hold, and integer variables are kept.
 */
export function readMps(source: Source, options: MpsOptions & PrivateRows): Promise<PrivateModel>;
/**
 * Reads a fixed or free MPS file as a packing, covering or mixed problem, also when its signs are
 * flipped. Every row becomes a private row, which may be violated; BOUNDS always hold.
 *
 * Rejects with a `PrivateLpError`: `parse` for bad syntax, `invalid-problem` for a valid file that
 * is not a positive LP, `invalid-options`, `too-large` or `load-failed`.
 */
export function readMps(source: Source, options?: MpsOptions): Promise<Model>;
export async function readMps(
  source: Source,
  options: MpsOptions & Partial<PrivateRows> = {},
): Promise<Model | PrivateModel> {
  checkOptions(options, mpsRules);
  const warnings: Warning[] = [];
  const model = new LinearModel(options);
  const parser = new MpsParser(model);
  await forEachLine(source, options, warnings, (text, line) => parser.addLine(text, line));
  parser.finish(warnings);
  if (options.sense) model.maximize = options.sense === "maximize";
  removeWriterHelpers(model);
  const senseHint = parser.statesSense || options.sense ? "" : missingSenseHint;
  return options.private === undefined
    ? toPositiveProblem(model, warnings, senseHint)
    : toPrivateProblem(model, options.private, warnings, senseHint);
}
