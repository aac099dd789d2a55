import { classifyCell, type DecimalMark } from "./numbers.js";
import { splitLeniently } from "./records.js";

// A tie goes to the earlier one: commas also occur inside numbers and text, tabs hardly ever.
const candidates = ["\t", ";", "|", ","];
const sampledLines = 200;
const sampledCharacters = 1 << 16;

/** Excel's own first line, such as "sep=;". Saving it again may add quotes or empty cells. */
export function findSeparatorLine(text: string): { delimiter: string; length: number } | null {
  const match = /^"?sep=([^"\d\n])"?[,;\t ]*\n/i.exec(text);
  return match && { delimiter: match[1], length: match[0].length };
}

function firstLines(text: string): string {
  let end = 0;
  for (let count = 0; count < sampledLines && end < text.length; count++) {
    end = text.indexOf("\n", end) + 1;
    if (end > sampledCharacters && count >= 10) break;
  }
  return text.slice(0, end);
}

/** The right delimiter leaves the most digits in cells that are numbers. */
function digitsInNumbers(rows: readonly string[][]): number {
  let digits = 0;
  for (const cells of rows) {
    if (cells.length < 2) continue;
    for (const cell of cells) {
      if (classifyCell(cell) === "number") digits += cell.replace(/\D/g, "").length;
    }
  }
  return digits;
}

/** Whether the lines that start like a number are one number each, so that commas are inside. */
function isOneColumn(sample: string, decimal: DecimalMark | undefined): boolean {
  const lines = sample.split("\n").filter((line) => line.trim() !== "");
  const first = lines.findIndex((line) => classifyCell(line) === "number");
  if (first < 0 || lines[first - 1]?.includes(",")) return false;
  const body = lines.slice(first);
  if (body.some((line) => /\d/.test(line) && classifyCell(line) !== "number")) return false;
  // "1,5" on every line could as well be two columns.
  return decimal === "," || body.some((line) => /\d/.test(line) && !line.includes(","));
}

/** Detects the delimiter of whole lines of text. */
export function detectDelimiter(text: string, decimal: DecimalMark | undefined): string {
  const sample = firstLines(text);
  const splits = candidates.map((delimiter) => splitLeniently(sample, delimiter));
  const scores = splits.map(digitsInNumbers);
  const best = Math.max(...scores);
  if (best > 0) {
    const delimiter = candidates[scores.indexOf(best)];
    return delimiter === "," && isOneColumn(sample, decimal) ? ";" : delimiter;
  }
  const numberLines = sample.split("\n").filter((line) => classifyCell(line) === "number");
  if (digitsInNumbers(splitLeniently(sample, " ")) > digitsInNumbers([["", ...numberLines]])) {
    return " ";
  }
  if (numberLines.length > 0) return ",";
  // With no number in sight, the one that splits most still gives a useful preview.
  const cellCounts = splits.map((rows) => rows.reduce((sum, cells) => sum + cells.length, 0));
  return candidates[cellCounts.lastIndexOf(Math.max(...cellCounts))];
}
