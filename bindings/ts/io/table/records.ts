import Papa from "papaparse";
import { lineError } from "../messages.js";

/** One row of the file. Its cells keep their padding. */
export interface TableRecord {
  cells: string[];
  /** Where it starts, counted from 1. */
  line: number;
}

// An open quote swallows the rest of the file; past this length it is taken for a mistake.
const longestQuotedCell = 1 << 20;

export function isBlank({ cells }: TableRecord): boolean {
  return cells.every((cell) => cell.trim() === "");
}

/** Papa Parse sees a quote only at the very start of a cell, and one space as one delimiter. */
function removePadding(text: string, delimiter: string): string {
  if (delimiter === " ") return text.replace(/[ \t]+/g, " ").replace(/^ | $/gm, "");
  if (!text.includes(' "')) return text;
  const escaped = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(new RegExp(`(^|${escaped}) +"`, "gm"), '$1"');
}

function parse(text: string, delimiter: string): Papa.ParseResult<string[]> {
  // The last argument leaves out an unfinished row, and `meta.cursor` says where it starts.
  return new Papa.Parser({ delimiter, newline: "\n" }).parse(text, 0, true);
}

/** The rows of whole lines of text, with no complaint about quotes. For trying a delimiter. */
export function splitLeniently(text: string, delimiter: string): string[][] {
  return parse(removePadding(text, delimiter), delimiter).data;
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
  ) {}

  split(block: string): TableRecord[] {
    const text = this.unfinished + removePadding(block, this.delimiter);
    const { data, errors, meta } = parse(text, this.delimiter);
    const hasQuotes = text.includes('"');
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

  private rejectQuote(): never {
    throw lineError(
      this.line,
      'a quoted cell does not end with its closing quote. Close it, write a quote inside it as "", or pass the right `delimiter`.',
    );
  }
}
