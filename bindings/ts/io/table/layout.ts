import type { Warning } from "../../problem-types.js";
import { lineError, listLines, quote } from "../messages.js";
import { classifyCell, type CellKind } from "./numbers.js";
import { isBlank, type TableRecord } from "./records.js";

/** How the first records of a file divide. Titles and units are in neither part. */
export interface Layout {
  header: TableRecord | null;
  body: TableRecord[];
}

interface Row extends TableRecord {
  kinds: CellKind[];
  /** Rows with no blank line between them share a paragraph. */
  paragraph: number;
}

/** What most rows of the table look like. */
interface Shape {
  width: number;
  /** Columns that hold anything. */
  filled: number;
  numeric: number[];
}

// Titles and headers are looked for in this many rows.
const topRows = 100;
const longestUnit = 30;
const unit =
  /^(?:[([].*[)\]]|(?:in|per) .+|.+\/.+|[-=_]+|%|\p{Sc}|[kmc]?[gml]|t|[km]?Wh?|k?cal|h|min|s|(?:hour|minute|day|year|unit|piece|euro|dollar)s?|pcs|count|EUR|USD|GBP|CHF)$/iu;

function describeRows(records: readonly TableRecord[]): Row[] {
  const rows: Row[] = [];
  let paragraph = 0;
  for (const record of records) {
    if (rows.length === topRows) break;
    if (isBlank(record)) paragraph++;
    else rows.push({ ...record, kinds: record.cells.map(classifyCell), paragraph });
  }
  return rows;
}

function findShape(rows: readonly Row[]): Shape {
  const withNumbers = rows.filter((row) => row.kinds.includes("number"));
  const candidates = withNumbers.length > 0 ? withNumbers : rows;
  const cellsByWidth = new Map<number, number>();
  // Weighing by cells lets a few rows of data outvote as many lines of export details.
  for (const { cells } of candidates) {
    cellsByWidth.set(cells.length, (cellsByWidth.get(cells.length) ?? 0) + cells.length);
  }
  const [width] = [...cellsByWidth].reduce((best, next) => (next[1] >= best[1] ? next : best));
  const typical = candidates.filter((row) => row.cells.length === width);
  const shape: Shape = { width, filled: 0, numeric: [] };
  for (let column = 0; column < width; column++) {
    const kinds = typical.map((row) => row.kinds[column]).filter((kind) => kind !== "empty");
    if (kinds.length === 0) continue;
    shape.filled++;
    const numbers = kinds.filter((kind) => kind === "number").length;
    if (2 * numbers >= kinds.length) shape.numeric.push(column);
  }
  return shape;
}

/** Counts the cells of a kind in the columns of numbers. */
function count(row: Row, shape: Shape, kind: CellKind): number {
  return shape.numeric.filter((column) => row.kinds[column] === kind).length;
}

function distinctCells(row: Row): number {
  return new Set(row.cells.map((cell) => cell.trim()).filter((cell) => cell !== "")).size;
}

function isData(row: Row, shape: Shape): boolean {
  const numbers = count(row, shape, "number");
  const first = row.cells[0].trim();
  const isDetail = (first.endsWith(":") || /^#\s/.test(first)) && distinctCells(row) <= 2;
  const isWide = 2 * row.cells.length > shape.width;
  return numbers > 0 && numbers >= count(row, shape, "word") && isWide && !isDetail;
}

function couldBeHeader(row: Row, shape: Shape): boolean {
  const filled = row.kinds.filter((kind) => kind !== "empty").length;
  const words = count(row, shape, "word");
  if (shape.numeric.length === 0) return 2 * filled > shape.filled;
  // One name is enough over a column of numbers and an unnamed index.
  const spans = 2 * filled > shape.filled || (shape.filled === 2 && row.kinds[0] === "empty");
  return spans && words > count(row, shape, "number");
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

/** Of the last paragraph with names in it, the row with most of them: group names repeat. */
function chooseHeader(above: readonly Row[], shape: Shape): Row | undefined {
  const candidates = above.filter((row) => couldBeHeader(row, shape));
  if (shape.numeric.length === 0) return candidates[0];
  return candidates
    .filter((row) => row.paragraph === candidates.at(-1)?.paragraph)
    .sort((first, second) => distinctCells(second) - distinctCells(first))[0];
}

/** Years, or the 0, 1, 2 of a data frame without names, could be names as well as data. */
function rejectNumberedHeader(row: Row): void {
  const cells = row.cells.filter((_, column) => row.kinds[column] === "number");
  const values = cells.map(Number);
  const areYears = values.length >= 2 && values[0] >= 1900 && values[0] <= 2100;
  const areIndices = values[0] === 0 && values.length >= (row.kinds[0] === "empty" ? 2 : 3);
  if ((areYears || areIndices) && values.every((value, index) => value === values[0] + index)) {
    throw lineError(
      row.line,
      `${quote(cells.join(", "))} could be column names or data. Pass \`header: true\` or \`header: false\`.`,
    );
  }
}

/** Names right above wider rows suggest that commas inside numbers were taken for delimiters. */
function rejectNarrowHeader(above: Row | undefined, first: Row, shape: Shape): void {
  if (!above || above.paragraph !== first.paragraph || above.cells[0].startsWith("#")) return;
  const names = above.cells.length;
  if (names >= shape.width || 2 * names < shape.width) return;
  throw lineError(
    first.line,
    `there are ${first.cells.length} cells, but line ${above.line} has ${names}. If that line is a title, pass \`header: false\`. If the commas belong to the numbers, pass \`decimal: ","\` for one column, or save the file with quotes or semicolons.`,
  );
}

function isUnitsRow(row: Row, shape: Shape): boolean {
  if (row.kinds.includes("number") || count(row, shape, "missing") > 0) return false;
  const cells = shape.numeric.map((column) => row.cells[column]?.trim() ?? "");
  const units = cells.filter((cell) => cell !== "");
  // A name before dashes is a person with nothing to report.
  if (count(row, shape, "word") === 0) return units.length > 0 && !row.kinds.includes("word");
  return units.every((cell) => cell.length <= longestUnit && unit.test(cell));
}

/** Finds the header and the first row of data. `given` is the `header` option. */
export function findLayout(
  records: readonly TableRecord[],
  given: boolean | number | undefined,
  warnings: Warning[],
): Layout {
  const fromLine = typeof given === "number" ? given : 0;
  const rows = describeRows(records.filter((record) => record.line >= fromLine));
  if (fromLine > 0 && rows[0]?.line !== fromLine) {
    const message = "`header` points here, but no row starts on this line. Lines count from 1.";
    throw lineError(fromLine, message, "invalid-options");
  }
  if (rows.length === 0) return { header: null, body: [] };
  const shape = findShape(rows);
  const firstData = findFirstData(rows, shape);
  const above = rows.slice(0, firstData);

  let header: Row | undefined;
  if (fromLine > 0) header = rows[0];
  else if (given !== false) header = chooseHeader(above, shape);
  if (given === true) header ??= rows[firstData] ?? rows[0];
  // NumPy writes its header as a comment.
  if (header?.cells[0] === "#" && header.cells.length === shape.width + 1) header.cells.shift();

  // Without a header, only short lines are titles: a full one is data, however bad its cells.
  const isFull = (row: Row): boolean => row.cells.length >= shape.width && distinctCells(row) > 1;
  const isTitle = (row: Row): boolean => !isFull(row) && !couldBeHeader(row, shape);
  const top = header ?? above.find((row) => !isTitle(row)) ?? rows[firstData] ?? rows[0];
  if (!header && given === undefined) {
    rejectNumberedHeader(top);
    rejectNarrowHeader(rows[rows.indexOf(top) - 1], top, shape);
    const message = `Line ${top.line} holds no column names, so it was read as data. If it does name the columns, pass \`header: true\`.`;
    warnings.push({ code: "no-header", message });
  }

  const skipped = records.filter((record) => record.line < top.line && !isBlank(record));
  let start = header ? header.line + 1 : top.line;
  const below = header && rows[rows.indexOf(header) + 1];
  if (below && isUnitsRow(below, shape)) {
    skipped.push(below);
    start = below.line + 1;
  }
  const reported = skipped.filter((record) => record.line > fromLine);
  if (reported.length > 0) {
    const message = `Left out ${listLines(reported.map((record) => record.line))} as a title or units (${quote(reported[0].cells.join(" ").trim())}). If the column names are on another line, pass its number as \`header\`.`;
    warnings.push({ code: "skipped-lines", message });
  }
  return { header: header ?? null, body: records.filter((record) => record.line >= start) };
}
