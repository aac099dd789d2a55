// What to say about the columns that no option names.
import { PrivateLpError } from "../../../errors.js";
import type { Warning } from "../../../problem-types.js";
import { quote } from "../../messages.js";
import type { TableOptions } from "../../types.js";
import type { Column } from "../header.js";
import { classifyCell, readYesNo } from "../numbers.js";
import type { OpenTable } from "../open-table.js";
import type { RowsRead } from "../rows/rows.js";
import { hasItems, quoteNames, type Selection } from "../selection.js";
import { filledCells, typicalRows } from "./columns.js";
import { mayBeIds } from "./ids.js";
import { hasLongLists, mayBePairs } from "./lists.js";
import { hasTotalLabel, marginsLabel } from "./totals.js";

// Sums that are rounded for show, and enough of them that chance is ruled out.
const roundingShare = 0.005;
const fewestSums = 5;

/** The columns whose part is guessed, each with the cells to judge it by. */
function guessedColumns(
  table: OpenTable,
  { open }: Selection,
  options: TableOptions,
): [Column, string[]][] {
  if (options.columns || hasItems(options)) return [];
  const rows = typicalRows(table.body, table.columns.length);
  return open.map((column) => [column, filledCells(rows, column.index)]);
}

/** The rest of such a file is details of the voters, so leaving the ballots out cannot be meant. */
export function rejectBallots(table: OpenTable, selection: Selection, options: TableOptions): void {
  for (const [{ name, isBallot }, cells] of guessedColumns(table, selection, options)) {
    if (!isBallot) continue;
    const example = quote(cells.find((cell) => /\D/.test(cell)) ?? "");
    const orDecimal = hasLongLists(cells) ? "" : ' If these are decimals, pass `decimal: ","`.';
    const message = `The column ${quote(name)} seems to list choices, such as ${example}. Name it in \`list\`, with the choices in \`columns\`, or in \`ignore\`.${orDecimal}`;
    throw new PrivateLpError("parse", message);
  }
}

const sumWarning = (names: string): string =>
  `Read as a variable: ${names}. If it adds up other columns, name it in \`ignore\` or \`bound\`.`;
const isSumName = (name: string): boolean => name === marginsLabel || hasTotalLabel([name]);

export function warnAboutOmitted(
  { open }: Selection,
  options: TableOptions,
  warnings: Warning[],
): void {
  if (options.columns || hasItems(options)) return;
  const [text, ids] = ["text", "id"].map((kind) => open.filter((column) => column.kind === kind));
  if (text.length > 0) {
    const answers = text.filter(({ isYesNo }) => isYesNo);
    const orRead =
      answers.length > 0
        ? ` To read the yes and no of ${quoteNames(answers)} as 1 and 0, list the variables in \`columns\`.`
        : "";
    const message = `Left out as text: ${quoteNames(text)}. Name such columns in \`ignore\` to confirm it.${orRead}`;
    warnings.push({ code: "text-column", message });
  }
  if (ids.length > 0) {
    const message = `Left out as ids or details of the export: ${quoteNames(ids)}. Name such columns in \`ignore\` to confirm it, or list the variables in \`columns\`.`;
    warnings.push({ code: "id-column", message });
  }
}

export function warnAboutDoubts(
  table: OpenTable,
  selection: Selection,
  options: TableOptions,
  warnings: Warning[],
): void {
  const guessed = guessedColumns(table, selection, options);
  function warn(
    code: string,
    applies: (column: Column, cells: string[]) => boolean,
    text: (names: string) => string,
  ): void {
    const columns = guessed.filter((each) => applies(...each)).map(([column]) => column);
    if (columns.length > 0) warnings.push({ code, message: text(quoteNames(columns)) });
  }
  warn(
    "possible-ids",
    (column, cells) =>
      column.kind === "number" && mayBeIds(column.name, column === table.columns[0], cells),
    (names) =>
      `Read as a variable, but may be ids: ${names}. If so, name it in \`ignore\` or \`person\`; if not, list the variables in \`columns\`.`,
  );
  warn(
    "list-column",
    ({ kind, name, isBallot }, cells) =>
      isBallot ||
      hasLongLists(cells) ||
      (kind === "number" && options.decimal === undefined && mayBePairs(name, cells)),
    (names) => `The cells of ${names} may list choices. If so, name the column in \`list\`.`,
  );
  // Without its numbers, such a column might have been left out as text.
  warn(
    "yes-no-columns",
    ({ kind, isYesNo }, cells) =>
      kind === "number" &&
      !isYesNo &&
      cells.some((cell) => readYesNo(cell) >= 0) &&
      cells.some((cell) => classifyCell(cell) === "number"),
    (names) =>
      `Read as a variable, with yes and no as 1 and 0 among its numbers: ${names}. List the variables in \`columns\` to confirm or correct it.`,
  );
  const edges = table.header ? [] : [table.columns[0], table.columns.at(-1)];
  warn(
    "empty-columns",
    (column, cells) =>
      edges.includes(column) &&
      column.kind === "number" &&
      cells.length === 1 &&
      table.body.length > 2,
    (names) =>
      `Read as a variable because of one cell: ${names}. List the variables in \`columns\` to confirm it.`,
  );
  warn("total-column", ({ kind, name }) => kind === "number" && isSumName(name), sumWarning);
}

/** Finds a last variable that is the sum of the others under any name. */
export function warnAboutSumColumn({ A, names }: RowsRead, warnings: Warning[]): void {
  const { rows, cols, data } = A;
  if (cols < 3 || isSumName(names[cols - 1])) return;
  let sums = 0;
  for (let row = 0; row < rows; row++) {
    const terms = data.subarray(row * cols, (row + 1) * cols - 1).filter((term) => term > 0);
    const last = data[(row + 1) * cols - 1];
    if (Math.abs(terms.reduce((sum, term) => sum + term, 0) - last) > roundingShare * last) return;
    sums += Number(terms.length > 1) + Number(terms.length > 1 && last >= 100);
  }
  if (sums >= fewestSums)
    warnings.push({ code: "total-column", message: sumWarning(quote(names[cols - 1])) });
}
