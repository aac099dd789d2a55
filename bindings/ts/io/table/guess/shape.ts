// What the first rows of a table look like, as evidence for its layout.
import { classifyCell, isEmptyAmount, readYesNo, type CellKind } from "../numbers.js";
import { isBlank, type TableRecord } from "../records.js";
import { isOneLetter, saysYesOrNo } from "./answers.js";
import { filledCells } from "./columns.js";

export interface Row extends TableRecord {
  kinds: CellKind[];
  /** Rows with no blank line between them share a paragraph. */
  paragraph: number;
}

/** What most rows of the table look like. */
export interface Shape {
  width: number;
  /** Columns that hold anything. */
  filled: number;
  numeric: number[];
}

// Titles and headers are looked for in this many rows.
const topRows = 100;

const isShare = (cell: string): boolean => classifyCell(cell) === "percentage";
const isAnswer = (cell: string): boolean => readYesNo(cell.trim()) >= 0 || isShare(cell);

function holdsAnswers(cells: readonly string[]): boolean {
  return (
    !isOneLetter(cells) && cells.some(isAnswer) && (cells.every(isShare) || saysYesOrNo(cells))
  );
}

/** Where the row that would be the header holds answers or percentages, they count as numbers. */
function countAnswersAsNumbers(rows: readonly Row[]): void {
  const shape = findShape(rows);
  const start = rows.findIndex((row) => isMostlyFilled(row, shape));
  if (start < 0) return;
  const [first, ...others] = rows.slice(start);
  const columns: number[] = [];
  for (let at = 0; at < shape.width; at++) {
    const top = first.cells[at]?.trim() ?? "";
    const below = others.length > 0 ? filledCells(others, at) : [top].filter(isShare);
    const areAnswers = holdsAnswers(below);
    // "y" is a name above TRUE and FALSE, and an answer above "n".
    const fits = isAnswer(top) && (top.length > 1 || below.every(({ length }) => length === 1));
    const isName =
      !isEmptyAmount(top) && (areAnswers ? !fits : below.length === 0 && others.length > 0);
    if (isName) return;
    if (areAnswers) columns.push(at);
  }
  if (!columns.some((at) => isAnswer(first.cells[at] ?? ""))) return;
  for (const { cells, kinds } of rows) {
    for (const at of columns) if (isAnswer(cells[at] ?? "")) kinds[at] = "number";
  }
}

export function describeRows(records: readonly TableRecord[]): Row[] {
  const rows: Row[] = [];
  let paragraph = 0;
  for (const record of records) {
    if (rows.length === topRows) break;
    if (isBlank(record)) paragraph++;
    else rows.push({ ...record, kinds: record.cells.map(classifyCell), paragraph });
  }
  // Beside numbers, "y" or "no" may well be a name. Without any, answers are all there is to go by.
  if (rows.length > 0 && !rows.some(({ kinds }) => kinds.includes("number")))
    countAnswersAsNumbers(rows);
  return rows;
}

export function findShape(rows: readonly Row[]): Shape {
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

/** Counts the cells of some kinds in the columns of numbers. */
export function count(row: Row, shape: Shape, ...kinds: CellKind[]): number {
  return shape.numeric.filter((column) => kinds.includes(row.kinds[column])).length;
}

export function distinctCells(row: Row): number {
  return new Set(row.cells.map((cell) => cell.trim()).filter((cell) => cell !== "")).size;
}

export function isMostlyFilled({ kinds }: Row, shape: Shape): boolean {
  return 2 * kinds.filter((kind) => kind !== "empty").length > shape.filled;
}
