import { PrivateLpError } from "../../errors.js";
import type { Warning } from "../../problem-types.js";
import { rejectJson, rejectPabulib } from "../input/formats.js";
import { readBlocks } from "../input/text.js";
import { lineError } from "../messages.js";
import type { ColumnPreview, Source, TableOptions } from "../types.js";
import { describeColumns } from "./columns.js";
import { detectDelimiter, findSeparatorLine } from "./delimiter.js";
import { findLayout, type Layout } from "./layout.js";
import { RecordSplitter, type TableRecord } from "./records.js";

/** A table whose start has been read and understood. */
export interface OpenTable extends Layout {
  delimiter: string;
  columns: ColumnPreview[];
  /** The records that follow `body`. */
  rest: AsyncIterable<TableRecord[]>;
}

// The form of a table is judged from its start: 1,000 rows, and room for titles above them.
const sampledLines = 1100;
const sampledCharacters = 1 << 22;
const mostColumns = 100_000;

/** Splits at a place that the text alone decides, so that chunk sizes cannot change a result. */
async function readStart(blocks: AsyncIterator<string>): Promise<[start: string, extra: string]> {
  let start = "";
  let lines = 0;
  for (let next; !(next = await blocks.next()).done;) {
    const block = next.value;
    for (let end = 0; end < block.length;) {
      end = block.indexOf("\n", end) + 1;
      if (++lines === sampledLines || start.length + end > sampledCharacters) {
        return [start + block.slice(0, end), block.slice(end)];
      }
    }
    start += block;
  }
  return [start, ""];
}

function rejectWideLines(text: string, delimiter: string | undefined): void {
  const separators = new Set(delimiter ?? ",;\t| ");
  text.split("\n").forEach((line, index) => {
    if (line.length <= mostColumns) return;
    for (const separator of separators) {
      if (line.split(separator, mostColumns + 1).length <= mostColumns) continue;
      const message = `there are more than ${mostColumns} columns. A table has one row per person and one column per variable.`;
      throw lineError(index + 1, message, "too-large");
    }
  });
}

export function noRows(): PrivateLpError {
  const message =
    "The file has no rows of data. Check the export, and pass the file's contents, not its path.";
  return new PrivateLpError("parse", message);
}

/** Opens a table for `use`, and lets go of the source however that ends. */
export async function withTable<Result>(
  source: Source,
  options: TableOptions,
  warnings: Warning[],
  use: (table: OpenTable) => Result | Promise<Result>,
): Promise<Result> {
  const blocks = readBlocks(source, options, warnings);
  try {
    const [start, extra] = await readStart(blocks);
    rejectJson(start);
    rejectPabulib(start);
    const declared = findSeparatorLine(start);
    const given = options.delimiter ?? declared?.delimiter;
    rejectWideLines(start, given);
    const text = start.slice(declared?.length ?? 0);
    const delimiter = given ?? detectDelimiter(text, options.decimal);
    const splitter = new RecordSplitter(delimiter, declared ? 2 : 1);
    const layout = findLayout(splitter.split(text), options.header, warnings);
    if (layout.body.length === 0) {
      splitter.finish();
      throw noRows();
    }

    async function* rest(): AsyncGenerator<TableRecord[]> {
      yield splitter.split(extra);
      for await (const block of blocks) yield splitter.split(block);
      splitter.finish();
    }
    const columns = describeColumns(layout, warnings);
    return await use({ ...layout, delimiter, columns, rest: rest() });
  } finally {
    await blocks.return(undefined);
  }
}
