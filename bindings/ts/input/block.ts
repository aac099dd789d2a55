// Recognises the form and size of one block of constraints, without reading its rows.
import type { Side } from "../core/module.js";
import { invalidProblem, isList, readList, readSizedList, type List } from "./lists.js";
import { mismatch, readCount, readFields, tagOf } from "./values.js";

interface Sized {
  rows: number;
  cols: number;
}

export interface NestedRows extends Sized {
  form: "nested";
  list: readonly unknown[];
}

export interface FlatRows extends Sized {
  form: "flat";
  data: List;
}

export interface SparseRows extends Sized {
  form: "sparse";
  indptr: List;
  indices: List;
  data: List;
}

export interface Block {
  side: Side;
  matrix: NestedRows | FlatRows | SparseRows;
  b: number | List;
  person?: List;
  group?: List;
}

const CODE = "invalid-problem";
const BLOCK_KEYS = ["A", "b", "person", "group"];
const MATRIX_KEYS = ["rows", "cols", "data", "indptr", "indices"];

export function readBlock(side: Side, constraints: unknown): Block {
  const { A, b = 1, person, group } = readFields(CODE, side, constraints, BLOCK_KEYS);
  const matrix = readMatrix(`${side}.A`, A);
  if (typeof b !== "number" && !isList(b)) {
    throw mismatch(CODE, `${side}.b`, "a number, or an array with one number per row", b);
  }
  return {
    side,
    matrix,
    b,
    person: readLabels(`${side}.person`, person),
    group: readLabels(`${side}.group`, group),
  };
}

function readLabels(name: string, labels: unknown): List | undefined {
  if (labels === undefined || isList(labels)) return labels;
  throw mismatch(CODE, name, "an array with one string or number per row", labels);
}

function readMatrix(name: string, A: unknown): Block["matrix"] {
  if (Array.isArray(A)) {
    if (A.length === 0) throw invalidProblem(`${name} has no rows. Give one row per person.`);
    const cols = readList(`${name} row 0`, A[0]).length;
    if (cols === 0) throw invalidProblem(`${name} row 0 is empty. Give one entry per variable.`);
    return { form: "nested", rows: A.length, cols, list: A };
  }
  if (tagOf(A) !== "Object") {
    const forms = "an array of rows, { rows, cols, data } or { rows, cols, indptr, indices, data }";
    throw mismatch(CODE, name, forms, A);
  }
  const fields = readFields(CODE, name, A, MATRIX_KEYS);
  const rows = readCount(`${name}.rows`, fields.rows);
  const cols = readCount(`${name}.cols`, fields.cols);
  const data = readList(`${name}.data`, fields.data);
  if (fields.indptr === undefined && fields.indices === undefined) {
    return { form: "flat", rows, cols, data };
  }
  const indptr = readList(`${name}.indptr`, fields.indptr);
  const indices = readList(`${name}.indices`, fields.indices);
  return { form: "sparse", rows, cols, indptr, indices, data };
}

/** Checks that the arrays are as long as the stated size says. */
export function checkLengths({ side, matrix, b, person, group }: Block): void {
  const name = `${side}.A`;
  if (typeof b !== "number") readSizedList(`${side}.b`, b, matrix.rows, "one number per row");
  if (person) readSizedList(`${side}.person`, person, matrix.rows, "one id per row");
  if (group) readSizedList(`${side}.group`, group, matrix.rows, "one label per row");
  if (matrix.form === "flat") {
    const { rows, cols, data } = matrix;
    readSizedList(`${name}.data`, data, rows * cols, `rows × cols = ${rows} × ${cols} numbers`);
  } else if (matrix.form === "sparse") {
    const { rows, indptr, indices, data } = matrix;
    readSizedList(`${name}.indptr`, indptr, rows + 1, "one offset per row, then the end");
    readSizedList(`${name}.indices`, indices, data.length, "one column per entry of data");
    if (indptr[0] !== 0) throw mismatch(CODE, `${name}.indptr[0]`, "0", indptr[0]);
    if (indptr[rows] !== data.length) {
      const expected = `${data.length}, the length of data`;
      throw mismatch(CODE, `${name}.indptr[${rows}]`, expected, indptr[rows]);
    }
  }
}
