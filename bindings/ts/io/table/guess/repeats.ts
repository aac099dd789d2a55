import type { Warning } from "../../../problem-types.js";
import { quote } from "../../messages.js";
import { foldName } from "../../names.js";
import type { TableOptions } from "../../types.js";
import type { Column } from "../header.js";
import { classifyCell } from "../numbers.js";
import type { OpenTable } from "../open-table.js";
import type { TableRecord } from "../records.js";
import type { Selection } from "../selection.js";
import { filledCells, typicalRows } from "./columns.js";
import { areWholeNumbers, isPersonName } from "./ids.js";

// The item of a long table, or the year of a panel, stands near its start.
const keyColumns = 4;
const fewestRows = 4;

/** Whether the first column repeats, but never together with the same value of a second that does. */
function isHalfOfKey(rows: readonly TableRecord[], columns: readonly Column[]): boolean {
  const [first, ...others] = columns
    .slice(0, keyColumns)
    .map(({ index }) => filledCells(rows, index));
  const distinct = (cells: readonly string[]): number => new Set(cells).size;
  const repeats = (cells: string[]): boolean =>
    cells.length === rows.length && distinct(cells) > 1 && 3 * distinct(cells) <= 2 * cells.length;
  const isText = (cells: string[]): boolean => cells.every((cell) => classifyCell(cell) === "word");
  if (rows.length < fewestRows || !repeats(first)) return false;
  // Small amounts repeat by chance, but then not in runs.
  const runs = first.filter((cell, row) => cell !== first[row - 1]).length;
  const hasRuns = runs === distinct(first) && rows.length > fewestRows;
  if (!isText(first) && !areWholeNumbers(first)) return false;
  return others.some(
    (second) =>
      repeats(second) &&
      (isText(second) || (hasRuns && areWholeNumbers(second))) &&
      distinct(first.map((cell, row) => `${cell}\n${second[row]}`)) === rows.length,
  );
}

/** Notices that one person has several records, each of which would get a person's protection. */
export class RepeatWatch {
  private readonly column: Column | undefined;
  /** The ids at the start. A table that is sorted by item repeats them only much later. */
  private readonly seen = new Set<string>();
  private repeated: string | undefined;

  constructor(table: OpenTable, { unread, person }: Selection, options: TableOptions) {
    if (person) return;
    const rows = typicalRows(table.body, table.columns.length);
    // Different people share a name, and "household" may be a kind of spending.
    const labels = unread.filter(({ name }) => isPersonName(name) && foldName(name) !== "name");
    const [first] = table.columns;
    const isGuessed = !options.columns || unread.includes(first);
    const isNamedCode = isPersonName(first.name) && areWholeNumbers(filledCells(rows, first.index));
    // Such as "h17", whatever the column is called.
    const isCode = filledCells(rows, first.index).every((cell) => /^\p{L}+[-_]?\d+$/u.test(cell));
    const repeatsOften = 3 * new Set(filledCells(rows, first.index)).size <= 2 * rows.length;
    const isKey =
      isGuessed && (((isNamedCode || isCode) && repeatsOften) || isHalfOfKey(rows, table.columns));
    // A plain "id" may number the records, and a second column the people.
    this.column = labels.find(({ name }) => foldName(name) !== "id") ?? (isKey ? first : labels[0]);
    for (const id of this.column ? filledCells(rows, this.column.index) : []) {
      if (this.seen.has(id)) this.repeated ??= id;
      this.seen.add(id);
    }
  }

  add(records: readonly TableRecord[]): void {
    if (!this.column || this.repeated !== undefined) return;
    this.repeated = filledCells(records, this.column.index).find((id) => this.seen.has(id));
  }

  warnings(): Warning[] {
    if (!this.column || this.repeated === undefined) return [];
    const message = `The column ${quote(this.column.name)} repeats ${quote(this.repeated)}, but each line was taken for a person. If lines belong together, name the column in \`person\`, and for a long table pass \`item\` and \`amount\` too.`;
    return [{ code: "repeated-people", message }];
  }
}
