// The rows of a model, seen as rows of a positive LP.
import type { PrivateLpError } from "../../errors.js";
import type { Constraints } from "../../problem-types.js";
import { lineError, quote } from "../messages.js";
import type { LinearModel, Row } from "./linear-model.js";
import { copyMagnitudes, type SparseRows } from "./sparse-rows.js";

export const sides = ["packing", "covering"] as const;
export type Side = (typeof sides)[number];

/** The rows of the file that make up one block, with their bounds. Row -1 is a row of zeros. */
export interface Block {
  rows: number[];
  b: number[];
}

export function notPositive(line: number, message: string): PrivateLpError {
  return lineError(line, message, "invalid-problem");
}

export function nameOf(row: Row): string {
  return row.name === "" ? `the row on line ${row.line}` : `row ${quote(row.name)}`;
}

export function toConstraints({ rows, b }: Block, matrix: SparseRows): Constraints {
  return { A: copyMagnitudes(matrix, rows), b: Float64Array.from(b) };
}

/** The row's entries that are not zero, once they are known to be finite. */
export function termsOf(
  model: LinearModel,
  matrix: SparseRows,
  index: number,
): [name: string, value: number][] {
  const terms: [string, number][] = [];
  for (let entry = matrix.indptr[index]; entry < matrix.indptr[index + 1]; entry++) {
    const [{ name }, value] = [model.variables[matrix.indices[entry]], matrix.data[entry]];
    if (!Number.isFinite(value)) {
      const row = model.rows[index];
      throw notPositive(
        row.line,
        `${nameOf(row)} has the coefficient ${value} for ${quote(name)}. Rescale it.`,
      );
    }
    if (value !== 0) terms.push([name, value]);
  }
  return terms;
}

export function impossible(row: Row): PrivateLpError {
  return notPositive(
    row.line,
    `no x ≥ 0 can meet ${nameOf(row)}. Check its signs and its right-hand side.`,
  );
}

/** The sign of a row's entries: 0 if it has none, and NaN if they differ or are not finite. */
function signOf({ indptr, data }: SparseRows, index: number): number {
  let sign = 0;
  for (let entry = indptr[index]; entry < indptr[index + 1]; entry++) {
    const value = data[entry];
    if (!Number.isFinite(value) || sign * value < 0) return NaN;
    sign ||= Math.sign(value);
  }
  return sign;
}

/** The limits of a row once it is written with non-negative coefficients. */
export function orient(
  model: LinearModel,
  matrix: SparseRows,
  index: number,
): { lower: number; upper: number; isEmpty: boolean } {
  const row = model.rows[index];
  const sign = signOf(matrix, index);
  if (Number.isNaN(sign)) {
    const terms = termsOf(model, matrix, index);
    const other = terms.findIndex(([, value]) => value > 0 !== terms[0][1] > 0);
    const both = [terms[0], terms[other]]
      .map(([name, value]) => `${value} for ${quote(name)}`)
      .join(" and ");
    throw notPositive(
      row.line,
      `${nameOf(row)} has the coefficients ${both}. Those of a person's row have one sign. If it is a public rule, leave it out of the rows that \`private\` names.`,
    );
  }
  // A row of zeros, such as an empty basket, shows a flipped sign only in its right-hand side.
  const side = Number.isFinite(row.upper) ? row.upper : row.lower;
  const flipped = (sign || side) < 0;
  const [lower, upper] = flipped ? [0 - row.upper, 0 - row.lower] : [row.lower, row.upper];
  if (upper < 0 || lower > upper || lower === Infinity) throw impossible(row);
  return { lower, upper, isEmpty: sign === 0 };
}
