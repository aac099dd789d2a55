import Papa from "papaparse";
import { PrivateLpError } from "../../errors.js";
import { lineError } from "../messages.js";
import { classifyCell } from "./numbers.js";
import { findUnpairedQuote, removePadding } from "./quotes.js";

/** One row of the file. Its cells keep their padding. */
export interface TableRecord {
  cells: string[];
  /** Where it starts, counted from 1. */
  line: number;
  /** For a record that was never text: what the cells stand for. */
  values?: readonly unknown[];
}

/** The records of a file or of an array, before any is understood. */
export interface RecordSource {
  delimiter: string;
  encoding: string;
  /** The names of the columns, if the records are objects. */
  keys?: string[];
  start: TableRecord[];
  rest: AsyncGenerator<TableRecord[]>;
}

// The form of a table is judged from its start: 1,000 rows, and room for titles above them.
export const sampledRecords = 1100;
export const mostColumns = 100_000;

// An open quote swallows the rest of the file; past this length it is taken for a mistake.
const longestQuotedCell = 1 << 20;

export function hasNumber({ cells }: TableRecord): boolean {
  return cells.some((cell) => classifyCell(cell) === "number");
}

export function isBlank({ cells }: TableRecord): boolean {
  return cells.every((cell) => cell.trim() === "");
}

export function noRows(): PrivateLpError {
  const message =
    "The file has no rows of data. Check the export, and pass the file's contents, not its path.";
  return new PrivateLpError("parse", message);
}

function parse(text: string, delimiter: string): Papa.ParseResult<string[]> {
  // The last argument leaves out an unfinished row, and `meta.cursor` says where it starts.
  return new Papa.Parser({ delimiter, newline: "\n" }).parse(text, 0, true);
}

/** The rows of whole lines of text, with no complaint about quotes. For trying a delimiter. */
export function splitLeniently(text: string, delimiter: string): string[][] {
  return parse(removePadding(text, delimiter), delimiter).data;
}

/** The cells of a text that is one well-formed record; otherwise null. */
export function splitRecord(text: string, delimiter: string): string[] | null {
  if (!text.includes('"')) return text.split(delimiter);
  const { data, errors } = parse(removePadding(`${text}\n`, delimiter), delimiter);
  return data.length === 1 && errors.length === 0 ? data[0] : null;
}

function countLineEnds(cells: readonly string[]): number {
  let count = 0;
  for (const cell of cells) if (cell.includes("\n")) count += cell.split("\n").length - 1;
  return count;
}

/** Turns blocks of whole lines into records, of which a quoted one may span blocks. */
export class RecordSplitter {
  private unfinished = "";

  constructor(
    private readonly delimiter: string,
    private line: number,
    private readonly strict: boolean,
  ) {}

  split(block: string): TableRecord[] {
    const text = removePadding(this.unfinished + block, this.delimiter);
    const { data, errors, meta } = parse(text, this.delimiter);
    const hasQuotes = text.includes('"');
    if (hasQuotes && this.strict && errors.length === 0) this.rejectUnpairedQuote(text);
    const records = data.slice(0, errors[0]?.row).map((cells) => {
      const record = { cells, line: this.line };
      this.line += hasQuotes ? 1 + countLineEnds(cells) : 1;
      return record;
    });
    this.unfinished = hasQuotes ? text.slice(meta.cursor) : "";
    if (errors.length > 0 || this.unfinished.length > longestQuotedCell) this.rejectQuote();
    return records;
  }

  finish(): void {
    if (this.unfinished !== "") this.rejectQuote();
  }

  private rejectUnpairedQuote(text: string): void {
    const at = findUnpairedQuote(text, this.delimiter);
    if (at < 0) return;
    throw lineError(
      this.line + countLineEnds([text.slice(0, at)]),
      'a lone quote stands inside a cell, where it could join two records. Put the cell in quotes and write that quote as "", or remove it.',
    );
  }

  private rejectQuote(): never {
    throw lineError(
      this.line,
      'a quoted cell does not end with its closing quote. Close it, write a quote inside it as "", or pass the right `delimiter`.',
    );
  }
}
