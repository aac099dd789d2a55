// From the bytes of a CSV or TSV file to its records.
import type { Warning } from "../../problem-types.js";
import { rejectJson, rejectPabulib } from "../input/formats.js";
import { readBlocks } from "../input/text.js";
import { lineError } from "../messages.js";
import type { Source, TableOptions } from "../types.js";
import { detectDelimiter } from "./guess/delimiter.js";
import { mostColumns, RecordSplitter, sampledRecords, type RecordSource } from "./records.js";

const defaultMaxBytes = 2 ** 32;
const sampledCharacters = 1 << 22;

/** Splits at a place that the text alone decides, so that chunk sizes cannot change a result. */
async function readStart(blocks: AsyncIterator<string>): Promise<[start: string, extra: string]> {
  let start = "";
  let lines = 0;
  for (let next; !(next = await blocks.next()).done;) {
    const block = next.value;
    for (let end = 0; end < block.length;) {
      end = block.indexOf("\n", end) + 1;
      if (++lines === sampledRecords || start.length + end > sampledCharacters) {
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

/** Excel's own first line, such as "sep=;". Saving it again may add quotes or empty cells. */
function findSeparatorLine(text: string): { delimiter: string; length: number } | null {
  const match = /^"?sep=([^"\d\n])"?[,;\t ]*\n/i.exec(text);
  return match && { delimiter: match[1], length: match[0].length };
}

/** Opens a file's records for `use`, and lets go of the source however that ends. */
export async function withTextRecords<Result>(
  source: Source,
  options: TableOptions,
  warnings: Warning[],
  use: (records: RecordSource) => Promise<Result>,
): Promise<Result> {
  const { strict = false } = options;
  // Then the first bytes are a person's, and must not decide how anyone else's are read.
  const opensWithPerson = strict && options.header === false && !options.skipFirst;
  let encoding = "utf-8";
  const blocks = readBlocks(
    source,
    {
      ...options,
      maxBytes: options.maxBytes ?? defaultMaxBytes,
      encoding: options.encoding ?? (strict ? "utf-8" : undefined),
      distrustMark: opensWithPerson,
      oneKindOfLineEnd: strict,
      onEncoding: (used) => (encoding = used),
    },
    warnings,
  );
  try {
    const [start, extra] = await readStart(blocks);
    rejectJson(start);
    rejectPabulib(start);
    const declared = opensWithPerson ? null : findSeparatorLine(start);
    const given = options.delimiter ?? declared?.delimiter ?? (strict ? "," : undefined);
    rejectWideLines(start, given);
    const text = start.slice(declared?.length ?? 0);
    const delimiter = given ?? detectDelimiter(text, options, warnings);
    const splitter = new RecordSplitter(delimiter, declared ? 2 : 1, strict);
    // It stays a record, so that `skipFirst` counts the lines that a reader of the file sees.
    const first = declared ? [{ cells: [""], line: 1 }] : [];
    // Copies, because the start lives long. If V8 saw the splitter's own records survive, it would
    // put all later ones in its old generation too, which doubles the time of a large file.
    const copies = splitter.split(text).map(({ cells, line }) => ({ cells: cells.slice(), line }));

    async function* rest(): RecordSource["rest"] {
      yield splitter.split(extra);
      for await (const block of blocks) yield splitter.split(block);
      splitter.finish();
    }
    return await use({
      delimiter,
      encoding,
      start: [...first, ...copies],
      rest: rest(),
    });
  } finally {
    await blocks.return(undefined);
  }
}
