import type { Warning } from "../../../problem-types.js";
import { lineError } from "../../messages.js";
import type { TableOptions } from "../../types.js";
import { makeHeader, type Header } from "../header.js";
import { hasNumber, type RecordSource, type TableRecord } from "../records.js";
import { noHeaderAt, statedLayout, type Layout } from "../stated-layout.js";
import { findBody } from "./body.js";
import { chooseHeader, couldBeHeader, doubtHeader, isNumberedHeader } from "./header-choice.js";
import { findHeaderOffset, findHeaderRows, namesOneColumn } from "./header-forms.js";
import { findNamedRow, listHasHeader } from "./named-header.js";
import { count, describeRows, distinctCells, findShape, type Row, type Shape } from "./shape.js";
import { isSurveyHeader } from "./surveys.js";

function isData(row: Row, shape: Shape): boolean {
  const numbers = count(row, shape, "number");
  const first = row.cells[0].trim();
  const isDetail = (first.endsWith(":") || /^#\s/.test(first)) && distinctCells(row) <= 2;
  const isWide = 2 * row.cells.length > shape.width;
  return numbers > 0 && numbers >= count(row, shape, "word") && isWide && !isDetail;
}

/** Export details such as "Rows,120" look like data, but a row of names follows them. */
function findFirstData(rows: readonly Row[], shape: Shape): number {
  const isDetail = (row: Row): boolean => distinctCells(row) <= 2 && row.kinds.includes("word");
  const names = rows.findIndex(
    (row, index) =>
      index > 0 &&
      !row.kinds.includes("number") &&
      distinctCells(row) >= Math.max(2, shape.filled) &&
      // In a table of two columns, only a blank line tells details from data.
      (distinctCells(row) > 2 || row.paragraph !== rows[index - 1].paragraph),
  );
  const hasDetails = names > 0 && names < rows.length - 1 && rows.slice(0, names).every(isDetail);
  const start = hasDetails ? names : 0;
  const first = rows.findIndex((row, index) => index >= start && isData(row, shape));
  return first < 0 ? rows.length : first;
}

/** Names right above wider rows suggest that commas inside numbers were taken for delimiters. */
function rejectNarrowHeader(above: Row | undefined, first: Row, shape: Shape): void {
  if (!above || above.paragraph !== first.paragraph || above.cells[0].startsWith("#")) return;
  if (!hasNumber(first)) return;
  const names = above.cells.length;
  if (names >= shape.width || 2 * names < shape.width) return;
  throw lineError(
    first.line,
    `there are ${first.cells.length} cells, but line ${above.line} has ${names}. If that line is a title, pass \`header: false\`. If the rows start with R's row names, pass \`headerOffset: 1\`. If the commas belong to the numbers, pass \`decimal: ","\` for one column, or save the file with quotes or semicolons. If each line lists choices, pass \`list\`.`,
  );
}

/** Without a header, only short lines are titles: a full one is data, however bad its cells. */
function isTitle(row: Row, shape: Shape, { missing }: TableOptions): boolean {
  const isMissing =
    missing === "zero" &&
    row.kinds.includes("missing") &&
    row.kinds.every((kind) => kind === "empty" || kind === "missing");
  const isFull = row.cells.length >= shape.width && (distinctCells(row) > 1 || isMissing);
  return !isFull && !couldBeHeader(row, shape);
}

function warnNoHeader(line: number, warnings: Warning[]): void {
  const message = `Line ${line} holds no column names, so it was read as data. If it does name the columns, pass \`header: true\`.`;
  warnings.push({ code: "no-header", message });
}

/** The header's main row, or else the first row of data. */
function findTop(
  rows: readonly Row[],
  shape: Shape,
  options: TableOptions & { delimiter: string },
  warnings: Warning[],
): { top: Row; isHeader: boolean; rival?: Row } {
  const given = options.header;
  if (typeof given === "number") return { top: rows[0], isHeader: true };
  const firstData = findFirstData(rows, shape);
  const [above, below] = [rows.slice(0, firstData), rows.slice(firstData)];
  if (given !== false) {
    const { header, isDoubtful, rival } = chooseHeader(above, below, shape, options);
    const isConfirmed = (given && header === rows[0]) || isSurveyHeader(rows[0].cells);
    if (header && isDoubtful && !isConfirmed) doubtHeader(header, warnings);
    if (header || given) return { top: header ?? below[0] ?? rows[0], isHeader: true, rival };
  }
  const top = above.find((row) => !isTitle(row, shape, options)) ?? below[0] ?? rows[0];
  if (given === false) return { top, isHeader: false };
  const at = rows.indexOf(top);
  if (isNumberedHeader(top, rows.slice(at + 1), options)) {
    doubtHeader(top, warnings);
    return { top, isHeader: true };
  }
  const isAdjacent =
    at > 0 && rows[at - 1].line === top.line - 1 && rows[at - 1].cells[0][0] !== "#";
  if (isAdjacent && namesOneColumn(rows[at - 1], rows.slice(at), options.delimiter))
    return { top: rows[at - 1], isHeader: true };
  rejectNarrowHeader(rows[at - 1], top, shape);
  warnNoHeader(top.line, warnings);
  return { top, isHeader: false };
}

/** Lines of choices have no shape to judge by. */
function layoutOfList(records: TableRecord[], options: TableOptions, warnings: Warning[]): Layout {
  const [first, second] = describeRows(records);
  if (options.header !== undefined || !first) return statedLayout(records, options);
  const header = listHasHeader(first, second, options);
  if (header) doubtHeader(first, warnings);
  else warnNoHeader(first.line, warnings);
  return statedLayout(records, { header });
}

/** Finds the header and the first row of data. */
export function guessLayout(
  { start, delimiter }: RecordSource,
  options: TableOptions,
  warnings: Warning[],
): Layout {
  const fromLine = typeof options.header === "number" ? options.header : 0;
  const records = start.filter((record) => record.line >= fromLine);
  const named =
    fromLine > 0 || options.header === false ? undefined : findNamedRow(records, options);
  if (options.list !== undefined && !named) return layoutOfList(start, options, warnings);
  const rows = describeRows(records.filter(({ line }) => line >= (named?.line ?? 0)));
  if (fromLine > 0 && rows[0]?.line !== fromLine) throw noHeaderAt(fromLine);
  if (rows.length === 0) return { header: null, skipped: 0, body: [] };
  const shape = findShape(rows);
  const { top, isHeader, rival } = findTop(
    rows,
    shape,
    { ...options, delimiter, header: named?.line ?? options.header },
    warnings,
  );

  let header: Header | null = null;
  if (isHeader) {
    const headerRows = findHeaderRows(records, top, shape, warnings);
    const offset = options.list === undefined ? findHeaderOffset(top, rows, shape, delimiter) : 0;
    header = makeHeader(headerRows, offset);
    if (offset > 0) {
      const message =
        "The header has one cell fewer than the rows, so their first cells were taken for row names, as R writes them. If not, add the missing name.";
      warnings.push({ code: "row-names", message });
    }
  }
  return { header, ...findBody(records, rows, shape, { header, top, rival }, warnings) };
}
