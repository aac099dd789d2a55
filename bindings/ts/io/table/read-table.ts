import type { Warning } from "../../problem-types.js";
import { checkOptions, tableRules } from "../options.js";
import type { Source, Table, TableOptions } from "../types.js";
import { withTable } from "./open-table.js";
import { TableBuilder } from "./table-builder.js";

const defaultMaxBytes = 2 ** 32;

/**
 * Streams a CSV or TSV file of one row per person into a matrix. It detects the encoding, the
 * delimiter, the decimal mark and the header, and leaves out titles, text and id columns and lines
 * of totals, each with a warning.
 *
 * Rejects with a `PrivateLpError`: `parse` for a cell that is no number or an ambiguous form,
 * `invalid-problem` for a negative cell, `invalid-options`, `too-large` or `load-failed`.
 *
 * @example
 * const { A, b, names, warnings } = await readTable(file, { bound: "budget", ignore: ["id"] });
 */
export async function readTable(source: Source, options: TableOptions = {}): Promise<Table> {
  checkOptions(options, tableRules);
  const limited = { ...options, maxBytes: options.maxBytes ?? defaultMaxBytes };
  const warnings: Warning[] = [];
  return withTable(source, limited, warnings, async (table) => {
    const builder = new TableBuilder(table, options, warnings);
    for (const record of table.body) builder.add(record);
    for await (const records of table.rest) {
      for (const record of records) builder.add(record);
    }
    return builder.finish();
  });
}
