// The guesses about a table's start, written out as options.
import type { Warning } from "../../../problem-types.js";
import type { StrictOptions, TableOptions } from "../../types.js";
import type { Column } from "../header.js";
import type { OpenTable } from "../open-table.js";
import { isBlank } from "../records.js";
import { CellReader } from "../rows/cell-reader.js";
import { itemReader } from "../rows/item-rows.js";
import { Items } from "../rows/items.js";
import { hasItems, selectColumns, type Selection } from "../selection.js";
import { isYesNoCell } from "./answers.js";
import { warnAboutDoubts } from "./column-warnings.js";
import { typicalRows } from "./columns.js";
import { RepeatWatch } from "./repeats.js";

function guessColumns(
  table: OpenTable,
  selection: Selection,
  options: TableOptions,
  warnings: Warning[],
): (string | number)[] {
  if (options.columns) return [...options.columns];
  if (hasItems(options)) {
    const items = new Items(undefined);
    table.body.forEach(itemReader(table, selection, items));
    return items.finish(warnings).names;
  }
  const holdsAnswers = (column: Column): boolean =>
    typicalRows(table.body, table.columns.length).every(({ cells }) =>
      isYesNoCell(cells[column.index]?.trim() ?? "", options, column),
    );
  return selection.variables
    .filter((column) => !column.isYesNo || holdsAnswers(column))
    .map(({ name, index }) => (table.header ? name : index));
}

function guessDecimal(
  table: OpenTable,
  selection: Selection,
  options: TableOptions,
  warnings: Warning[],
): "." | "," {
  const cells = new CellReader(table, options);
  const amounts = [...selection.variables, selection.bound, selection.amount];
  for (const record of table.body) {
    if (cells.marks.certain) break;
    for (const column of amounts) if (column) cells.read(record, column);
  }
  const guess = cells.marks.guess();
  warnings.push(...guess.warnings);
  return guess.mark;
}

/** Blank lines before the first person. In a table of one column they are people. */
function leadingBlankLines({ body, columns, keys, unsure = [] }: OpenTable): number {
  if (keys || !columns.some(({ index }) => index > 0)) return 0;
  return Math.max(
    0,
    [...unsure, ...body].findIndex((record) => record.cells.length > 1 || !isBlank(record)),
  );
}

export function guessOptions(
  table: OpenTable,
  options: TableOptions,
  warnings: Warning[],
): StrictOptions {
  const { header, delimiter, encoding } = table;
  const selection = selectColumns(table.columns, { ...options, strict: true });
  warnAboutDoubts(table, selection, options, warnings);
  if (table.columns.length > 0)
    warnings.push(...new RepeatWatch(table, selection, options).warnings());
  const blank = options.skipFirst === undefined ? leadingBlankLines(table) : 0;
  if (blank > 0) {
    const message = `Left out blank lines above the first person: ${blank}. Lower \`skipFirst\` if they are people.`;
    warnings.push({ code: "skipped-lines", message });
  }
  // Under `strict`, cells beyond the header's names are an error unless an option names them.
  const lastNamed = header?.names.findLastIndex((name) => name !== "") ?? Infinity;
  const namelessAtEnd = selection.open
    .filter((column) => column.index > lastNamed && !selection.variables.includes(column))
    .map(({ index }) => index);
  const all: TableOptions = {
    ...options,
    ignore:
      namelessAtEnd.length > 0 ? [...(options.ignore ?? []), ...namelessAtEnd] : options.ignore,
    signal: undefined,
    onProgress: undefined,
    headerRows: header && header.rows.length > 1 ? header.rows.length : undefined,
    headerOffset: header?.offset || undefined,
    skipFirst: options.skipFirst ?? (table.skipped + blank || undefined),
  };
  return {
    ...Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)),
    strict: true,
    columns: guessColumns(table, selection, options, warnings),
    header: header ? header.line || true : false,
    delimiter,
    decimal: guessDecimal(table, selection, options, warnings),
    encoding,
  };
}
