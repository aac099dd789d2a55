import type { Warning } from "../../problem-types.js";
import { checkCombination, checkOptions, previewRules } from "../options.js";
import type { PreviewOptions, TablePreview, TableSource } from "../types.js";
import { guessOptions } from "./guess/strict-options.js";
import { withTable } from "./open-table.js";
import { isBlank } from "./records.js";

/**
 * Reads only the start of a table, and reports its columns as `readTable` will see them and its
 * guesses as strict `options`. Cells stay text, so a cell that is no number is no error here.
 * A stream is used up; a string, bytes or a `File` can go on to `readTable`.
 */
export async function previewTable(
  source: TableSource,
  options: PreviewOptions = {},
): Promise<Required<TablePreview>> {
  checkOptions(options, previewRules);
  // Saved options may be previewed again, which shows the kinds of columns and so must guess.
  const { rows = 10, ...given } = { ...options, strict: false };
  checkCombination(given, false);
  const warnings: Warning[] = [];
  return withTable(source, given, warnings, (table) => ({
    columns: table.columns.map(({ name, index, kind }) => ({ name, index, kind })),
    rows: table.body
      .filter((record) => !isBlank(record))
      .slice(0, rows)
      .map(({ cells }) => table.columns.map(({ index }) => cells[index]?.trim() ?? "")),
    delimiter: table.delimiter,
    header: table.header?.line || false,
    options: guessOptions(table, given, warnings),
    warnings,
  }));
}
