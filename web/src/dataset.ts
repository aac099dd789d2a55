// A problem together with the words and pictures that the page needs to explain it.
import type { Constraints, Problem, ProblemSize } from "private-lp";
import type { Place } from "./stories/places.ts";

export type Side = "packing" | "covering";

/** Public wording. None of it is derived from the rows. */
export interface Wording {
  /** Who the rows are, in the plural: "voters". */
  people: string;
  /** What happens to those whose row is violated: "left out". */
  missed: string;
  /** What c·x is. A mixed problem has none. */
  objective?: string;
  formatObjective?: (value: number) => string;
  /** What x is. */
  solution: string;
  formatValue: (value: number) => string;
  /** What a row's load is, for each block that the problem has. */
  loads: Partial<Record<Side, string>>;
}

/** A few private rows, as text. */
export interface Sample {
  header: string[];
  rows: string[][];
}

export interface Geography {
  borders: Place[][];
  masts: Place[];
  /** Private: home i is row i of both blocks. */
  homes: Place[];
}

export interface Dataset {
  problem: Problem;
  names: readonly string[];
  wording: Wording;
  /** What shares on the page are shares of. Half the rows, if everyone is in both blocks. */
  headcount: number;
  rowsPerPerson: number;
  /** Where an example's rows come from. It travels with the exports. */
  credit?: string;
  sample?: Sample;
  geography?: Geography;
}

export function rowsIn(block: Constraints | undefined): number {
  if (!block) return 0;
  return "rows" in block.A ? block.A.rows : block.A.length;
}

export function totalRows({ packing, covering }: Problem): number {
  return rowsIn(packing) + rowsIn(covering);
}

export function kindOf({ packing, covering }: Problem): ProblemSize["kind"] {
  if (packing && covering) return "mixed";
  return packing ? "packing" : "covering";
}

export function sizeOf({ problem, names }: Dataset): ProblemSize {
  const kind = kindOf(problem);
  const cols = names.length;
  if (kind !== "mixed") return { kind, cols, rows: totalRows(problem) };
  const rows = { packing: rowsIn(problem.packing), covering: rowsIn(problem.covering) };
  return { kind, cols, rows };
}
