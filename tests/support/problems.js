// Generated problems, and the three forms of a matrix. It runs in Node and in a page.
import { seededRandom } from "./random.js";

/** Options for a repeatable solve. */
export const SEEDED = Object.freeze({ epsilon: 1, delta: 1e-6, unsafeSeed: 1 });

/** Rows whose entries are multiples of 1/64, and so the same in 32 and 64 bits. None is empty. */
export function randomRows({ rows, cols, density = 1, seed = 1 }) {
  const random = seededRandom(seed);
  const entry = (j) => Math.ceil((random() ** 2 * 64 + 1) * (1 + (j % 3))) / 64;
  return Array.from({ length: rows }, (_, i) =>
    Array.from({ length: cols }, (_, j) => (j === i % cols || random() < density ? entry(j) : 0)),
  );
}

/** A flat matrix that is quick to make at any size. */
export function largeMatrix(rows, cols) {
  const random = seededRandom(rows);
  const data = new Float32Array(rows * cols);
  const period = Math.min(data.length, 1009 * cols);
  for (let k = 0; k < period; k++) data[k] = random() ** 2;
  for (let filled = period; filled < data.length; filled *= 2) data.copyWithin(filled, 0, filled);
  return { rows, cols, data };
}

export function toFlat(rows, Values = Float64Array) {
  return { rows: rows.length, cols: rows[0].length, data: Values.from(rows.flat()) };
}

export function toCsr(rows, Values = Float64Array, Indices = Uint32Array) {
  const [indptr, indices, data] = [[0], [], []];
  for (const row of rows) {
    row.forEach((value, j) => {
      if (value === 0) return;
      indices.push(j);
      data.push(value);
    });
    indptr.push(data.length);
  }
  return {
    rows: rows.length,
    cols: rows[0].length,
    indptr: Indices.from(indptr),
    indices: Indices.from(indices),
    data: Values.from(data),
  };
}

/** A packing or covering problem on `A`, in any form, with costs that differ by column. */
export function problemOf(kind, A, b) {
  const costs = Array.from({ length: A.cols ?? A[0].length }, (_, j) => 1 + (j % 2));
  return { [kind === "packing" ? "maximize" : "minimize"]: costs, [kind]: { A, b } };
}

/** A mixed problem that x = (1, …, 1) meets with 30% to spare on every row. */
export function plantedMixed({ rows, cols }) {
  const block = (seed, slack) => {
    const A = randomRows({ rows, cols, seed });
    return { A, b: A.map((row) => slack * row.reduce((sum, value) => sum + value)) };
  };
  return { packing: block(1, 1.3), covering: block(2, 0.7) };
}
