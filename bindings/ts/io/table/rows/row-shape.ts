import type { Faults } from "../../faults.js";
import { quote } from "../../messages.js";
import type { TableOptions } from "../../types.js";
import type { OpenTable } from "../open-table.js";
import { isBlank, type TableRecord } from "../records.js";
import { namedColumns, type Selection } from "../selection.js";

/** Whether a list takes the rest of each line, as it does unless a later column has a name. */
export function listRunsOn({ header }: OpenTable, { list, open, unread }: Selection): boolean {
  if (!list) return false;
  const isLater = ({ index }: { index: number }): boolean => index > list.index;
  if (header) return !header.names.some((name, index) => name !== "" && isLater({ index }));
  return !unread.some((column) => isLater(column) && !open.includes(column));
}

/** Checks that a record has a cell for each column, and nothing in any other place. */
export class RowShape {
  readonly width: number;
  readonly fewestCells: number;
  private readonly gaps: number[];
  /** Further cells are a list's, or there is no header to say how many a row has. */
  private readonly isOpenEnded: boolean;

  constructor(
    table: OpenTable,
    selection: Selection,
    private readonly faults: Faults,
    private readonly options: TableOptions,
  ) {
    const { columns } = table;
    const { list } = selection;
    const runsOn = listRunsOn(table, selection);
    this.width = runsOn && list ? list.index + 1 : (columns.at(-1)?.index ?? 0) + 1;
    this.isOpenEnded = runsOn || (options.strict === true && !table.header);
    // A guess lets a row lack the text at its end.
    const optional = new Set([
      ...selection.unread.filter(({ kind }) => kind === "text"),
      ...selection.open.filter(({ isYesNo }) => isYesNo),
    ]);
    for (const named of [selection.person, selection.group, selection.item, list]) {
      if (named) optional.delete(named);
    }
    const inside = columns.filter(({ index }) => index < this.width);
    const lastNeeded = inside.findLast((column) => !optional.has(column));
    this.fewestCells = (lastNeeded?.index ?? 0) + 1;
    const used = new Set(columns.map((column) => column.index));
    this.gaps = Array.from({ length: this.width }, (_, at) => at).filter((at) => !used.has(at));
  }

  /** Reports a record that does not. */
  fits(record: TableRecord): boolean {
    const { cells, line } = record;
    if (cells.length < this.fewestCells) {
      this.faults.add(() => ({ place: `${line}`, problem: this.tooShort(record) }));
      return false;
    }
    if (this.isOpenEnded || (cells.length <= this.width && this.gaps.length === 0)) return true;
    const stray =
      this.gaps.find((at) => cells[at]?.trim()) ??
      cells.findIndex((cell, at) => at >= this.width && cell.trim() !== "");
    if (stray < 0) return true;
    this.faults.add(() => ({
      place: `${line}`,
      problem: `column ${stray + 1} holds ${quote(cells[stray])}, but the table has no such column. Put quotes around cells that contain the delimiter, or check \`delimiter\` and \`header\`.${this.listHint()}`,
    }));
    return false;
  }

  private tooShort(record: TableRecord): string {
    const { cells } = record;
    const atEnd = this.options.strict ? " If it ends the file, pass `skipLast`." : "";
    return isBlank(record)
      ? `the line is blank, and \`strict\` passes over no record. Remove it, or write its delimiters if it is a person.${atEnd}`
      : `the row ends after column ${cells.length} (${quote(cells[cells.length - 1])}), but the table has ${this.width} columns. Add the missing cells or remove the line, and check \`delimiter\`.${atEnd}${this.listHint()}`;
  }

  private listHint(): string {
    if (namedColumns(this.options).length > 0) return "";
    return " If each line lists a person's choices, as a basket does, pass `list`.";
  }
}
