import { allocate } from "../allocate.js";
import type { LinearModel } from "./linear-model.js";

export interface SparseRows {
  rows: number;
  cols: number;
  indptr: Uint32Array;
  indices: Uint32Array;
  data: Float64Array;
}

function emptyRows(rows: number, cols: number, entries: number): SparseRows {
  return allocate(() => ({
    rows,
    cols,
    indptr: new Uint32Array(rows + 1),
    indices: new Uint32Array(entries),
    data: new Float64Array(entries),
  }));
}

/** Groups the model's entries by row, and adds up those of a variable that a row names twice. */
export function groupByRow(model: LinearModel): SparseRows {
  const matrix = emptyRows(model.rows.length, model.variables.length, model.entries);
  const { rows, cols, indptr, indices, data } = matrix;
  const ends = new Uint32Array(rows + 1);
  for (let entry = 0; entry < model.entries; entry++) ends[model.entryRows[entry] + 1]++;
  for (let row = 0; row < rows; row++) ends[row + 1] += ends[row];
  // Filling a row moves its mark from its start to its end.
  for (let entry = 0; entry < model.entries; entry++) {
    const place = ends[model.entryRows[entry]]++;
    indices[place] = model.entryColumns[entry];
    data[place] = model.entryValues[entry];
  }

  const lastPlace = new Float64Array(cols).fill(-1);
  let kept = 0;
  for (let row = 0, entry = 0; row < rows; row++) {
    for (; entry < ends[row]; entry++) {
      const column = indices[entry];
      if (lastPlace[column] >= indptr[row]) {
        data[lastPlace[column]] += data[entry];
        continue;
      }
      lastPlace[column] = kept;
      indices[kept] = column;
      data[kept++] = data[entry];
    }
    indptr[row + 1] = kept;
  }
  return matrix;
}

/** Copies some rows, without their zeros and their signs. Row -1 has no entries. */
export function copyMagnitudes(source: SparseRows, rows: readonly number[]): SparseRows {
  let entries = 0;
  const startOf = (row: number): number => source.indptr[Math.max(row, 0)];
  for (const row of rows) {
    for (let entry = startOf(row); entry < startOf(row + 1); entry++) {
      if (source.data[entry] !== 0) entries++;
    }
  }
  const copy = emptyRows(rows.length, source.cols, entries);
  let place = 0;
  rows.forEach((row, index) => {
    for (let entry = startOf(row); entry < startOf(row + 1); entry++) {
      if (source.data[entry] === 0) continue;
      copy.indices[place] = source.indices[entry];
      copy.data[place++] = Math.abs(source.data[entry]);
    }
    copy.indptr[index + 1] = place;
  });
  return copy;
}
