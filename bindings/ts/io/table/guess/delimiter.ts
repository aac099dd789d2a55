import type { Warning } from "../../../problem-types.js";
import { quote } from "../../messages.js";
import type { TableOptions } from "../../types.js";
import { classifyCell, isNumberList, type DecimalMark } from "../numbers.js";
import { splitLeniently } from "../records.js";
import { isUnit } from "./header-forms.js";
import { findNamedRow, isNamedIn } from "./named-header.js";

// A tie goes to the earlier one: commas also occur inside numbers and text, tabs hardly ever.
const candidates = ["\t", ";", "|", ","];
const sampledLines = 200;
const sampledCharacters = 1 << 16;

function firstLines(text: string): string {
  let end = 0;
  for (let count = 0; count < sampledLines && end < text.length; count++) {
    end = text.indexOf("\n", end) + 1;
    if (end > sampledCharacters && count >= 10) break;
  }
  return text.slice(0, end);
}

/** Lists of numbers speak for a delimiter only if the row above the first number divides alike. */
function listTest(rows: readonly string[][]): (cell: string) => boolean {
  const filled = rows.filter((cells) => cells.some((cell) => cell.trim() !== ""));
  const isList = (cell: string): boolean => isNumberList(cell.trim());
  const first = filled.findIndex((cells) =>
    cells.some((cell) => isList(cell) || classifyCell(cell) === "number"),
  );
  if (first > 0) return filled[first - 1].length === filled[first].length ? isList : () => false;
  // With no header to go by, a comma is the likelier separator inside a list.
  return (cell) => !/[;|]/.test(cell) && isList(cell);
}

/** The right delimiter leaves the most digits in cells that are numbers, or lists of them. */
function digitsInNumbers(rows: readonly string[][]): number {
  const isList = listTest(rows);
  let digits = 0;
  for (const cells of rows) {
    if (cells.length < 2) continue;
    const isSplit = cells.filter((cell) => cell.trim() !== "").length > 1;
    for (const cell of cells) {
      const kind = classifyCell(cell);
      if (kind === "number" || kind === "percentage" || (isSplit && isList(cell)))
        digits += cell.replace(/\D/g, "").length;
    }
  }
  return digits;
}

function doubt(line: string, reading: string, warnings: Warning[]): void {
  const message = `Lines such as ${quote(line)} were read as ${reading}, on little evidence. Pass \`delimiter\` to confirm or correct it.`;
  warnings.push({ code: "delimiter-guessed", message });
}

/** The lines from the first that is one number, and the line above them. */
function fromFirstNumber(sample: string): { above: string; body: string[] } {
  const lines = sample.split("\n").filter((line) => line.trim() !== "");
  const first = lines.findIndex((line) => classifyCell(line) === "number");
  const body = first < 0 ? [] : lines.slice(first).filter((line) => /\d/.test(line));
  return { above: lines[first - 1] ?? "", body };
}

/** Whether the lines that start like a number are one number each, so that commas are inside. */
function isOneColumn(
  sample: string,
  decimal: DecimalMark | undefined,
  warnings: Warning[],
): boolean {
  const { above, body } = fromFirstNumber(sample);
  if (body.length === 0 || above.includes(",")) return false;
  if (body.some((line) => classifyCell(line) !== "number")) return false;
  if (decimal === ",") return true;
  // "1,5" on every line could as well be two columns.
  const plain = body.filter((line) => !line.includes(",")).length;
  if (plain === 1) doubt(body.find((line) => line.includes(",")) ?? "", "one number", warnings);
  return plain > 0;
}

/** "31 834" on every line is two columns below two names, and else one number. */
function areSpacedColumns(sample: string, options: TableOptions, warnings: Warning[]): boolean {
  const { above, body } = fromFirstNumber(sample);
  const split = (line: string): string[] => splitLeniently(`${line}\n`, " ")[0] ?? [];
  const width = split(body[0] ?? "").length;
  const isRow = (cells: string[]): boolean =>
    cells.length === width && cells.every((cell) => /^[\d.,]+$/.test(cell));
  if (width < 2 || !body.map(split).every(isRow)) return false;
  const names = split(above.replace(/^#/, ""));
  const isPhrase = /^\p{Lu}\p{Ll}+(?: \p{Ll}+)+$/u.test(above.trim());
  const isOneName = isPhrase || names.slice(1).some(isUnit) || isNamedIn([above], options);
  const areColumns = names.length === width && !isOneName;
  if (names.length === width || above === "")
    doubt(body[0], areColumns ? `${width} columns` : "one number", warnings);
  return areColumns;
}

/** Detects the delimiter of whole lines of text. */
export function detectDelimiter(text: string, options: TableOptions, warnings: Warning[]): string {
  const sample = firstLines(text);
  const splits = candidates.map((delimiter) => splitLeniently(sample, delimiter));
  const named = splits.findIndex((rows) => {
    const records = rows.map((cells) => ({ cells, line: 0 }));
    return (findNamedRow(records, options)?.cells.length ?? 0) > 1;
  });
  if (named >= 0) return candidates[named];
  const scores = splits.map(digitsInNumbers);
  const best = Math.max(...scores);
  if (best > 0) {
    const delimiter = candidates[scores.indexOf(best)];
    const mayBeDecimals = delimiter === "," && options.list === undefined;
    return mayBeDecimals && isOneColumn(sample, options.decimal, warnings) ? ";" : delimiter;
  }
  const numberLines = sample.split("\n").filter((line) => classifyCell(line) === "number");
  const spaced = digitsInNumbers(splitLeniently(sample, " "));
  if (spaced > digitsInNumbers([["", ...numberLines]])) return " ";
  if (numberLines.length > 0) return areSpacedColumns(sample, options, warnings) ? " " : ",";
  // With no number in sight, the one that splits most still gives a useful preview.
  const cellCounts = splits.map((rows) => rows.reduce((sum, cells) => sum + cells.length, 0));
  return candidates[cellCounts.lastIndexOf(Math.max(...cellCounts))];
}
