import { PrivateLpError } from "../../errors.js";
import type { Constraints, Warning } from "../../problem-types.js";
import { lineError, listSome, quote } from "../messages.js";
import type { Model } from "../types.js";
import type { LinearModel, Row, Variable } from "./linear-model.js";
import { copyMagnitudes, groupByRow, type SparseRows } from "./sparse-rows.js";

type Kind = "packing" | "covering" | "mixed";

/** The rows of the file that make up one block, with their bounds. */
interface Block {
  rows: number[];
  b: number[];
}

function notPositive(line: number, message: string): PrivateLpError {
  return lineError(line, message, "invalid-problem");
}

function nameOf(row: Row): string {
  return row.name === "" ? `the row on line ${row.line}` : `row ${quote(row.name)}`;
}

/** Whether the objective asks for large x (packing), for small x (covering) or for nothing. */
function kindOfObjective({ variables, maximize }: LinearModel): Kind {
  const priced = variables.filter((variable) => variable.cost !== 0);
  if (priced.length === 0) return "mixed";
  const [first] = priced;
  for (const { name, cost, costLine } of priced) {
    if (!Number.isFinite(cost)) {
      throw notPositive(costLine, `the cost of ${quote(name)} is not finite. Rescale it.`);
    }
    if (cost > 0 === first.cost > 0) continue;
    throw notPositive(
      costLine,
      `the objective gives ${quote(name)} the cost ${cost} but ${quote(first.name)} the cost ${first.cost}. In a positive LP all costs have one sign.`,
    );
  }
  return first.cost > 0 === maximize ? "packing" : "covering";
}

/** The limits of a row once it is written with non-negative coefficients. */
function orient(model: LinearModel, matrix: SparseRows, index: number): [number, number] {
  const row = model.rows[index];
  const term = (entry: number): string =>
    `${matrix.data[entry]} for ${quote(model.variables[matrix.indices[entry]].name)}`;
  let first = -1;
  for (let entry = matrix.indptr[index]; entry < matrix.indptr[index + 1]; entry++) {
    const value = matrix.data[entry];
    if (!Number.isFinite(value)) {
      throw notPositive(row.line, `${nameOf(row)} has the coefficient ${term(entry)}. Rescale it.`);
    }
    if (value === 0) continue;
    if (first < 0) first = entry;
    if (value > 0 === matrix.data[first] > 0) continue;
    throw notPositive(
      row.line,
      `${nameOf(row)} has the coefficients ${term(first)} and ${term(entry)}. In a positive LP those of a row have one sign.`,
    );
  }
  // A row of zeros, such as an empty basket, shows a flipped sign only in its right-hand side.
  const side = Number.isFinite(row.upper) ? row.upper : row.lower;
  const flipped = first < 0 ? side < 0 : matrix.data[first] < 0;
  return flipped ? [0 - row.upper, 0 - row.lower] : [row.lower, row.upper];
}

function wrongSide(row: Row, kind: Kind, isTwoSided: boolean, senseHint: string): PrivateLpError {
  const [goal, allowed, found] =
    kind === "packing" ? ["large", "above", "below"] : ["small", "below", "above"];
  const twoSided = row.lower === row.upper ? "is an equality" : "is a range";
  const fault = isTwoSided ? twoSided : `limits its sum from ${found}`;
  return notPositive(
    row.line,
    `${nameOf(row)} ${fault}, but the objective favours ${goal} values, so rows may only limit from ${allowed}. State a public limit on one variable as a bound, or remove the objective to get a mixed problem.${isTwoSided ? "" : senseHint}`,
  );
}

function sortRows(
  model: LinearModel,
  matrix: SparseRows,
  kind: Kind,
  senseHint: string,
  warnings: Warning[],
): { packing: Block; covering: Block } {
  const packing: Block = { rows: [], b: [] };
  const covering: Block = { rows: [], b: [] };
  const idle: string[] = [];
  const twice: string[] = [];
  model.rows.forEach((row, index) => {
    const [lower, upper] = orient(model, matrix, index);
    if (upper < 0 || lower > upper || lower === Infinity) {
      const message = `no x ≥ 0 can meet ${nameOf(row)}. Check its signs and its right-hand side.`;
      throw notPositive(row.line, message);
    }
    const isEmpty = matrix.data
      .subarray(matrix.indptr[index], matrix.indptr[index + 1])
      .every((value) => value === 0);
    const caps = upper < Infinity && !(isEmpty && kind === "covering");
    const demands = lower > 0;
    if ((kind === "packing" && demands) || (kind === "covering" && caps)) {
      throw wrongSide(row, kind, caps && demands, senseHint);
    }
    // A row that every x ≥ 0 meets is still a person, so it stays where its block can hold it.
    const isLimited = lower > -Infinity || upper < Infinity;
    const covers = demands || (!caps && isLimited && kind !== "packing");
    const packs = caps || (isEmpty && lower === 0 && kind === "packing");
    if (packs) {
      packing.rows.push(index);
      packing.b.push(caps ? upper + 0 : 0);
    }
    if (covers) {
      covering.rows.push(index);
      covering.b.push(Math.max(lower, 0));
    }
    if (packs === covers) (packs ? twice : idle).push(nameOf(row));
  });
  if (idle.length > 0) {
    const message = `Left out because every x ≥ 0 meets them: ${listSome(idle)}.`;
    warnings.push({ code: "rows-dropped", message });
  }
  if (twice.length > 0) {
    const message = `Equalities and ranges became one packing and one covering row each: ${listSome(twice)}. Solve with \`rowsPerPerson: 2\` so that the guarantee covers both, and give equalities a \`tolerance\`.`;
    warnings.push({ code: "two-sided-rows", message });
  }
  return { packing, covering };
}

function checkBounds({ name, lower, upper, boundLine }: Variable): void {
  if (lower < 0) {
    const message = `${quote(name)} has the lower bound ${lower}, but the variables of a positive LP are at least 0. Raise the bound.`;
    throw notPositive(boundLine, message);
  }
  if (lower > upper || lower === Infinity) {
    const message = `no value of ${quote(name)} lies between its bounds ${lower} and ${upper}. Correct them.`;
    throw notPositive(boundLine, message);
  }
}

function warnAboutChanges(model: LinearModel, kind: Kind, warnings: Warning[]): void {
  const quoteNames = (variables: Variable[]): string =>
    listSome(variables.map((variable) => quote(variable.name)));
  const integers = model.variables.filter((variable) => variable.integer);
  if (integers.length > 0) {
    const message = `Integrality is dropped, so these variables may come out as fractions: ${quoteNames(integers)}.`;
    warnings.push({ code: "integrality-dropped", message });
  }
  if (kind !== "mixed" && model.maximize !== (kind === "packing")) {
    const [stated, used] = model.maximize ? ["maximum", "minimum"] : ["minimum", "maximum"];
    const message = `The ${stated} of negative costs became a ${used} of positive ones. Negate \`objective\` to get the file's value.`;
    warnings.push({ code: "objective-negated", message });
  }
  if (model.constant !== 0) {
    const message = `The objective's constant, ${model.constant}, is left out. It changes the objective's value, not x.`;
    warnings.push({ code: "objective-constant", message });
  }
  const inRows = new Uint8Array(model.variables.length);
  for (const column of model.entryColumns.subarray(0, model.entries)) inRows[column] = 1;
  const unused = model.variables.filter(({ index, costLine }) => !inRows[index] && costLine === 0);
  if (unused.length > 0) {
    const message = `In neither the objective nor a row, so perhaps misspelt: ${quoteNames(unused)}.`;
    warnings.push({ code: "unused-variables", message });
  }
}

/**
 * Rewrites a model in one of the three shapes, or names the first cause that prevents it, looking
 * at the objective, then the rows, then the bounds. `senseHint` ends the message about a row that
 * the opposite objective would allow.
 */
export function toPositiveProblem(model: LinearModel, warnings: Warning[], senseHint = ""): Model {
  const kind = kindOfObjective(model);
  const matrix = groupByRow(model);
  const blocks = sortRows(model, matrix, kind, senseHint, warnings);
  model.variables.forEach(checkBounds);
  if (model.variables.length === 0) {
    throw new PrivateLpError("invalid-problem", "The model has no variables. Check the export.");
  }

  const constraints = (block: "packing" | "covering"): Constraints => {
    const { rows, b } = blocks[block];
    if (rows.length > 0) return { A: copyMagnitudes(matrix, rows), b: Float64Array.from(b) };
    const cure =
      kind === "mixed"
        ? "With no objective it needs both packing and covering rows: add them, or an objective"
        : "Add one row per person";
    throw new PrivateLpError("invalid-problem", `The model has no ${block} rows. ${cure}.`);
  };
  const costs = Float64Array.from(model.variables, (variable) => Math.abs(variable.cost));
  const shape =
    kind === "packing"
      ? { maximize: costs, packing: constraints("packing") }
      : kind === "covering"
        ? { minimize: costs, covering: constraints("covering") }
        : { packing: constraints("packing"), covering: constraints("covering") };
  warnAboutChanges(model, kind, warnings);
  const problem = {
    ...shape,
    names: model.variables.map((variable) => variable.name),
    // Adding 0 turns -0 into 0.
    lower: Float64Array.from(model.variables, (variable) => variable.lower + 0),
    upper: Float64Array.from(model.variables, (variable) => variable.upper + 0),
  };
  return { problem, warnings };
}
