// Cuts a block into chunks for the core, so that no second copy of the matrix ever exists.
import type { RowChunk } from "../core/module.js";
import type { Block, FlatRows, NestedRows, SparseRows } from "./block.js";
import {
  copyNumbers,
  invalidProblem,
  isFloats,
  isList,
  isTyped,
  notANumber,
  readSizedList,
  type List,
} from "./lists.js";
import type { RowOwners } from "./roster.js";
import { mismatch, tagOf } from "./values.js";

/** A chunk stays in cache, and takes far longer than its message to a worker. */
const CHUNK_ENTRIES = 2 ** 19;
const CHUNK_ROWS = 2 ** 14;

/** Rows `first` up to `end` of a matrix. */
type Slice = Omit<RowChunk, "side" | "bounds"> & { first: number; end: number };

/** A chunk's arrays are views of the caller's, or scratch that the next chunk overwrites. */
export function* chunksOf({ side, matrix, b }: Block, owners: RowOwners = {}): Generator<RowChunk> {
  const name = `${side}.A`;
  if (matrix.form === "flat" && matrix.data.length < matrix.rows * matrix.cols) {
    throw invalidProblem(
      `${name}.data was transferred or shrunk. Leave it unchanged until the solve settles.`,
    );
  }
  const scratch = new Float64Array(Math.min(matrix.rows, CHUNK_ROWS));
  if (typeof b === "number") scratch.fill(b);
  const slices = matrix.form === "sparse" ? sparseSlices(name, matrix) : denseSlices(name, matrix);
  for (const { first, end, ...arrays } of slices) {
    const bounds = scratch.subarray(0, end - first);
    if (typeof b !== "number") copyNumbers(b, first, bounds, (row) => `${side}.b of row ${row}`);
    const people = owners.people?.subarray(first, end);
    yield { side, bounds, people, groups: owners.groups?.subarray(first, end), ...arrays };
  }
}

/** Gives views of floats, and copies of anything else, up to `capacity` numbers at a time. */
function valueReader(
  data: List,
  capacity: number,
  place: (index: number) => string,
): (start: number, stop: number) => Float32Array | Float64Array {
  if (isFloats(data)) return (start, stop) => data.subarray(start, stop);
  const scratch = new Float64Array(capacity);
  return (start, stop) => copyNumbers(data, start, scratch.subarray(0, stop - start), place);
}

function* denseSlices(name: string, matrix: NestedRows | FlatRows): Generator<Slice> {
  const { rows, cols } = matrix;
  const step = Math.min(rows, CHUNK_ROWS, Math.ceil(CHUNK_ENTRIES / cols));
  const place = (k: number): string => `${name} row ${Math.floor(k / cols)}, column ${k % cols}`;
  const read =
    matrix.form === "flat"
      ? valueReader(matrix.data, step * cols, place)
      : nestedReader(name, matrix, step * cols, place);
  for (let first = 0; first < rows; first += step) {
    const end = Math.min(rows, first + step);
    yield { first, end, values: read(first * cols, end * cols) };
  }
}

/** Reads whole rows of an array of rows, addressed as if it were flat. */
function nestedReader(
  name: string,
  { list, cols }: NestedRows,
  capacity: number,
  place: (index: number) => string,
): (start: number, stop: number) => Float64Array {
  const scratch = new Float64Array(capacity);
  return (start, stop) => {
    for (let i = start / cols, offset = 0; offset < stop - start; i++, offset += cols) {
      const row = list[i] as List;
      if (!isList(row) || row.length !== cols) {
        readSizedList(`${name} row ${i}`, row, cols, "every row as many entries as row 0");
      }
      if (isTyped(row)) {
        scratch.set(row, offset);
        continue;
      }
      for (let j = 0; j < cols; j++) {
        const value = row[j];
        if (typeof value !== "number") throw notANumber(place(i * cols + j), value);
        scratch[offset + j] = value;
      }
    }
    return scratch.subarray(0, stop - start);
  };
}

function* sparseSlices(name: string, matrix: SparseRows): Generator<Slice> {
  const { rows, cols, data } = matrix;
  const capacity = Math.min(data.length, CHUNK_ENTRIES + cols);
  const offsets = new Uint32Array(Math.min(rows, CHUNK_ROWS) + 1);
  const readValues = valueReader(data, capacity, (k) => placeOfEntry(name, "data", matrix, k));
  const readIndices = indexReader(name, matrix, capacity);
  for (let first = 0, start = 0; first < rows;) {
    let end = first;
    let stop = start;
    while (end < rows && end - first < CHUNK_ROWS && stop - start < CHUNK_ENTRIES) {
      stop = endOfRow(name, matrix, end++, stop);
      offsets[end - first] = stop - start;
    }
    const indptr = offsets.subarray(0, end - first + 1);
    const indices = readIndices(start, stop);
    yield { first, end, indptr, indices, values: readValues(start, stop) };
    first = end;
    start = stop;
  }
}

function endOfRow(name: string, matrix: SparseRows, row: number, start: number): number {
  const { indptr, cols, data } = matrix;
  const stop = indptr[row + 1] as number;
  if (!Number.isInteger(stop) || stop < start || stop > data.length) {
    const place = `${name}.indptr[${row + 1}], the end of row ${row},`;
    const expected = `a whole number from ${start} (the row's start) to ${data.length}`;
    throw mismatch("invalid-problem", place, expected, stop);
  }
  if (stop - start > cols) {
    throw invalidProblem(
      `${name} row ${row} has ${stop - start} entries, but there are ${cols} columns. ` +
        "List each column at most once in a row.",
    );
  }
  return stop;
}

/** An index that would wrap or round in a Uint32Array is caught here, as the core cannot see it. */
function indexReader(
  name: string,
  matrix: SparseRows,
  capacity: number,
): (start: number, stop: number) => Uint32Array {
  const { indices, cols } = matrix;
  if (tagOf(indices) === "Uint32Array") {
    return (start, stop) => (indices as Uint32Array).subarray(start, stop);
  }
  const scratch = new Uint32Array(capacity);
  return (start, stop) => {
    for (let k = start; k < stop; k++) {
      const column = indices[k];
      if (typeof column !== "number" || column >>> 0 !== column) {
        const place = placeOfEntry(name, "indices", matrix, k);
        throw mismatch("invalid-problem", place, `a column from 0 to ${cols - 1}`, column);
      }
      scratch[k - start] = column;
    }
    return scratch.subarray(0, stop - start);
  };
}

function placeOfEntry(name: string, array: string, { indptr }: SparseRows, k: number): string {
  let row = 0;
  while ((indptr[row + 1] as number) <= k) row++;
  return `${name}.${array}[${k}], in row ${row},`;
}
