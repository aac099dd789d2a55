/** A plain array or a typed array of numbers. */
export type Numbers = ArrayLike<number>;

/** A matrix stored row after row: entry (i, j) is `data[i * cols + j]`. */
export interface DenseMatrix {
  rows: number;
  cols: number;
  data: Numbers;
  indptr?: never;
  indices?: never;
}

/** A matrix in compressed sparse row form: row i is `indptr[i]` up to `indptr[i + 1]`. */
export interface CsrMatrix {
  rows: number;
  cols: number;
  indptr: Numbers;
  /** The column of each entry. A row may list its columns in any order, each at most once. */
  indices: Numbers;
  data: Numbers;
}

/** One row per person, with finite, non-negative entries. It is never changed or detached. */
export type Matrix = readonly Numbers[] | DenseMatrix | CsrMatrix;

/** One id or label per row. The number 7 and the string "7" are the same. */
export type Labels = ArrayLike<string | number>;

/** The private part of a problem. */
export interface Constraints {
  A: Matrix;
  /** One bound for all rows, or one per row. Default 1. */
  b?: number | Numbers;
  /**
   * Whose row each is, in any order. Equal ids, also across blocks, are one person, who misses out
   * if any of their rows is violated. Default: each row is a person.
   */
  person?: Labels;
  /** Each row's group, from the problem's `groups`. */
  group?: Labels;
}

/** A public linear constraint that always holds. It needs `atMost`, `atLeast` or `equals`. */
export interface Rule {
  /** One number per variable, or numbers by name. Any sign. */
  sum: Numbers | Readonly<Record<string, number>>;
  atMost?: number;
  atLeast?: number;
  equals?: number;
  /** Used in errors. */
  name?: string;
}

/** The public part of a problem, but for its objective. */
export interface Variables {
  /** Always holds in the answer. One number, or one per variable. Default 0. */
  lower?: number | Numbers;
  /** Always holds in the answer. One number, or one per variable. Default Infinity. */
  upper?: number | Numbers;
  /** The keys of `result.values` and of rules; also used in warnings and errors. */
  names?: readonly string[];
  /** They hold in the answer and in every progress event. */
  rules?: readonly Rule[];
  /** The variables that are whole numbers: all, or a list of names or indices. */
  integer?: boolean | readonly (string | number)[];
  /** Every label that `group` may hold. This list is public; who is in which group is not. */
  groups?: readonly (string | number)[];
}

/** Maximise c·x with A x ≤ b. */
export interface PackingProblem extends Variables {
  maximize: Numbers;
  packing: Constraints;
  minimize?: never;
  covering?: never;
}

/** Minimise c·x with A x ≥ b. */
export interface CoveringProblem extends Variables {
  minimize: Numbers;
  covering: Constraints;
  maximize?: never;
  packing?: never;
}

/** Find any x that meets both blocks. */
export interface MixedProblem extends Variables {
  packing: Constraints;
  covering: Constraints;
  maximize?: never;
  minimize?: never;
}

/** Maximise or minimise c·x under both blocks. */
export type MixedObjectiveProblem = Variables & { packing: Constraints; covering: Constraints } & (
    { maximize: Numbers; minimize?: never } | { minimize: Numbers; maximize?: never }
  );

/** Serve as many people as the rules and bounds allow. */
export type ServingProblem = Variables & { maximize?: never; minimize?: never } & (
    { packing: Constraints; covering?: never } | { covering: Constraints; packing?: never }
  );

/** The objective is the sum of A·x over all rows, such as all bills. It is estimated privately. */
export type TotalProblem =
  | (Omit<PackingProblem, "maximize"> & { maximize: "total" })
  | (Omit<CoveringProblem, "minimize"> & { minimize: "total" });

/** The three classic shapes. */
export type Problem = PackingProblem | CoveringProblem | MixedProblem;

/** Everything that `solve` takes. */
export type AnyProblem = Problem | MixedObjectiveProblem | ServingProblem | TotalProblem;

/** Something worth acting on that did not stop the call. */
export interface Warning {
  code: string;
  message: string;
}
