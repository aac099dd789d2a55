import { allocate } from "../../allocate.js";
import type { Warning } from "../../../problem-types.js";
import type { Table } from "../../types.js";
import type { TableRecord } from "../records.js";

export const defaultMaxEntries = 2 ** 27;

export type RowsRead = Omit<Table, "warnings">;

/** Turns the records that are people's into a matrix. */
export interface Rows {
  add(record: TableRecord): void;
  /** Uses the rows up. */
  finish(warnings: Warning[]): RowsRead;
}

export function ones(length: number): Float64Array {
  return allocate(() => new Float64Array(length)).fill(1);
}
