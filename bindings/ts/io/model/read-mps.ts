import type { Warning } from "../../problem-types.js";
import { forEachLine } from "../input/text.js";
import { checkOptions, mpsRules } from "../options.js";
import type { Model, MpsOptions, Source } from "../types.js";
import { LinearModel } from "./linear-model.js";
import { MpsParser } from "./mps-parser.js";
import { toPositiveProblem } from "./positive-problem.js";

const missingSenseHint =
  ' The file states no sense, which means a minimum; for a maximum pass `sense: "maximize"`.';

/**
 * Reads a fixed or free MPS file as a packing, covering or mixed problem, also when its signs are
 * flipped. Every row becomes a private row, which may be violated; BOUNDS always hold.
 *
 * Rejects with a `PrivateLpError`: `parse` for bad syntax, `invalid-problem` for a valid file that
 * is not a positive LP, `invalid-options`, `too-large` or `load-failed`.
 */
export async function readMps(source: Source, options: MpsOptions = {}): Promise<Model> {
  checkOptions(options, mpsRules);
  const warnings: Warning[] = [];
  const model = new LinearModel(options.maxEntries);
  const parser = new MpsParser(model);
  await forEachLine(source, options, warnings, (text, line) => parser.addLine(text, line));
  parser.finish(warnings);
  if (options.sense) model.maximize = options.sense === "maximize";
  return toPositiveProblem(
    model,
    warnings,
    parser.statesSense || options.sense ? "" : missingSenseHint,
  );
}
