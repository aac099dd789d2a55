// Headers that are more than one row with a name above each column.
import type { Warning } from "../../../problem-types.js";
import { classifyCell, isNumberList } from "../numbers.js";
import { hasNumber, type TableRecord } from "../records.js";
import { doubtHeader, lacksCode } from "./header-choice.js";
import { isLabelName, isPersonName } from "./ids.js";
import { count, describeRows, type Row, type Shape } from "./shape.js";
import { isSurveyHeader } from "./surveys.js";

const longestUnit = 30;
const unit =
  /^(?:[([].*[)\]]|(?:in|per) .+|.+\/.+|[-=_]+|%|\p{Sc}|[kmc]?[gml]|t|[km]?Wh?|k?cal|h|min|s|(?:hour|minute|day|year|unit|piece|euro|dollar)s?|pcs|count|EUR|USD|GBP|CHF)$/iu;

const isFilled = (cell: string | undefined): boolean => Boolean(cell?.trim());

export function isUnit(cell: string): boolean {
  return cell.length <= longestUnit && unit.test(cell);
}

export function isUnitsRow(row: Row, shape: Shape): boolean {
  if (row.kinds.includes("number") || count(row, shape, "missing", "percentage") > 0) return false;
  const cells = shape.numeric.map((column) => row.cells[column]?.trim() ?? "");
  const units = cells.filter((cell) => cell !== "");
  if (count(row, shape, "word") > 0) return units.every(isUnit);
  // A name before dashes is a person with nothing to report.
  return units.length > 0 && !row.kinds.includes("word");
}

/** Dashes alone may be units or a person. Without the label that people have, they are units. */
export function mayBeEmptyPerson({ cells, kinds }: Row, shape: Shape): boolean {
  const lacksLabel = !shape.numeric.includes(0) && !isFilled(cells[0]);
  return kinds.every((kind) => kind === "empty") && cells.length >= shape.width && !lacksLabel;
}

/** Qualtrics writes codes, questions and JSON; SurveyMonkey writes questions and their parts. */
function surveyRows(records: readonly TableRecord[], at: number): TableRecord[] | undefined {
  const from = Math.max(0, at - 2);
  const near = records.slice(from, at + 3);
  const json = from + near.findIndex(({ cells }) => /^\{["']ImportId["']/.test(cells[0]));
  if (json >= at) return records.slice(Math.max(0, json - 2), json + 1);
  const first = near.find(({ cells }) => isSurveyHeader(cells));
  const second = first && near[near.indexOf(first) + 1];
  if (!first || !second || second.cells.length < 2 || first.line > records[at].line)
    return undefined;
  const isSurveyMonkey = /^respondent ?id$/i.test(first.cells[0]) && !isFilled(second.cells[0]);
  return isSurveyMonkey || isSurveyHeader(second.cells) ? [first, second] : undefined;
}

/** Units, or a first person with nothing to report, also leave all other cells empty. */
function couldNameIndex(row: TableRecord, below: readonly TableRecord[]): boolean {
  const [name] = row.cells;
  if (isUnit(name) || below.some(({ cells }) => cells[0] === name)) return false;
  return isLabelName(name) || /^[a-z_]+$/.test(name) || lacksCode(row, below.slice(0, 10));
}

/** pandas writes a row for each level of its columns, and then the names of its index. */
function pandasRows(
  records: readonly TableRecord[],
  at: number,
  shape: Shape,
  warnings: Warning[],
): TableRecord[] | undefined {
  const width = records[at].cells.length;
  const isLevel = ({ cells }: TableRecord): boolean =>
    cells.length === width && isFilled(cells.at(-1));
  const isLowerLevel = (record: TableRecord): boolean =>
    isLevel(record) &&
    !isFilled(record.cells[0]) &&
    !hasNumber(record) &&
    !isUnitsRow(describeRows([record])[0], shape);
  const last = records.findIndex((record, index) => index > at && !isLowerLevel(record));
  const index: TableRecord | undefined = records[last];
  const amounts = shape.numeric.filter((column) => column > 0);
  const namesIndexOnly =
    index?.cells.length === width &&
    isFilled(index.cells[0]) &&
    !hasNumber(index) &&
    amounts.length > 0 &&
    ![...amounts, width - 1].some((column) => isFilled(index.cells[column]));
  if (!namesIndexOnly) return undefined;
  const first = records.slice(0, at).findLastIndex((record) => !isLevel(record)) + 1;
  const isNamed = isPersonName(index.cells[0]);
  if (!isNamed && (last - first < 2 || isFilled(records[first].cells[0]))) return undefined;
  if (!isNamed && !couldNameIndex(index, records.slice(last + 1))) return undefined;
  if (!isNamed) doubtHeader(index, warnings);
  return records.slice(first, last + 1);
}

/** The rows that make up the header whose main row is `top`. */
export function findHeaderRows(
  records: readonly TableRecord[],
  top: Row,
  shape: Shape,
  warnings: Warning[],
): TableRecord[] {
  const at = records.findIndex(({ line }) => line === top.line);
  const survey = surveyRows(records, at);
  if (survey) return survey;
  const next = records[at + 1];
  if (!next || next.cells.length !== top.cells.length || hasNumber(next)) return [top];

  // The parts of a question stand below its text and the gaps that follow it.
  const gaps = shape.numeric.filter((column) => column > 0 && !isFilled(top.cells[column]));
  const isWord = (cell = ""): boolean => classifyCell(cell) === "word" && !isNumberList(cell);
  if (
    gaps.length > 0 &&
    gaps.every((column) => isWord(next.cells[column])) &&
    !isFilled(next.cells[0]) &&
    !isUnitsRow(describeRows([next])[0], shape)
  ) {
    doubtHeader(next, warnings);
    return [top, next];
  }

  return pandasRows(records, at, shape, warnings) ?? [top];
}

/** Whether one name stands above R's row numbers and one column. Commas could be decimal marks. */
export function namesOneColumn(above: Row, below: readonly Row[], delimiter: string): boolean {
  const isNumbered = ({ cells }: Row, at: number): boolean =>
    cells.length === 2 && cells[0] === `${at + 1}`;
  return delimiter !== "," && above.cells.length === 1 && below.every(isNumbered);
}

/** 1 if R left its row names without a name, and -1 if NumPy wrote the header as a comment. */
export function findHeaderOffset(
  top: Row,
  rows: readonly Row[],
  shape: Shape,
  delimiter: string,
): -1 | 0 | 1 {
  if (top.cells[0] === "#" && top.cells.length === shape.width + 1) return -1;
  const below = rows.filter(({ line }) => line > top.line);
  const isWider = ({ cells }: Row): boolean =>
    cells.length === top.cells.length + 1 && isFilled(cells.at(-1));
  if (below.length === 0 || !below.every(isWider) || isPersonName(top.cells[0])) return 0;
  const labels = below.map(({ cells }) => cells[0].trim());
  // Between commas, a decimal comma also adds a cell to every row. Decimal points rule that out.
  const mayBeDecimals =
    delimiter === "," &&
    !below.some(({ cells }) => cells.some((cell) => /^\d+\.\d\d?$/.test(cell)));
  const areNames = mayBeDecimals
    ? top.cells.length > 1 &&
      labels.length > 2 &&
      labels.every((label, row) => label === `${row + 1}`)
    : new Set(labels).size === labels.length && !labels.some((label) => /^\d*[.,]\d+$/.test(label));
  return areNames ? 1 : 0;
}
