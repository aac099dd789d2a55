import type { Warning } from "../../problem-types.js";
import { checkOptions, previewRules } from "../options.js";
import type { PreviewOptions, Source, TablePreview } from "../types.js";
import { withTable } from "./open-table.js";
import { isBlank } from "./records.js";

/**
 * Reads only the start of a CSV or TSV file and reports its columns as `readTable` will see them.
 * Cells stay text, so a cell that is no number is no error here. A stream is used up; a string,
 * bytes or a `File` can go on to `readTable`.
 */
export async function previewTable(
  source: Source,
  options: PreviewOptions = {},
): Promise<TablePreview> {
  checkOptions(options, previewRules);
  const warnings: Warning[] = [];
  return withTable(source, options, warnings, ({ columns, body, delimiter, header }) => ({
    columns,
    rows: body
      .filter((record) => !isBlank(record))
      .slice(0, options.rows ?? 10)
      .map(({ cells }) => columns.map(({ index }) => cells[index]?.trim() ?? "")),
    delimiter,
    header: header?.line ?? false,
    warnings,
  }));
}
