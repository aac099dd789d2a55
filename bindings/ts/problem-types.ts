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

/** The private part of a problem. */
export interface Constraints {
  A: Matrix;
  /** One bound for all rows, or one per row. Default 1. */
  b?: number | Numbers;
}

/** Public facts about the variables. */
export interface Variables {
  /** Always holds in the answer. One number, or one per variable. Default 0. */
  lower?: number | Numbers;
  /** Always holds in the answer. One number, or one per variable. Default Infinity. */
  upper?: number | Numbers;
  /** Used in warnings and errors. */
  names?: readonly string[];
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

export type Problem = PackingProblem | CoveringProblem | MixedProblem;

/** Something worth acting on that did not stop the call. */
export interface Warning {
  code: string;
  message: string;
}
