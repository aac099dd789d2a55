import { PrivateLpError, type ErrorCode } from "../errors.js";

const longestQuote = 60;
const longestList = 5;

/** Quotes text from a file, cut short and with control characters made visible. */
export function quote(text: string): string {
  return JSON.stringify(text.length > longestQuote ? `${text.slice(0, longestQuote)}…` : text);
}

/** Joins the first few items and counts the rest. */
export function listSome(items: readonly (string | number)[]): string {
  const shown = items.slice(0, longestList).join(", ");
  return items.length > longestList ? `${shown} and ${items.length - longestList} more` : shown;
}

export function listLines(lines: readonly number[]): string {
  return `${lines.length === 1 ? "line" : "lines"} ${listSome(lines)}`;
}

export function lineError(
  line: number,
  message: string,
  code: ErrorCode = "parse",
): PrivateLpError {
  return new PrivateLpError(code, `Line ${line}: ${message}`);
}

export function tooManyEntries(line: number, maxEntries: number): PrivateLpError {
  const message = `the matrix has more than ${maxEntries} entries. Raise \`maxEntries\` if there is memory for it.`;
  return lineError(line, message, "too-large");
}
