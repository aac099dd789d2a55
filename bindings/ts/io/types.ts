import type { Problem, Warning } from "../problem-types.js";

/**
 * The contents of a file, never its path or URL. A stream, such as `response.body` or Node's
 * `createReadStream(path)`, is used up, and is cancelled if reading stops early.
 */
export type Source =
  | string
  | ArrayBuffer
  | ArrayBufferView
  | Blob
  | ReadableStream<Uint8Array>
  | ReadableStream<string>
  | AsyncIterable<Uint8Array | string>;

/** How far a reader has come. For a string, characters count as bytes. */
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
  /** The column that holds b. Without it every b is 1. */
  bound?: string | number;
  /** Columns to leave out. */
  ignore?: readonly (string | number)[];
  /**
   * The variables, in this order, even if they look like ids. By default every column of numbers
   * that is not `bound`, not in `ignore` and does not look like ids.
   */
  columns?: readonly (string | number)[];
  /** One character, where `" "` is any run of spaces. Detected by default. */
  delimiter?: string;
  /** The decimal mark; the other of the two then groups thousands. Detected by default. */
  decimal?: "." | ",";
  /**
   * The line that names the columns, counted from 1; `true` for the first line below any title;
   * `false` if there is none. Detected by default.
   */
  header?: boolean | number;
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
  /** What was left out or assumed. They quote the file, so they are not safe to publish. */
  warnings: Warning[];
}

/** The options of `previewTable`. Those it shares with `readTable` mean the same. */
export interface PreviewOptions extends Pick<
  TableOptions,
  "encoding" | "delimiter" | "decimal" | "header" | "signal"
> {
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

/** The start of a table, for showing it and for choosing its columns. */
export interface TablePreview {
  columns: ColumnPreview[];
  /** The first rows below the header as text, with one cell for each of `columns`. */
  rows: string[][];
  delimiter: string;
  /** The line that names the columns, counted from 1, or `false` if there is none. */
  header: number | false;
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
