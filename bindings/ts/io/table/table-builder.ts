import type { Warning } from "../../problem-types.js";
import { allocate } from "../allocate.js";
import { lineError, listLines, quote, tooManyEntries } from "../messages.js";
import type { Table, TableOptions } from "../types.js";
import { CellReader } from "./cell-reader.js";
import { classifyCell } from "./numbers.js";
import { noRows, type OpenTable } from "./open-table.js";
import { isBlank, type TableRecord } from "./records.js";
import { removeRows, RowStore } from "./row-store.js";
import { selectColumns, type Selection } from "./selection.js";
import { findTotals, hasTotalLabel, mentionsSummary, type Suspect } from "./totals.js";

const defaultMaxEntries = 2 ** 27;
// More lines of text than this below a table are no footnote.
const longestFooter = 50;

/** Sorts the records below the header into people, totals and notes, and stores the people. */
export class TableBuilder {
  private readonly selection: Selection;
  private readonly cells: CellReader;
  private readonly matrix: RowStore;
  private readonly bounds = new RowStore(1);
  private readonly row: Float64Array;
  private readonly bound = new Float64Array(1);
  /** A row has a cell for each column but for trailing text, and nothing in any other place. */
  private readonly fewestCells: number;
  private readonly width: number;
  private readonly gaps: number[];

  private readonly suspects: Suspect[] = [];
  private readonly totalLines: number[] = [];
  /** Lines of text that are notes if no row follows them. */
  private footer: TableRecord[] = [];
  private last: TableRecord | undefined;
  private beforeLast: TableRecord | undefined;
  private pastGap = false;
  private emptyRowsSinceLast = 0;
  private emptyRows = 0;

  constructor(
    table: OpenTable,
    private readonly options: TableOptions,
    private readonly warnings: Warning[],
  ) {
    const { columns, body, delimiter } = table;
    const firstRow = body.find((record) => !isBlank(record));
    if (!firstRow || columns.length === 0) throw noRows();
    this.selection = selectColumns(columns, options, warnings);
    this.cells = new CellReader(options.decimal, delimiter, firstRow.line);
    this.row = new Float64Array(this.selection.variables.length);
    this.matrix = new RowStore(this.row.length);

    const optional = new Set(this.selection.unread.filter((column) => column.kind === "text"));
    this.fewestCells = (columns.findLast((column) => !optional.has(column))?.index ?? 0) + 1;
    this.width = columns[columns.length - 1].index + 1;
    const used = new Set(columns.map((column) => column.index));
    this.gaps = Array.from({ length: this.width }, (_, at) => at).filter((at) => !used.has(at));
  }

  add(record: TableRecord): void {
    if (isBlank(record)) {
      this.pastGap = true;
      if (record.cells.length >= this.width) this.emptyRowsSinceLast++;
    } else if (!this.options.keepTotals && hasTotalLabel(record.cells)) {
      this.pastGap = true;
      this.totalLines.push(record.line);
    } else if (this.couldBeNote(record) && this.footer.length < longestFooter) {
      this.footer.push(record);
    } else {
      if (this.footer.length > 0) for (const held of this.footer.splice(0)) this.addPerson(held);
      this.addPerson(record);
    }
  }

  finish(): Table {
    const rows = this.matrix.rows;
    if (rows === 0) throw noRows();
    const A = { rows, cols: this.row.length, data: this.matrix.join() };
    let b = this.selection.bound ? this.bounds.join() : allocate(() => new Float64Array(rows));
    if (!this.selection.bound) b.fill(1);
    this.cells.settle([A.data, b]);

    if (!this.options.keepTotals) {
      const totalRows = this.findTotalRows(A);
      A.data = removeRows(A.data, A.cols, totalRows);
      A.rows -= totalRows.length;
      b = removeRows(b, 1, totalRows);
    }
    this.warnAboutOmissions();
    const names = this.selection.variables.map((column) => column.name);
    return { A, b, names, warnings: this.warnings };
  }

  /** Text alone, on a line too short for a row, below a gap, or worded like "Source: …". */
  private couldBeNote({ cells }: TableRecord): boolean {
    const isSetOff = this.pastGap || /^\*|: /.test(cells[0]);
    if (cells.length >= this.fewestCells && !isSetOff) return false;
    const filled = cells.filter((cell) => cell.trim() !== "");
    const isShort = cells.length < this.fewestCells;
    const isText = filled.every((cell) => classifyCell(cell) === "word");
    return isText && (isShort || (filled.length === 1 && this.width > 1));
  }

  private addPerson(record: TableRecord): void {
    const { cells, line } = record;
    const { variables, bound, unread } = this.selection;
    const { maxEntries = defaultMaxEntries } = this.options;
    this.checkCells(record);
    const row = this.matrix.rows;
    if ((row + 1) * variables.length > maxEntries) throw tooManyEntries(line, maxEntries);

    for (let at = 0; at < variables.length; at++) {
      this.row[at] = this.cells.read(cells[variables[at].index], line, variables[at]);
    }
    this.matrix.add(this.row);
    if (bound) {
      this.bound[0] = this.cells.read(cells[bound.index], line, bound);
      this.bounds.add(this.bound);
    }

    const labelled = unread.some(({ index }) => mentionsSummary(cells[index] ?? ""));
    if (labelled || row === 0) this.suspects.push({ row, line, labelled });
    this.beforeLast = this.last;
    this.last = record;
    this.emptyRows += this.emptyRowsSinceLast;
    this.emptyRowsSinceLast = 0;
    this.pastGap = false;
  }

  private checkCells({ cells, line }: TableRecord): void {
    if (cells.length < this.fewestCells) {
      throw lineError(
        line,
        `the row ends after column ${cells.length} (${quote(cells[cells.length - 1])}), but the table has ${this.width} columns. Add the missing cells or remove the line, and check \`delimiter\`.`,
      );
    }
    if (cells.length <= this.width && this.gaps.length === 0) return;
    const stray =
      this.gaps.find((at) => cells[at]?.trim()) ??
      cells.findIndex((cell, at) => at >= this.width && cell.trim() !== "");
    if (stray < 0) return;
    throw lineError(
      line,
      `column ${stray + 1} holds ${quote(cells[stray])}, but the table has no such column. Put quotes around cells that contain the delimiter, or check \`delimiter\` and \`header\`.`,
    );
  }

  private findTotalRows(A: Table["A"]): number[] {
    const { last, beforeLast } = this;
    if (last && this.suspects.at(-1)?.row !== A.rows - 1) {
      const label = this.selection.unread[0]?.index;
      const nameless = !last.cells[label]?.trim() && Boolean(beforeLast?.cells[label]?.trim());
      this.suspects.push({ row: A.rows - 1, line: last.line, labelled: false, nameless });
    }
    const { totals, doubtful } = findTotals(A, this.suspects);
    for (const { line } of totals) this.totalLines.push(line);
    for (const { line } of doubtful) {
      const message = `Line ${line} may sum up the other rows, but was kept. Remove it if it does, or pass \`keepTotals: true\` to confirm it.`;
      this.warnings.push({ code: "possible-totals", message });
    }
    return totals.map((total) => total.row);
  }

  private warnAboutOmissions(): void {
    const { warnings, totalLines, footer } = this;
    warnings.push(...this.cells.warnings());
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
    // Where empty cells stand for 0, a row of them may be a person with nothing to report.
    if (this.emptyRows > 0 && this.cells.emptyCells > 0) {
      const message = `Rows with only empty cells were left out: ${this.emptyRows}. Write a 0 in each that is a person.`;
      warnings.push({ code: "empty-rows", message });
    }
  }
}
