import { PrivateLpError } from "../../../errors.js";
import type { Warning } from "../../../problem-types.js";
import { listSome, quote, tooManyEntries } from "../../messages.js";
import type { TableOptions } from "../../types.js";
import { isYesNoCell } from "../guess/answers.js";
import type { Column } from "../header.js";
import { readBareNumber } from "../numbers.js";
import { noRows, type TableRecord } from "../records.js";
import type { Selection } from "../selection.js";
import type { CellReader } from "./cell-reader.js";
import { describePlace, type Place } from "./place.js";
import { RecordLabels } from "./record-labels.js";
import { keepColumns, RowStore } from "./row-store.js";
import { defaultMaxEntries, type Rows, type RowsRead } from "./rows.js";

/** One row per record, and one variable per column. */
export class WideRows implements Rows {
  private readonly row: Float64Array;
  private readonly matrix: RowStore;
  private readonly labels: RecordLabels;
  /** Columns that were guessed to say yes or no, and the cell of each that showed it to be text. */
  private readonly onTrial: Set<Column>;
  private readonly provedText = new Map<Column, Place>();

  constructor(
    private readonly selection: Selection,
    private readonly cells: CellReader,
    private readonly options: TableOptions,
  ) {
    this.row = new Float64Array(selection.variables.length);
    this.matrix = new RowStore(this.row.length);
    this.labels = new RecordLabels(selection, cells);
    this.onTrial = new Set(
      options.columns ? [] : selection.variables.filter(({ isYesNo }) => isYesNo),
    );
  }

  add(record: TableRecord): void {
    const { row, cells } = this;
    const { variables } = this.selection;
    const { maxEntries = defaultMaxEntries } = this.options;
    if ((this.matrix.rows + 1) * row.length > maxEntries) {
      throw tooManyEntries(record.line, maxEntries);
    }
    const { certain } = cells.marks;
    const hasTrials = this.onTrial.size > 0;
    for (let at = 0; at < variables.length; at++) {
      const column = variables[at];
      // Nearly all cells end here, so the loop stays small enough to be compiled as one piece.
      const bare = hasTrials ? NaN : readBareNumber(record.cells[column.index], certain);
      if (bare >= 0) row[at] = bare;
      else row[at] = hasTrials && this.failsTrial(record, column) ? 0 : cells.read(record, column);
    }
    this.matrix.add(row);
    this.labels.add(record);
  }

  finish(warnings: Warning[]): RowsRead {
    const { rows } = this.matrix;
    if (rows === 0) throw noRows();
    const { variables } = this.selection;
    const kept = [...variables.keys()].filter((at) => !this.provedText.has(variables[at]));
    let data = this.matrix.join();
    if (kept.length < variables.length) {
      const cells = [...this.provedText.values()].map(
        (place) => `${quote(place.text)} at line ${describePlace(place)}`,
      );
      const message = `Columns of yes and no were left out as text, because of ${listSome(cells)}. Correct such cells, or pass \`missing: "zero"\` if they mean no answer.`;
      if (kept.length === 0) throw new PrivateLpError("parse", message);
      warnings.push({ code: "text-column", message });
      data = keepColumns(data, variables.length, kept);
    }
    const labels = this.labels.finish();
    this.cells.marks.correct([data, labels.b]);
    const names = kept.map((at) => variables[at].name);
    return { A: { rows, cols: kept.length, data }, ...labels, names };
  }

  private failsTrial({ cells, line }: TableRecord, column: Column): boolean {
    if (!this.onTrial.has(column)) return false;
    if (this.provedText.has(column)) return true;
    const text = cells[column.index]?.trim() ?? "";
    if (isYesNoCell(text, this.options, column)) return false;
    this.provedText.set(column, { line, column, text });
    return true;
  }
}
