import type { Warning } from "../../problem-types.js";
import { forEachLine } from "../input/text.js";
import { checkOptions, readRules } from "../options.js";
import type { Model, ReadOptions, Source } from "../types.js";
import { LinearModel } from "./linear-model.js";
import { LpParser } from "./lp-parser.js";
import { toPositiveProblem } from "./positive-problem.js";

/**
 * Reads a CPLEX LP file as a packing, covering or mixed problem, also when its signs are flipped.
 * Every constraint becomes a private row, which may be violated; the Bounds section always holds.
 *
 * Rejects with a `PrivateLpError`: `parse` for bad syntax, `invalid-problem` for a valid file that
 * is not a positive LP, `invalid-options`, `too-large` or `load-failed`.
 */
export async function readLp(source: Source, options: ReadOptions = {}): Promise<Model> {
  checkOptions(options, readRules);
  const warnings: Warning[] = [];
  const model = new LinearModel(options.maxEntries);
  const parser = new LpParser(model);
  await forEachLine(source, options, warnings, (text, line) => parser.addLine(text, line));
  parser.finish(warnings);
  return toPositiveProblem(model, warnings);
}
