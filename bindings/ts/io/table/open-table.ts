import type { Warning } from "../../problem-types.js";
import type { Source, TableOptions, TableSource } from "../types.js";
import { openArray } from "./array-records.js";
import { describeColumns } from "./guess/columns.js";
import { guessLayout } from "./guess/layout.js";
import { makeHeader, type Column } from "./header.js";
import { noRows, type RecordSource } from "./records.js";
import { statedColumns, statedLayout, trimEnds, type Layout } from "./stated-layout.js";
import { withTextRecords } from "./text-records.js";

/** A table whose start has been read and understood. `rest` follows `body`. */
export interface OpenTable extends Layout, Omit<RecordSource, "start"> {
  columns: Column[];
}

function findLayout(records: RecordSource, options: TableOptions, warnings: Warning[]): Layout {
  const { strict, headerRows, headerOffset, skipFirst } = options;
  if (records.keys) {
    const header = makeHeader([{ cells: records.keys, line: 0 }]);
    return { header, skipped: skipFirst ?? 0, body: records.start };
  }
  const isStated = strict || (headerRows ?? headerOffset ?? skipFirst) !== undefined;
  return isStated ? statedLayout(records.start, options) : guessLayout(records, options, warnings);
}

/** Opens a table for `use`, and lets go of the source however that ends. */
export function withTable<Result>(
  source: TableSource,
  options: TableOptions,
  warnings: Warning[],
  use: (table: OpenTable) => Result | Promise<Result>,
): Promise<Result> {
  async function understand(records: RecordSource): Promise<Result> {
    const found = findLayout(records, options, warnings);
    const trim = trimEnds(options.skipFirst ?? 0, options.skipLast ?? 0);
    const layout = { ...found, body: trim(found.body) };
    async function* rest(): RecordSource["rest"] {
      for await (const batch of records.rest) yield trim(batch);
    }
    const table = { ...records, ...layout, rest: rest() };
    // Long records may leave the first person beyond the start, or hide an open quote.
    while (table.body.length === 0) {
      const next = await table.rest.next();
      if (next.done) throw noRows();
      table.body = next.value;
    }
    const columns = options.strict
      ? statedColumns(layout.header, options, warnings)
      : describeColumns(table, options, warnings);
    return use({ ...table, columns });
  }

  return Array.isArray(source)
    ? understand(openArray(source, options))
    : withTextRecords(source as Source, options, warnings, understand);
}
