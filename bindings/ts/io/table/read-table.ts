import type { Warning } from "../../problem-types.js";
import { checkCombination, checkOptions, tableRules } from "../options.js";
import type { Table, TableOptions, TableSource } from "../types.js";
import { holdsObjects } from "./array-records.js";
import {
  rejectBallots,
  warnAboutDoubts,
  warnAboutOmitted,
  warnAboutSumColumn,
} from "./guess/column-warnings.js";
import { PeopleFilter } from "./guess/people-filter.js";
import { RepeatWatch } from "./guess/repeats.js";
import { withTable, type OpenTable } from "./open-table.js";
import { isBlank, noRows, type TableRecord } from "./records.js";
import { CellReader } from "./rows/cell-reader.js";
import { ItemRows } from "./rows/item-rows.js";
import { WideRows } from "./rows/wide-rows.js";
import { hasItems, requireVariables, selectColumns } from "./selection.js";
import { StrictFilter } from "./strict-filter.js";

async function readRows(
  table: OpenTable,
  options: TableOptions,
  warnings: Warning[],
): Promise<Table> {
  if (!options.strict && (table.columns.length === 0 || table.body.every(isBlank))) throw noRows();
  const selection = selectColumns(table.columns, options);
  if (!options.strict) {
    rejectBallots(table, selection, options);
    warnAboutOmitted(selection, options, warnings);
    warnAboutDoubts(table, selection, options, warnings);
  }
  requireVariables(selection, options);

  const cells = new CellReader(table, options);
  const rows = new (hasItems(options) ? ItemRows : WideRows)(selection, cells, options, table);
  const filter = new (options.strict ? StrictFilter : PeopleFilter)(
    table,
    selection,
    rows,
    cells.faults,
    options,
  );
  const repeats = new RepeatWatch(table, selection, options);
  const add = (records: TableRecord[]): void => {
    for (const record of records) {
      filter.add(record);
      cells.faults.stopIfHopeless();
    }
  };
  await cells.faults.during(async () => {
    add(table.body);
    for await (const records of table.rest) {
      add(records);
      repeats.add(records);
    }
  });

  const result = rows.finish(warnings);
  warnings.push(...cells.warnings(), ...repeats.warnings());
  filter.finish(result, warnings);
  if (!options.columns && !hasItems(options)) warnAboutSumColumn(result, warnings);
  return { ...result, warnings };
}

/**
 * Reads a CSV or TSV file, or an array of records, into a matrix of one row per person.
 *
 * For an answer that will be published, pass `strict` options, such as those of `previewTable`.
 * Otherwise it guesses the encoding, the delimiter, the decimal mark and the header from the data,
 * and leaves out titles, text and id columns and lines of totals, each with a warning.
 *
 * Rejects with a `PrivateLpError`: `parse` for cells that are no numbers or an ambiguous form,
 * `invalid-problem` for a negative cell, `invalid-options`, `too-large` or `load-failed`.
 *
 * @example
 * const options = { strict: true, header: true, columns: ["food", "rent"], bound: "budget" };
 * const { A, b, names } = await readTable(file, options);
 */
export async function readTable(source: TableSource, options: TableOptions = {}): Promise<Table> {
  checkOptions(options, tableRules);
  checkCombination(options, holdsObjects(source));
  const warnings: Warning[] = [];
  return withTable(source, options, warnings, (table) => readRows(table, options, warnings));
}
