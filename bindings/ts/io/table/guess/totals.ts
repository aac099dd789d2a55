import type { Table } from "../../types.js";
import type { TableRecord } from "../records.js";

/** A row of the matrix that may sum up others. */
export interface Suspect {
  row: number;
  line: number;
  /** Its text mentions a total or an average, as the name of a person or a firm might too. */
  labelled: boolean;
  /** It lacks the name or id that the row above has. */
  nameless?: boolean;
}

export const marginsLabel = "All";
const totalLabel =
  /^(?:(?:grand|sub)[ -]?)?(?:totals?|sum|totale|totaal|totalt|total général|summe|gesamt(?:summe|ergebnis)?|razem|итого|всего|合计|总计|合計|합계)(?: ?\(.*\))? ?:?$/iu;
const summaryWord = /\b(?:(?:sub)?totals?|sum|suma|somme|summe|gesamt|average|avg|mean|overall)\b/i;

// A spreadsheet rounds each number it shows, but adds up the exact ones.
const roundingShare = 0.005;
// Small tables add up by chance: (1, 2) + (2, 1) = (3, 3). With no label, a row counts as totals
// only if at least this many additions lead to it, plus one for each sum of three digits or more.
const convincingAdditions = 3;
const rowsBetweenChecks = 256;

/** Whether the first cell with anything in it says "Total", and nothing else. */
export function hasTotalLabel(cells: readonly string[]): boolean {
  const first = cells.find((cell) => cell.trim() !== "");
  return first !== undefined && totalLabel.test(first.trim());
}

/** The same, or pandas' label for its margins below a person who has a number there. */
export function isTotalsLine({ cells }: TableRecord, above: TableRecord | undefined): boolean {
  return hasTotalLabel(cells) || (cells[0] === marginsLabel && /^\d+$/.test(above?.cells[0] ?? ""));
}

export function mentionsSummary(cell: string): boolean {
  return summaryWord.test(cell);
}

function hasThreeDigits(value: number): boolean {
  return Number(value.toPrecision(2)) !== value;
}

/** Column sums over some rows. */
class Sums {
  private rows = 0;
  private readonly sums: Float64Array;
  private readonly terms: Uint32Array;

  constructor(private readonly matrix: Table["A"]) {
    this.sums = new Float64Array(matrix.cols);
    this.terms = new Uint32Array(matrix.cols);
  }

  add(row: number): void {
    const { cols, data } = this.matrix;
    for (let column = 0; column < cols; column++) {
      const value = data[row * cols + column];
      this.sums[column] += value;
      if (value > 0) this.terms[column]++;
    }
    this.rows++;
  }

  /** Whether a sum has passed its cell in `row`, which further rows cannot undo. */
  exceeds(row: number): boolean {
    const { cols, data } = this.matrix;
    return this.sums.some((sum, column) => {
      const value = data[row * cols + column];
      return value > 0 && sum - value > roundingShare * value;
    });
  }

  /** How many additions `row` agrees with, as sums or as means; -1 if it is neither. */
  additions(row: number, as: "sums" | "means" = "sums"): number {
    const { cols, data } = this.matrix;
    let additions = 0;
    let lead = 0;
    for (let column = 0; column < cols; column++) {
      const value = data[row * cols + column];
      const expected = this.sums[column] / (as === "means" ? this.rows : 1);
      // A line of totals may leave some columns empty, but it fills most.
      if (value === 0) lead -= Number(expected > 0);
      else if (Math.abs(value - expected) <= roundingShare * value) {
        lead++;
        const isSum = this.terms[column] > 1;
        additions += this.terms[column] - 1 + Number(isSum && hasThreeDigits(value));
      } else return -1;
    }
    return lead > 0 ? additions : -1;
  }
}

/** Labelled rows that sum up all rows above them, or all since the last such row. */
function findLabelled(matrix: Table["A"], suspects: readonly Suspect[]): Suspect[] {
  const found: Suspect[] = [];
  const all = new Sums(matrix);
  let group = new Sums(matrix);
  let row = 0;
  for (const suspect of suspects) {
    if (!suspect.labelled) continue;
    for (; row < suspect.row; row++) {
      all.add(row);
      group.add(row);
    }
    const isMean = row >= matrix.rows - 3 && all.additions(row, "means") > 0;
    if (!isMean && all.additions(row) < 0 && group.additions(row) < 0) continue;
    found.push(suspect);
    group = new Sums(matrix);
    row++;
  }
  return found;
}

/**
 * Checks the arithmetic of the suspects, which come in order and include the first and last row.
 * Returns the rows that are totals, and those that may only look so.
 */
export function findTotals(
  matrix: Table["A"],
  suspects: readonly Suspect[],
): { totals: Suspect[]; doubtful: Suspect[] } {
  const totals = findLabelled(matrix, suspects);
  const doubtful: Suspect[] = [];
  // A word such as "average" on many rows is a category.
  const isRareLabel = suspects.filter((suspect) => suspect.labelled).length <= totals.length + 1;
  const excluded = new Set(totals.map((total) => total.row));
  for (const suspect of [suspects[suspects.length - 1], suspects[0]]) {
    if (excluded.has(suspect.row)) continue;
    const others = new Sums(matrix);
    for (let row = 0; row < matrix.rows; row++) {
      if (row !== suspect.row && !excluded.has(row)) others.add(row);
      if (row % rowsBetweenChecks === 0 && others.exceeds(suspect.row)) break;
    }
    const additions = others.additions(suspect.row);
    // Totals on top are rarer, so they need twice the evidence.
    const needed =
      suspect.labelled || suspect.nameless ? 1 : convincingAdditions * (suspect.row === 0 ? 2 : 1);
    if (additions >= needed) {
      totals.push(suspect);
      excluded.add(suspect.row);
    } else if (additions >= 2 || (suspect.labelled && isRareLabel && suspect.row > 0)) {
      doubtful.push(suspect);
    }
  }
  return { totals: totals.sort((first, second) => first.row - second.row), doubtful };
}
