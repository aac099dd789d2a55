import { PrivateLpError } from "../../errors.js";
import type { Warning } from "../../problem-types.js";
import { forEachLine, forEachLineAgain } from "../input/text.js";
import { lineError, listSome } from "../messages.js";
import { checkOptions, lpRules } from "../options.js";
import type { Model, PrivateModel, PrivateRows, ReadOptions, Source } from "../types.js";
import { LinearModel } from "./linear-model.js";
import { LpParser } from "./lp-parser.js";
import { OddWords } from "./odd-words.js";
import { mayBePerson } from "./people.js";
import { toPositiveProblem } from "./positive-problem.js";
import { sortVariables, toPrivateProblem } from "./private-problem.js";
import { quoteVariables } from "./public-parts.js";
import { nameOf } from "./row-sides.js";
import { removeWriterHelpers } from "./writer-helpers.js";

/** Reads the text, and again if it has words that only the whole file can explain. */
async function parse(
  source: Source,
  options: ReadOptions & Partial<PrivateRows>,
  words: OddWords,
  warnings: Warning[],
): Promise<LinearModel> {
  const first = new LpParser(new LinearModel(options), words, options.private);
  const blocks: string[] = [];
  await forEachLine(source, options, warnings, (text, line) => first.addLine(text, line), blocks);
  first.finish(words.wereMet ? [] : warnings);
  if (!words.wereMet) return first.model;

  words.startSecondReading((name) => first.model.hasPublicVariable(name));
  const second = new LpParser(new LinearModel(options), words, options.private);
  await forEachLineAgain(blocks, options, (text, line) => second.addLine(text, line));
  second.finish(warnings);
  return second.model;
}

/** An LP file declares no variables, so a slip of the pen makes a new one. */
function warnAboutMisspelling({ variables }: LinearModel, warnings: Warning[]): void {
  const strays = variables.filter(({ costLine, declared }) => costLine === 0 && !declared);
  if (strays.length === 0 || variables.every(({ cost }) => cost === 0)) return;
  const message = `In a row but not in the objective, so perhaps misspelt: ${quoteVariables(strays)}. Names are public, so give every variable a cost, if only 0.`;
  warnings.push({ code: "not-in-objective", message });
}

/** A row such as "3 <= x" swallows an unnamed "+ y <= 4" below it, which "x >= 3" would not. */
function checkRunOns({ rows }: LinearModel, wanted: string | RegExp, warnings: Warning[]): void {
  const unnamedArePeople = mayBePerson("", wanted);
  const doubtful = rows.filter(
    ({ name, unclearLine }) => unclearLine && (unnamedArePeople || mayBePerson(name, wanted)),
  );
  const unnamed = doubtful.find(({ name }) => name === "");
  if (unnamed?.unclearLine) {
    const message = `this may be the rest of ${nameOf(unnamed)}, or another person's row. Give each row a name.`;
    throw lineError(unnamed.unclearLine, message);
  }
  if (doubtful.length === 0) return;
  const places = doubtful.map((row) => `line ${row.unclearLine} after ${nameOf(row)}`);
  const message = `Could be the rest of a row, or a row with no name: ${listSome(places)}. Check that every row has a name, or put each range on one line.`;
  warnings.push({ code: "unclear-rows", message });
}

/**
 * Reads a CPLEX LP file in which the rows that `private` names are people. All other rows become
 * public `rules`, which always hold, and integer variables are kept.
 */
export function readLp(source: Source, options: ReadOptions & PrivateRows): Promise<PrivateModel>;
/**
 * Reads a CPLEX LP file as a packing, covering or mixed problem, also when its signs are flipped.
 * Every constraint becomes a private row, which may be violated; the Bounds section always holds.
 *
 * Rejects with a `PrivateLpError`: `parse` for bad syntax, `invalid-problem` for a valid file that
 * is not a positive LP, `invalid-options`, `too-large` or `load-failed`.
 */
export function readLp(source: Source, options?: ReadOptions): Promise<Model>;
export async function readLp(
  source: Source,
  options: ReadOptions & Partial<PrivateRows> = {},
): Promise<Model | PrivateModel> {
  checkOptions(options, lpRules);
  const warnings: Warning[] = [];
  const words = new OddWords(options.private !== undefined);
  const model = await parse(source, options, words, warnings);
  removeWriterHelpers(model);
  try {
    if (options.private === undefined) {
      warnAboutMisspelling(model, warnings);
      return toPositiveProblem(model, warnings);
    }
    checkRunOns(model, options.private, warnings);
    sortVariables(model);
    return toPrivateProblem(model, options.private, warnings);
  } catch (error) {
    const hints = words.warnings().map(({ message }) => message);
    if (!(error instanceof PrivateLpError) || hints.length === 0) throw error;
    throw new PrivateLpError(error.code, [error.message, ...hints].join(" "));
  }
}
