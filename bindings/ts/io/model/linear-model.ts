import type { PrivateLpError } from "../../errors.js";
import { allocate } from "../allocate.js";
import { lineError, tooManyEntries } from "../messages.js";
import type { PrivateRows, ReadOptions } from "../types.js";

export interface Limits {
  lower: number;
  upper: number;
}

export interface Variable {
  name: string;
  index: number;
  cost: number;
  lower: number;
  upper: number;
  integer: boolean;
  /** Whether a bound, or a list of integers or binaries, names it. */
  declared: boolean;
  /** Where its cost and its bounds were last set, for messages. */
  costLine: number;
  boundLine: number;
}

/** The constraint `lower ≤ a·x ≤ upper`; a side that is absent is infinite. */
export interface Row {
  /** "" if the file gives none. */
  name: string;
  line: number;
  lower: number;
  upper: number;
  /** A line that could be the rest of this row as well as an unnamed row of its own. */
  unclearLine?: number;
}

/** The most that CPLEX and Gurobi write. */
export const longestName = 255;

const defaultMaxEntries = 2 ** 25;
// Each is an object on the heap, whose exhaustion cannot be caught.
const mostRowsAndVariables = 5_000_000;
// Most writers spell infinity as 1e30.
const infiniteFrom = 1e30;
/** CPLEX spells it so, and HiGHS agrees. But a right-hand side this large may also be meant. */
const hugeLimit = 1e20;

export function asLimit(value: number): number {
  return Math.abs(value) >= infiniteFrom ? value * Infinity : value;
}

/** The limits without a huge one that only stands for having none. */
export function withoutHuge({ lower, upper }: Limits): Limits {
  return {
    lower: lower <= -hugeLimit && upper > -hugeLimit ? -Infinity : lower,
    upper: upper >= hugeLimit && lower < hugeLimit ? Infinity : upper,
  };
}

/** For a valid file that needs more than a linear program. */
export function unsupported(line: number, feature: string): PrivateLpError {
  const message = `a positive LP has no ${feature}. Remove that part of the model.`;
  return lineError(line, message, "invalid-problem");
}

function doubled<Values extends Uint32Array | Float64Array>(values: Values): Values {
  const Type = values.constructor as new (length: number) => Values;
  const larger = allocate(() => new Type(2 * values.length));
  larger.set(values);
  return larger;
}

/** Any linear program, as its file states it. Both parsers fill one. */
export class LinearModel {
  maximize = false;
  constant = 0;
  /** Whether variables that the file's writer added were removed. */
  hadHelpers = false;
  /** The row of an MPS file that became the objective only by coming first. */
  objectiveName = "";
  variables: Variable[] = [];
  rows: Row[] = [];
  /** The coefficients in file order. A pair of row and column may occur more than once. */
  entries = 0;
  entryRows = new Uint32Array(64);
  entryColumns = new Uint32Array(64);
  entryValues = new Float64Array(64);
  private readonly variablesByName = new Map<string, Variable>();

  readonly maxEntries: number;
  /** Then what a row holds must not change how anything else is read. */
  readonly hasPrivateRows: boolean;

  constructor(options: ReadOptions & Partial<PrivateRows>) {
    this.maxEntries = options.maxEntries ?? defaultMaxEntries;
    this.hasPrivateRows = options.private !== undefined;
  }

  findVariable(name: string): Variable | undefined {
    return this.variablesByName.get(name);
  }

  /** Whether there is such a variable, and more than a person's row may say so. */
  hasPublicVariable(name: string): boolean {
    const variable = this.variablesByName.get(name);
    if (!variable) return false;
    return !this.hasPrivateRows || variable.costLine > 0 || variable.declared;
  }

  /** The variable of this name, which is added if it is new. */
  variable(name: string, line: number): Variable {
    let variable = this.variablesByName.get(name);
    if (variable) return variable;
    this.checkRoom(line);
    variable = {
      name,
      index: this.variables.length,
      cost: 0,
      lower: 0,
      upper: Infinity,
      integer: false,
      declared: false,
      costLine: 0,
      boundLine: 0,
    };
    this.variables.push(variable);
    this.variablesByName.set(name, variable);
    return variable;
  }

  /** Returns the index of the row. */
  addRow(row: Row): number {
    this.checkRoom(row.line);
    return this.rows.push(row) - 1;
  }

  addEntry(row: number, variable: Variable, value: number, line: number): void {
    if (this.entries >= this.maxEntries) throw tooManyEntries(line, this.maxEntries);
    if (this.entries === this.entryValues.length) {
      this.entryRows = doubled(this.entryRows);
      this.entryColumns = doubled(this.entryColumns);
      this.entryValues = doubled(this.entryValues);
    }
    this.entryRows[this.entries] = row;
    this.entryColumns[this.entries] = variable.index;
    this.entryValues[this.entries++] = value;
  }

  /** Keeps only these variables, in this order, and the rows that pass the test. */
  restrictTo(variables: Variable[], keepsRow: (row: Row) => boolean = () => true): void {
    const columnOf = new Int32Array(this.variables.length).fill(-1);
    variables.forEach((variable, index) => {
      columnOf[variable.index] = index;
      variable.index = index;
    });
    let rows = 0;
    const rowOf = Int32Array.from(this.rows, (row) => (keepsRow(row) ? rows++ : -1));
    let kept = 0;
    for (let entry = 0; entry < this.entries; entry++) {
      const [row, column] = [rowOf[this.entryRows[entry]], columnOf[this.entryColumns[entry]]];
      if (row < 0 || column < 0) continue;
      this.entryRows[kept] = row;
      this.entryColumns[kept] = column;
      this.entryValues[kept++] = this.entryValues[entry];
    }
    this.entries = kept;
    this.variables = variables;
    this.rows = this.rows.filter((_, index) => rowOf[index] >= 0);
  }

  /** `rows` lets a parser count those that it keeps out of the model. */
  checkRoom(line: number, rows = this.rows.length): void {
    if (rows + this.variables.length < mostRowsAndVariables) return;
    const message = `the model has more than ${mostRowsAndVariables} rows and variables. Pass a matrix to \`solve\` instead.`;
    throw lineError(line, message, "too-large");
  }
}
