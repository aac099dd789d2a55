import type { Warning } from "../../../problem-types.js";
import type { Faults } from "../../faults.js";
import { listLines, quote } from "../../messages.js";
import type { Table, TableOptions } from "../../types.js";
import { classifyCell } from "../numbers.js";
import type { OpenTable } from "../open-table.js";
import { isBlank, type TableRecord } from "../records.js";
import { RowShape } from "../rows/row-shape.js";
import { removeRows } from "../rows/row-store.js";
import type { Rows, RowsRead } from "../rows/rows.js";
import { hasItems, type Selection } from "../selection.js";
import { findTotals, isTotalsLine, marginsLabel, mentionsSummary, type Suspect } from "./totals.js";

// More lines of text than this below a table are no footnote.
const longestFooter = 50;

/** Sorts the records below the header into people, totals and notes, and passes the people on. */
export class PeopleFilter {
  private readonly shape: RowShape;
  private readonly startsWithLabel: boolean;
  private people = 0;
  private rowsCalledAll = 0;
  private readonly suspects: Suspect[] = [];
  private readonly totalLines: number[] = [];
  /** Lines of text that are notes if no row follows them. */
  private footer: TableRecord[] = [];
  private last: TableRecord | undefined;
  private beforeLast: TableRecord | undefined;
  private pastGap = false;
  private pastBlankLine = false;
  private emptyRows = 0;
  /** Empty rows that a blank line sets off. Above or below all people, they are mere padding. */
  private setOffRows = 0;

  constructor(
    private readonly table: OpenTable,
    private readonly selection: Selection,
    private readonly rows: Rows,
    faults: Faults,
    private readonly options: TableOptions,
  ) {
    this.shape = new RowShape(table, selection, faults, options);
    this.startsWithLabel =
      selection.variables.every(({ index }) => index > 0) && !hasItems(options);
  }

  add(record: TableRecord): void {
    if (isBlank(record) && !this.table.keys) {
      this.pastGap = true;
      if (record.cells.length < this.shape.width) this.pastBlankLine = true;
      else if (this.pastBlankLine) this.setOffRows++;
      else this.emptyRows++;
    } else if (!this.options.keepTotals && isTotalsLine(record, this.last)) {
      this.pastGap = true;
      this.totalLines.push(record.line);
    } else if (this.people > 0 && this.couldBeNote(record) && this.footer.length < longestFooter) {
      this.footer.push(record);
    } else {
      if (this.footer.length > 0) for (const held of this.footer.splice(0)) this.addPerson(held);
      this.addPerson(record);
    }
  }

  /** Removes the rows that turn out to be totals. */
  finish(result: RowsRead, warnings: Warning[]): void {
    if (!this.options.keepTotals && !hasItems(this.options)) {
      const { A } = result;
      const totalRows = this.findTotalRows(A, warnings);
      A.data = removeRows(A.data, A.cols, totalRows);
      A.rows -= totalRows.length;
      result.b = removeRows(result.b, 1, totalRows);
      const removed = new Set(totalRows);
      result.person &&= result.person.filter((_, row) => !removed.has(row));
      result.group &&= result.group.filter((_, row) => !removed.has(row));
    }
    this.warnAboutOmissions(warnings);
  }

  /** Text alone, on a line too short for a row, below a gap, or worded like "Source: …". */
  private couldBeNote({ cells }: TableRecord): boolean {
    const isSetOff = this.pastGap || /^\*|: /.test(cells[0]);
    // A row may lack the answers at its end, but hardly all of its delimiters.
    const isShort =
      cells.length < this.shape.fewestCells || (cells.length === 1 && this.startsWithLabel);
    if (!isShort && !isSetOff) return false;
    const filled = cells.filter((cell) => cell.trim() !== "");
    const isText = filled.every((cell) => classifyCell(cell) === "word");
    return isText && (isShort || (filled.length === 1 && this.shape.width > 1));
  }

  private addPerson(record: TableRecord): void {
    if (!this.shape.fits(record)) return;
    this.rows.add(record);
    const { cells, line } = record;
    const row = this.people++;
    const labelled = this.selection.unread.some(({ index }) => mentionsSummary(cells[index] ?? ""));
    if (labelled || row === 0) this.suspects.push({ row, line, labelled });
    if (cells[0] === marginsLabel) this.rowsCalledAll++;
    this.beforeLast = this.last;
    this.last = record;
    if (row > 0) this.emptyRows += this.setOffRows;
    this.setOffRows = 0;
    this.pastGap = this.pastBlankLine = false;
  }

  private findTotalRows(A: Table["A"], warnings: Warning[]): number[] {
    const { last, beforeLast } = this;
    if (last && this.suspects.at(-1)?.row !== A.rows - 1) {
      const label = this.selection.unread[0]?.index;
      const nameless = !last.cells[label]?.trim() && Boolean(beforeLast?.cells[label]?.trim());
      // pandas ends with its margins, under a label that elsewhere is an ordinary category.
      const labelled = label === 0 && last.cells[0] === marginsLabel && this.rowsCalledAll === 1;
      this.suspects.push({ row: A.rows - 1, line: last.line, labelled, nameless });
    }
    const { totals, doubtful } = findTotals(A, this.suspects);
    for (const { line } of totals) this.totalLines.push(line);
    for (const { line } of doubtful) {
      const message = `Line ${line} may sum up the other rows, but was kept. Remove it if it does, or pass \`keepTotals: true\` to confirm it.`;
      warnings.push({ code: "possible-totals", message });
    }
    return totals.map((total) => total.row);
  }

  private warnAboutOmissions(warnings: Warning[]): void {
    const { totalLines, footer } = this;
    if (totalLines.length > 0) {
      const lines = listLines(totalLines.sort((first, second) => first - second));
      const message = `Left out ${lines} as totals. Pass \`keepTotals: true\` if every line is a person.`;
      warnings.push({ code: "totals-line", message });
    }
    if (footer.length > 0) {
      const lines = listLines(footer.map((record) => record.line));
      const message = `Left out ${lines} as a note below the table (${quote(footer[0].cells.join(" ").trim())}).`;
      warnings.push({ code: "skipped-lines", message });
    }
    if (this.emptyRows > 0) {
      const message = `Rows with only empty cells were left out: ${this.emptyRows}. If they are people, such as blank ballots, the number of rows now reveals that. Pass \`strict\`, which keeps them.`;
      warnings.push({ code: "empty-rows", message });
    }
  }
}
