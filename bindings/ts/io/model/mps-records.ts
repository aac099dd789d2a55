import { quote } from "../messages.js";
import type { LinearModel, Variable } from "./linear-model.js";
import { numberIn, type Attempt } from "./mps-fields.js";

/** A row as the ROWS, RHS and RANGES sections describe it. */
export interface MpsRow {
  name: string;
  type: "N" | "L" | "G" | "E";
  /** Its place in the model; -1 if it has none. */
  index: number;
  rhs: number | undefined;
  range: number | undefined;
  /** The column that gave it a coefficient last. */
  lastColumn: Variable | undefined;
}

/** A line of COLUMNS, RHS or RANGES: a column's or a set's name, and values for rows. */
export interface RowValues {
  owner: string;
  values: [row: MpsRow, value: number][];
}

export interface BoundRecord {
  type: string;
  set: string;
  variable: Variable;
  value: number;
}

const boundsWithValue = ["UP", "LO", "FX", "UI", "LI"];
const boundsWithoutValue = ["FR", "MI", "PL", "BV", "SC", "SI"];

export function parseRow(fields: string[]): Attempt<Pick<MpsRow, "type" | "name">> {
  const type = fields[0]?.toUpperCase();
  if (fields.length === 2 && (type === "N" || type === "L" || type === "G" || type === "E")) {
    return { type, name: fields[1] };
  }
  return "expected a row's type (N, L, G or E) and its name";
}

/** The owner is "" where the line starts with a row's name, as RHS and RANGES allow. */
export function parseRowValues(
  fields: string[],
  rows: ReadonlyMap<string, MpsRow>,
  needsOwner: boolean,
): Attempt<RowValues> {
  const start = fields.length % 2;
  if (fields.length < 2 || (needsOwner && start === 0)) {
    return "expected a name, then pairs of a row and a number";
  }
  const values: RowValues["values"] = [];
  for (let at = start; at < fields.length; at += 2) {
    const row = rows.get(fields[at]);
    if (!row) return `${quote(fields[at])} is no row. Correct the name or add it to ROWS`;
    const value = numberIn(fields[at + 1]);
    if (Number.isNaN(value)) return `expected a number such as 1.5, not ${quote(fields[at + 1])}`;
    values.push([row, value]);
  }
  return { owner: start === 1 ? fields[0] : "", values };
}

export function parseBound(fields: string[], model: LinearModel): Attempt<BoundRecord> {
  const type = fields[0]?.toUpperCase();
  const needsValue = boundsWithValue.includes(type);
  if (!needsValue && !boundsWithoutValue.includes(type)) {
    return "expected a bound's type (UP, LO, FX, FR, MI, PL, BV, LI or UI)";
  }
  if (fields.length > 4 || fields.length < (needsValue ? 3 : 2)) {
    return "expected a bound's type, the name of its set, a column and a number";
  }
  // The set's name may be missing, and some writers give a value to types that need none.
  const endsInColumn = fields.length === 3 && !needsValue && model.findVariable(fields[2]);
  const at = fields.length === 4 || endsInColumn ? 2 : 1;
  const value = numberIn(fields[at + 1]);
  if (at + 1 < fields.length && Number.isNaN(value)) {
    return needsValue
      ? `expected a number such as 1.5, not ${quote(fields[at + 1])}`
      : `${quote(fields[at + 1])} is no column. Correct the name or add it to COLUMNS`;
  }
  const variable = model.findVariable(fields[at]);
  if (!variable) return `${quote(fields[at])} is no column. Correct the name or add it to COLUMNS`;
  return { type, set: at === 2 ? fields[1] : "", variable, value };
}

export function applyBound({ type, variable }: BoundRecord, value: number): void {
  if (["LO", "LI", "FX"].includes(type)) variable.lower = value;
  if (["UP", "UI", "FX"].includes(type)) variable.upper = value;
  if (type === "FR" || type === "MI") variable.lower = -Infinity;
  if (type === "FR" || type === "PL") variable.upper = Infinity;
  if (type === "BV") [variable.lower, variable.upper] = [0, 1];
  if (["BV", "LI", "UI"].includes(type)) variable.integer = true;
}

/** A range extends a row away from its right-hand side; for an equality its sign says which way. */
export function limitsOf({ type, rhs = 0, range }: MpsRow): [lower: number, upper: number] {
  if (type === "N") return [-Infinity, Infinity];
  const width = range === undefined ? (type === "E" ? 0 : Infinity) : Math.abs(range);
  const downwards = type === "L" || (type === "E" && (range ?? 0) < 0);
  if (width === Infinity) return downwards ? [-Infinity, rhs] : [rhs, Infinity];
  return downwards ? [rhs - width, rhs] : [rhs, rhs + width];
}
