import type { Warning } from "../../../problem-types.js";
import { listSome, quote } from "../../messages.js";
import type { TableOptions } from "../../types.js";
import { columnAt, renameCopies, type Column } from "../header.js";
import { classifyCell } from "../numbers.js";
import { isBlank, type TableRecord } from "../records.js";
import { quoteNames, selectColumns } from "../selection.js";
import { statedColumns, type Layout } from "../stated-layout.js";
import { findCategories, saysYesOrNo } from "./answers.js";
import { looksLikeIds } from "./ids.js";
import { hasLongLists, looksLikeBallots } from "./lists.js";
import { surveyDetails } from "./surveys.js";
import { isTotalsLine } from "./totals.js";

// A few numbers do not stop a column of names from being text. With more, its words are errors.
const numbersAllowedInText = 0.1;
// Wide tables are judged on fewer rows, so that a preview stays quick.
const judgedCells = 50_000;
const fewestJudgedRows = 50;

/** The most common length, so that one row with a stray delimiter is the error, not the rest. */
function usualLength(rows: readonly TableRecord[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].reduce((best, next) => (next[1] > best[1] ? next : best), [0, 0])[0];
}

/** The rows to judge columns by. Notes and totals would make a column of numbers look like text. */
export function typicalRows(body: readonly TableRecord[], width: number): TableRecord[] {
  return body.filter(
    (row, at) => 2 * row.cells.length > width && !isBlank(row) && !isTotalsLine(row, body[at - 1]),
  );
}

export function filledCells(rows: readonly TableRecord[], index: number): string[] {
  return rows.map((row) => row.cells[index]?.trim() ?? "").filter((cell) => cell !== "");
}

function isText(cells: readonly string[]): boolean {
  // Remarks often hold a percentage, so those count for neither side.
  const kinds = cells.map(classifyCell);
  const words = kinds.filter((kind) => kind === "word").length;
  const numbers = kinds.filter((kind) => kind === "number").length;
  return words > 0 && numbers <= numbersAllowedInText * (words + numbers);
}

/**
 * Beside amounts, answers and ballots are details of the people, like any other text. Beside no
 * more than one column of amounts, such as an age, they are what the table is about.
 */
function weighChoices(
  columns: Column[],
  rows: TableRecord[],
  areAnswersMeant: boolean,
  options: TableOptions,
  warnings: Warning[],
): void {
  if (!columns.some(({ isYesNo, isBallot }) => isYesNo || isBallot)) return;
  const { open } = selectColumns(columns, { ...options, columns: undefined });
  const amounts = open.filter(
    ({ kind, index, isBallot }) =>
      kind === "number" && !isBallot && rows.some(({ cells }) => cells[index]?.trim()),
  );
  const answers = open.filter(({ isYesNo }) => isYesNo);
  if (areAnswersMeant || (amounts.length <= 1 && answers.length > amounts.length)) {
    for (const column of answers) column.kind = "number";
    if (!areAnswersMeant && amounts.length > 0 && !options.columns) {
      const message = `Read as 1 and 0 beside the amounts of ${quoteNames(amounts)}: ${quoteNames(answers)}. List the variables in \`columns\` to confirm or correct it.`;
      warnings.push({ code: "yes-no-columns", message });
    }
  }
  // Amounts with decimal commas show that a pair such as 15,8 may well be one too.
  const hasCommas = amounts.some(({ index }) =>
    filledCells(rows, index).some((cell) => cell.includes(",")),
  );
  for (const column of columns) {
    column.isBallot &&=
      amounts.length <= 1 && (!hasCommas || hasLongLists(filledCells(rows, column.index)));
    if (column.isBallot) column.kind = "text";
  }
}

/** Names the columns and judges their kinds. Those with neither name nor content are dropped. */
export function describeColumns(
  { header, body }: Layout,
  options: TableOptions,
  warnings: Warning[],
): Column[] {
  if (!header && options.list !== undefined) return statedColumns(header, options, warnings);
  const width = header?.names.length ?? usualLength(body.filter((record) => !isBlank(record)));
  const rows = typicalRows(body, width);
  const judgedRows = Math.max(fewestJudgedRows, judgedCells / width);
  const details = surveyDetails(header?.rows[0].cells ?? []);

  const columns: Column[] = [];
  const nameless: string[] = [];
  const answers = new Map<Column, string[]>();
  let unnamedGap: Column[] = [];
  for (let index = 0; index < width; index++) {
    const given = header?.names[index] ?? "";
    const cells = filledCells(rows, index);
    const judged = cells.slice(0, judgedRows);
    const column = columnAt(header, index, options);
    if (given === "" && cells.length === 0) {
      // Without a header, an empty column between two others is a variable like them.
      if (!header && columns.length > 0) unnamedGap.push(column);
      continue;
    }
    column.isBallot = looksLikeBallots(given, judged, options);
    if (isText(judged)) {
      column.kind = "text";
      column.isYesNo = !details.has(index) && saysYesOrNo(judged, column);
      if (column.isYesNo) answers.set(column, judged);
    } else if (details.has(index) || looksLikeIds(header && given, columns.length === 0, cells)) {
      column.kind = "id";
    } else if (header && given === "") {
      // A few numbers under no name have slipped there, which the row's own error will say.
      if (2 * cells.length <= rows.length) continue;
      nameless.push(quote(column.name));
    }
    for (const empty of unnamedGap) columns.push(empty);
    unnamedGap = [];
    columns.push(column);
  }
  if (nameless.length > 0) {
    const message = `The header leaves columns of numbers blank, so they are called ${listSome(nameless)}. Name them in \`ignore\` if they are no variables.`;
    warnings.push({ code: "unnamed-columns", message });
  }
  if (!header && columns.length < width) {
    const message = `Empty columns at the edge of the table were left out: ${width - columns.length}. Write a 0 in each that is a variable.`;
    warnings.push({ code: "empty-columns", message });
  }
  renameCopies(columns, warnings);
  for (const column of findCategories(answers)) column.isYesNo = false;
  // A survey is made of answers, `tick` asks for them, and parsed records hold only what their program chose.
  const areAnswersMeant =
    details.size > 0 || options.tick !== undefined || body[0].values !== undefined;
  weighChoices(columns, rows, areAnswersMeant, options, warnings);
  return columns;
}
