// Which row names the columns. A person's row can look like names, and names like a person's row.
import type { Warning } from "../../../problem-types.js";
import { lineError, quote } from "../../messages.js";
import type { TableRecord } from "../records.js";
import { isPersonName } from "./ids.js";
import { count, distinctCells, type Row, type Shape } from "./shape.js";

export function couldBeHeader(row: Row, shape: Shape): boolean {
  const filled = row.kinds.filter((kind) => kind !== "empty").length;
  const words = count(row, shape, "word");
  if (shape.numeric.length === 0) return 2 * filled > shape.filled;
  // One name is enough over a column of numbers and an unnamed index.
  const spans = 2 * filled > shape.filled || (shape.filled === 2 && row.kinds[0] === "empty");
  return spans && words > count(row, shape, "number");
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

/** It has an amount, or a label of the form that the rows below have. */
function resemblesPerson(row: Row, below: readonly Row[], shape: Shape): boolean {
  if (count(row, shape, "number", "percentage", "missing") > 0) return true;
  return textColumns(shape).some((at) => {
    const form = formOf(row.cells[at]);
    return form !== "" && below.some(({ cells }) => formOf(cells[at]) === form);
  });
}

/** Of the last paragraph with names in it, the row with most of them: group names repeat. */
export function chooseHeader(
  above: readonly Row[],
  below: readonly Row[],
  shape: Shape,
): { header: Row | undefined; isDoubtful: boolean } {
  const all = above.filter((row) => couldBeHeader(row, shape));
  if (shape.numeric.length === 0) return { header: all[0], isDoubtful: false };
  const candidates = all.filter((row) => row.paragraph === all.at(-1)?.paragraph);
  const suspects = new Set(candidates.filter((row) => resemblesPerson(row, below, shape)));
  const namesEveryAmount = (row: Row): boolean =>
    row.cells.length >= shape.width &&
    count(row, shape, "word") === shape.numeric.length &&
    new Set(shape.numeric.map((at) => row.cells[at])).size === shape.numeric.length;
  const sound = candidates.find((row) => !suspects.has(row) && namesEveryAmount(row));
  const isBelowSound = (row: Row): boolean => sound !== undefined && row.line > sound.line;
  const [header] = candidates
    .filter((row) => !(suspects.has(row) && isBelowSound(row)))
    .sort((first, second) => distinctCells(second) - distinctCells(first));
  if (!header) return { header, isDoubtful: false };
  const beatSound = isBelowSound(header) && !isPersonName(header.cells[0]);
  return { header, isDoubtful: suspects.has(header) || beatSound };
}

/**
 * Whether a first row of whole numbers names the columns, as hours or project numbers do. Where
 * only the numbers speak for it, as with years or a data frame's 0, 1, 2, it asks.
 */
export function isNumberedHeader(row: Row, below: readonly Row[]): boolean {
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

  if (!(isEven && step === 1 && (areYears || areIndices))) {
    const label = formOf(row.cells[0]);
    const forms = new Set(below.map(({ cells }) => formOf(cells[0])));
    const standsOut = row.kinds[0] !== "number" && below.length > 0 && !forms.has(label);
    const counts = isEven && values.length >= 3;
    const othersAreCodes = below.length > 1 && forms.size === 1 && [...forms][0].includes("0");
    if (standsOut && (isPersonName(label) || (counts && (othersAreCodes || label === ""))))
      return true;
    const hasFraction = (other: Row): boolean => numbersIn(other).some((cell) => /[.,]/.test(cell));
    if (!(counts && values.length >= 4 && below.length > 1 && below.every(hasFraction)))
      return false;
  }
  throw lineError(
    row.line,
    `${quote(numbersIn(row).join(", "))} could be column names or data. Pass \`header: true\` or \`header: false\`.`,
  );
}
