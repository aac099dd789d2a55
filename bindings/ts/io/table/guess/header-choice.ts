// Which row names the columns. A person's row can look like names, and names like a person's row.
import type { Warning } from "../../../problem-types.js";
import { lineError, quote } from "../../messages.js";
import type { TableOptions } from "../../types.js";
import { readYesNo } from "../numbers.js";
import type { TableRecord } from "../records.js";
import { isLabelName, isPersonName } from "./ids.js";
import { isNamedIn } from "./named-header.js";
import { count, distinctCells, isMostlyFilled, type Row, type Shape } from "./shape.js";

// What stands in a person's row where there is no amount.
const noAnswer =
  /^(?:away|absent|declined?|refused|withheld|withdrew|skipped|unknown|missing|moved|deceased|tbd|pending|(?:no|not|don['’]?t|did not|didn['’]t|prefer not) .+)$/i;

export function couldBeHeader(row: Row, shape: Shape): boolean {
  if (shape.numeric.length === 0) return isMostlyFilled(row, shape);
  // One name is enough over a column of numbers and an unnamed index.
  const spans = isMostlyFilled(row, shape) || (shape.filled === 2 && row.kinds[0] === "empty");
  return spans && count(row, shape, "word") > count(row, shape, "number");
}

export function doubtHeader({ line, cells }: TableRecord, warnings: Warning[]): void {
  const message = `Line ${line} was taken for the header, but could be a person (${quote(cells.join(", "))}), whose cells would be published as names. Pass \`header\` to confirm or correct it.`;
  warnings.push({ code: "header-guessed", message });
}

/** "p7" and "p12" have one form. */
function formOf(cell: string | undefined): string {
  return (cell ?? "").trim().replace(/\d+/g, "0");
}

function textColumns({ width, numeric }: Shape): number[] {
  const isNumeric = new Set(numeric);
  return Array.from({ length: width }, (_, at) => at).filter((at) => !isNumeric.has(at));
}

/** "Ana Diaz" and "Ben Ray" have one style, and so have two e-mail addresses. */
function styleOf(cell: string | undefined): string {
  const form = formOf(cell);
  return /\S@\S/.test(form) ? "@" : form.replace(/\p{Lu}\p{Ll}+/gu, "Aa");
}

/** It has an amount, an excuse for one, or a label of the form that the rows below have. */
function resemblesPerson(row: Row, below: readonly Row[], shape: Shape): boolean {
  if (count(row, shape, "number", "percentage", "missing") > 0) return true;
  if (shape.numeric.some((at) => noAnswer.test(row.cells[at]?.trim() ?? ""))) return true;
  return textColumns(shape).some((at) => {
    const form = formOf(row.cells[at]);
    return form !== "" && below.some(({ cells }) => formOf(cells[at]) === form);
  });
}

/** A weaker sign: an address or a name in the style of those below, where a column's name is due. */
function hasPersonalLabel(row: Row, below: readonly Row[], shape: Shape): boolean {
  const isLowerCase = shape.numeric.every((at) => /^\s*\p{Ll}/u.test(row.cells[at] ?? ""));
  const namesNoLabel = !textColumns(shape).some((at) => isLabelName(row.cells[at] ?? ""));
  return textColumns(shape).some((at) => {
    const style = styleOf(row.cells[at]);
    const standsOut = style === "@" || ((isLowerCase || namesNoLabel) && style.startsWith("Aa"));
    const isShared = below.some(({ cells }) => styleOf(cells[at]) === style);
    return standsOut && isShared && !isLabelName(row.cells[at]);
  });
}

/** Its names differ, and one stands above every amount that the row `below` could hold. */
function namesEveryAmount(row: Row, below: Row, shape: Shape): boolean {
  const { cells, kinds } = row;
  // pandas leaves its index without a name.
  const named = shape.numeric.filter((at) => at > 0 || below.kinds[0] !== "number");
  return (
    cells.length >= shape.width &&
    distinctCells(row) === cells.filter((cell) => cell.trim() !== "").length &&
    named.every((at) => kinds[at] !== "empty") &&
    named.some((at) => kinds[at] === "word")
  );
}

function isPandasHeader({ kinds: [corner, ...names] }: Row): boolean {
  return corner === "empty" && names.length > 1 && !names.includes("empty");
}

/** Its first cell is a word, where the rows below have codes or dates. */
export function lacksCode({ cells: [first] }: TableRecord, below: readonly TableRecord[]): boolean {
  const isCode = (cell: string): boolean => /\d/.test(cell);
  return /\p{L}/u.test(first) && !isCode(first) && below.every(({ cells }) => isCode(cells[0]));
}

/** Its first cell is a word in lower case, as "sex" is, and none of those below is. */
function standsOutInLowerCase({ cells: [first] }: Row, below: readonly Row[]): boolean {
  return /^\p{Ll}+$/u.test(first) && below.every(({ cells }) => /^\p{Lu}/u.test(cells[0]));
}

/** Whether the first row says yes or no above others that do. One letter is more likely a name. */
function startsWithAnswer([first, ...others]: readonly Row[]): boolean {
  const isAnswer = (cell = ""): boolean => readYesNo(cell.trim()) >= 0;
  return (first?.cells ?? []).some(
    (cell, at) =>
      cell.trim().length > 1 && isAnswer(cell) && others.some(({ cells }) => isAnswer(cells[at])),
  );
}

export interface HeaderChoice {
  header: Row | undefined;
  isDoubtful: boolean;
  /** The last of the rows below it that could be names as well, but are more likely people. */
  rival?: Row;
}

/** Of the last paragraph with names in it, the row with most of them: group names repeat. */
export function chooseHeader(
  above: readonly Row[],
  below: readonly Row[],
  shape: Shape,
  options: TableOptions,
): HeaderChoice {
  const all = above.filter((row) => couldBeHeader(row, shape));
  if (shape.numeric.length === 0) {
    const isTicked = above[0]?.cells.some(
      (cell) => cell.trim().toLowerCase() === options.tick?.toLowerCase(),
    );
    return { header: all[0], isDoubtful: isTicked || startsWithAnswer(all) };
  }
  const candidates = all.filter((row) => row.paragraph === all.at(-1)?.paragraph);
  const [fullest] = [...candidates].sort((one, other) => distinctCells(other) - distinctCells(one));
  if (!fullest) return { header: undefined, isDoubtful: false };
  const isSuspect = (row: Row): boolean => resemblesPerson(row, below, shape);
  const isDoubtful = isSuspect(fullest) || hasPersonalLabel(fullest, below, shape);

  // A person's row of words has one cell more than pandas' header, so fullness cannot decide.
  const sound = candidates.findLast(
    (row) =>
      row.line < fullest.line &&
      namesEveryAmount(row, fullest, shape) &&
      (isPandasHeader(row) || !isSuspect(row)),
  );
  if (!sound) return { header: fullest, isDoubtful };
  const ownCells = fullest.cells.filter((cell) => !sound.cells.includes(cell));
  if (isNamedIn(ownCells, options)) return { header: fullest, isDoubtful };
  // "Kansas City" and "Rose Day" end like the names of columns.
  if (isLabelName(fullest.cells[0])) return { header: fullest, isDoubtful: true };
  const isPerson = isSuspect(fullest) || isPandasHeader(sound);
  if (!isPerson || lacksCode(fullest, below) || standsOutInLowerCase(fullest, below))
    return { header: fullest, isDoubtful: true };
  return { header: sound, isDoubtful: isSuspect(sound), rival: fullest };
}

/**
 * Whether a first row of whole numbers names the columns, as hours or project numbers do. Years, and
 * a data frame's 0, 1, 2, could as well be either, so it asks.
 */
export function isNumberedHeader(row: Row, below: readonly Row[], options: TableOptions): boolean {
  const numbersIn = ({ cells, kinds }: Row): string[] =>
    cells.filter((_, at) => kinds[at] === "number");
  const values = numbersIn(row).map(Number);
  const rises = values.every(
    (value, at) => Number.isInteger(value) && (at === 0 || value > values[at - 1]),
  );
  if (values.length < 2 || !rises) return false;
  const step = values[1] - values[0];
  const isEven = values.every((value, at) => value === values[0] + at * step);
  const areYears = values[0] >= 1900 && values[0] <= 2100;
  const areIndices = values[0] === 0 && values.length >= (row.kinds[0] === "empty" ? 2 : 3);
  if (isEven && step === 1 && (areYears || areIndices)) {
    throw lineError(
      row.line,
      `${quote(numbersIn(row).join(", "))} could be column names or data. Pass \`header: true\` or \`header: false\`.`,
    );
  }
  // Only a table without a header has such names.
  if (
    isNamedIn(
      row.cells.map((_, at) => `x${at + 1}`),
      options,
    )
  )
    return false;

  const label = formOf(row.cells[0]);
  const forms = new Set(below.map(({ cells }) => formOf(cells[0])));
  const standsOut = row.kinds[0] !== "number" && below.length > 0 && !forms.has(label);
  const counts = isEven && values.length >= 3;
  const othersAreCodes = below.length > 1 && forms.size === 1 && [...forms][0].includes("0");
  if (standsOut && (isPersonName(label) || (counts && (othersAreCodes || label === ""))))
    return true;
  const hasFraction = (other: Row): boolean => numbersIn(other).some((cell) => /[.,]/.test(cell));
  const fitsIn = row.kinds[0] !== "number" && !standsOut;
  const isLong = values.length >= 4 || isLabelName(label);
  return counts && !fitsIn && isLong && below.length > 1 && below.every(hasFraction);
}
