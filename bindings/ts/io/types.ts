import type { AnyProblem, CsrMatrix, Problem, Rule, Warning } from "../problem-types.js";

/**
 * The contents of a file, never its path or URL. A stream, such as `response.body` or Node's
 * `createReadStream(path)`, is used up, and is cancelled if reading stops early. Bytes may be gzip.
 */
export type Source =
  | string
  | ArrayBuffer
  | ArrayBufferView
  | Blob
  | ReadableStream<Uint8Array>
  | ReadableStream<string>
  | AsyncIterable<Uint8Array | string>;

/** A file, or records that are already parsed: all objects, or all arrays of cells. */
export type TableSource = Source | readonly object[];

/** How far a reader has come. For a string, characters count as bytes; for an array, records do. */
export interface ReadProgress {
  bytes: number;
  /** `null` for a stream, whose length is unknown. */
  totalBytes: number | null;
}

/** The options that every reader takes. */
export interface ReadOptions {
  /**
   * A `TextDecoder` label, such as `"shift_jis"`. A byte-order mark overrides it. By default
   * UTF-8 and UTF-16 are detected, and other bytes are read as Windows-1252 with a warning.
   */
  encoding?: string;
  /** A longer source is `too-large`. Default 4 GiB for a table and 512 MiB for a model. */
  maxBytes?: number;
  /**
   * More entries of `A` are `too-large`. Default 2²⁷ for a table, whose zeros count too, and 2²⁵
   * for a model.
   */
  maxEntries?: number;
  /** Stops the reader, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called after each piece of the source, of at most 64 KiB. */
  onProgress?: (progress: ReadProgress) => void;
}

/** The options of `readTable`. A column is a name, in any letter case, or an index from 0. */
export interface TableOptions extends ReadOptions {
  /**
   * Guesses nothing from the data, so that one person's record cannot change a name, the number of
   * rows or another row. Each record is one row or an error. It needs `columns` and `header`;
   * `delimiter`, `decimal` and `encoding` default to `","`, `"."` and UTF-8.
   */
  strict?: boolean;
  /** The column that holds b. Without it every b is 1. */
  bound?: string | number;
  /** Columns to leave out. */
  ignore?: readonly (string | number)[];
  /**
   * The variables, in this order, even if they look like ids. By default every column of numbers
   * that is not `bound`, not in `ignore` and does not look like ids. With `item` or `list`:
   * the items or choices, as the cells name them.
   */
  columns?: readonly (string | number)[];
  /** The column that says whose row it is. */
  person?: string | number;
  /** The column that holds each row's group. */
  group?: string | number;
  /** The column that names a variable, in a long table. All records of a `person` are one row. */
  item?: string | number;
  /** The column that says how much of the `item`. Repeats add up. Without it each record is 1. */
  amount?: string | number;
  /** The column whose cells list choices, such as `3,12,15`. Each is a 1. */
  list?: string | number;
  /** What `NA`, `n/a`, `.`, `#NULL!` and their like mean. Default `"refuse"`. */
  missing?: "refuse" | "zero";
  /** The mark that stands for 1, such as `"x"`, in any letter case. */
  tick?: string;
  /** One character, where `" "` is any run of spaces. Detected by default. */
  delimiter?: string;
  /** The decimal mark; the other of the two then groups thousands. Detected by default. */
  decimal?: "." | ",";
  /**
   * The line that names the columns, counted from 1; `true` for the first line below any title;
   * `false` if there is none. Detected by default.
   */
  header?: boolean | number;
  /** How many rows the header has, as in a survey's export. Default 1. */
  headerRows?: number;
  /** The column of the header's first cell: 1 over R's row names, -1 for NumPy's `#`. Default 0. */
  headerOffset?: -1 | 0 | 1;
  /** How many records to leave out below the header, or at the top if there is none. Default 0. */
  skipFirst?: number;
  /** How many records to leave out at the end, such as totals and blank lines. Default 0. */
  skipLast?: number;
  /** Takes lines that look like totals for people too. Default `false`. */
  keepTotals?: boolean;
}

/** A table of one row per person, ready for `solve({ maximize, packing: { A, b }, names })`. */
export interface Table {
  /** Row-major: entry (i, j) is `data[i * cols + j]`. */
  A: { rows: number; cols: number; data: Float64Array };
  /** One bound per row. */
  b: Float64Array;
  /** One name per column of `A`. */
  names: string[];
  /** One id per row, if the option `person` was given. */
  person?: string[];
  /** One label per row, if the option `group` was given. */
  group?: string[];
  /** What was left out or assumed. They quote the file, so they are not safe to publish. */
  warnings: Warning[];
}

/** The options of `previewTable`. Those it shares with `readTable` mean the same. */
export interface PreviewOptions extends TableOptions {
  /** How many rows to return, up to 1,000. Default 10. */
  rows?: number;
}

/** A column as `readTable` sees it. */
export interface ColumnPreview {
  /** Unique in its table, and valid in `bound`, `ignore` and `columns`. */
  name: string;
  /** Its place in the file, counted from 0. */
  index: number;
  /** `readTable` leaves out `"text"` and `"id"` columns unless an option names them. */
  kind: "number" | "text" | "id";
}

/** Options that leave `readTable` nothing to guess. They are plain JSON. */
export interface StrictOptions extends Omit<TableOptions, "signal" | "onProgress"> {
  strict: true;
  columns: (string | number)[];
  header: number | boolean;
  delimiter: string;
  decimal: "." | ",";
  encoding: string;
}

/** The start of a table, for showing it and for choosing its columns. */
export interface TablePreview {
  columns: ColumnPreview[];
  /** The first rows below the header as text, with one cell for each of `columns`. */
  rows: string[][];
  delimiter: string;
  /** The line that names the columns, counted from 1, or `false` if there is none. */
  header: number | false;
  /** The guesses, to show, correct and save. They come from the data until someone checks them. */
  options?: StrictOptions;
  /** What was left out or assumed so far. Not safe to publish. */
  warnings: Warning[];
}

/** The options of `readMps`. */
export interface MpsOptions extends ReadOptions {
  /** Overrides the file. Many writers leave the sense out, and such a file means a minimum. */
  sense?: "minimize" | "maximize";
}

/** An LP or MPS file as a positive linear program. */
export interface Model {
  /** Ready for `solve`, with CSR matrices and one `names`, `lower` and `upper` per variable. */
  problem: Problem & { names: string[]; lower: Float64Array; upper: Float64Array };
  /** Where `problem` differs from the file. They quote it, so they are not safe to publish. */
  warnings: Warning[];
}

/** Says which rows of an LP or MPS file are people. */
export interface PrivateRows {
  /**
   * A prefix or a pattern: rows with such names are people, and all others become public `rules`.
   * Rows with one name are one person, as are those with one match of a group `(?<person>…)`.
   */
  private: string | RegExp;
}

/** An LP or MPS file that was read with `private`. */
export interface PrivateModel {
  /** Ready for `solve`. Each block has `person`, which numbers the people from 0. */
  problem: Exclude<AnyProblem, { maximize: "total" } | { minimize: "total" }> &
    Pick<Model["problem"], "names" | "lower" | "upper">;
  /** Where `problem` differs from the file. They quote it, so they are not safe to publish. */
  warnings: Warning[];
}

/** A participatory budget: choose whole projects that reach the most voters. */
export interface Election {
  /** Ready for `solve`: one row per voter, with a 1 for each project that the ballot supports. */
  problem: {
    names: string[];
    covering: { A: CsrMatrix; b: Float64Array };
    integer: true;
    upper: 1;
    /** The rule "budget", whose `sum` holds the costs. */
    rules: Rule[];
  };
  /** The `project_id` of each variable. */
  projectIds: string[];
  /** They quote the file, so they are not safe to publish. */
  warnings: Warning[];
}
