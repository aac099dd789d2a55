import type { Warning } from "../../problem-types.js";
import type { Faults } from "../faults.js";
import { listLines } from "../messages.js";
import type { TableOptions } from "../types.js";
import { hasTotalLabel, marginsLabel } from "./guess/totals.js";
import type { OpenTable } from "./open-table.js";
import type { TableRecord } from "./records.js";
import { RowShape } from "./rows/row-shape.js";
import type { Rows, RowsRead } from "./rows/rows.js";
import type { Selection } from "./selection.js";

/** Takes every record for a person, or for a fault. What looks odd earns a warning and no more. */
export class StrictFilter {
  private readonly shape: RowShape;
  private readonly totalLines: number[] = [];
  private first: TableRecord | undefined;
  private last: TableRecord | undefined;
  private uneven: TableRecord | undefined;

  constructor(
    private readonly table: OpenTable,
    selection: Selection,
    private readonly rows: Rows,
    faults: Faults,
    private readonly options: TableOptions,
  ) {
    this.shape = new RowShape(table, selection, faults, options);
  }

  add(record: TableRecord): void {
    if (!this.shape.fits(record)) return;
    this.rows.add(record);
    if (!this.options.keepTotals && hasTotalLabel(record.cells)) this.totalLines.push(record.line);
    this.first ??= record;
    this.last = record;
    if (record.cells.length !== this.first.cells.length) this.uneven ??= record;
  }

  finish(_: RowsRead, warnings: Warning[]): void {
    const { first, last, uneven, totalLines } = this;
    if (!this.options.keepTotals && last?.cells[0] === marginsLabel) totalLines.push(last.line);
    if (totalLines.length > 0) {
      const message = `Read as a person, though labelled as totals: ${listLines(totalLines)}. Remove such lines, pass \`skipLast\` if they end the file, or confirm them with \`keepTotals: true\`.`;
      warnings.push({ code: "possible-totals", message });
    }
    if (first && uneven && !this.table.header && this.options.list === undefined) {
      const message = `Line ${uneven.line} has ${uneven.cells.length} cells, but line ${first.line} has ${first.cells.length}. Check that no cell holds the delimiter without quotes.`;
      warnings.push({ code: "uneven-rows", message });
    }
  }
}
