import { PrivateLpError } from "../../errors.js";
import type { Warning } from "../../problem-types.js";
import type { ReadOptions, Source } from "../types.js";
import { createDecoder, type DecoderOptions } from "./decoder.js";
import { rejectBinary } from "./formats.js";
import { unpackIfGzip } from "./gzip.js";
import { keepOneKindOfLineEnd } from "./line-ends.js";
import { pauseIfDue } from "./pause.js";
import { readPieces } from "./pieces.js";

export interface TextOptions extends ReadOptions, DecoderOptions {
  /** Only line ends of the first one's kind count. */
  oneKindOfLineEnd?: boolean;
}

// A line is held whole, so a file without line ends must not grow it for ever.
const longestLine = 1 << 24;
const defaultMaxModelBytes = 2 ** 29;

/** Joined files carry byte-order marks inside, and DOS ends a file with Ctrl-Z. */
function normalise(text: string): string {
  // Looking for one character is many times faster than a pattern that finds nothing.
  const lines = text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  return lines.replaceAll("\ufeff", "").replaceAll("\x1a", "");
}

/** Streams a source as blocks of whole lines, each of which ends in "\n". */
export async function* readBlocks(
  source: Source,
  options: TextOptions,
  warnings: Warning[],
): AsyncGenerator<string> {
  const decode = createDecoder(options, warnings);
  const mendLineEnds = options.oneKindOfLineEnd ? keepOneKindOfLineEnd() : (text: string) => text;
  if (typeof source === "string") rejectBinary(source.slice(0, 64));
  let unfinished = "";
  for await (const piece of unpackIfGzip(readPieces(source, options), options)) {
    const text = mendLineEnds(typeof piece === "string" ? piece : decode(piece, false), false);
    // A final "\r" waits, in case its "\n" opens the next piece.
    const end = Math.max(text.lastIndexOf("\n"), text.slice(0, -1).lastIndexOf("\r")) + 1;
    if (end > 0) {
      yield normalise(unfinished + text.slice(0, end));
      unfinished = "";
    }
    unfinished += text.slice(end);
    if (unfinished.length > longestLine) {
      const message = `A line is longer than ${longestLine} characters. Check that the file is text with line ends.`;
      throw new PrivateLpError("too-large", message);
    }
  }
  const rest = unfinished + mendLineEnds(decode(new Uint8Array(0), true), true);
  if (rest !== "") yield normalise(/[\r\n]$/.test(rest) ? rest : `${rest}\n`);
}

type LineVisitor = (text: string, line: number) => void;

/** Returns the number of the block's last line. */
function visitLines(block: string, linesBefore: number, visit: LineVisitor): number {
  let line = linesBefore;
  for (const text of block.slice(0, -1).split("\n")) visit(text, ++line);
  return line;
}

/** Streams a file to its parser, with lines counted from 1. `kept` collects the text. */
export async function forEachLine(
  source: Source,
  options: TextOptions,
  warnings: Warning[],
  visit: LineVisitor,
  kept?: string[],
): Promise<void> {
  const limited = { ...options, maxBytes: options.maxBytes ?? defaultMaxModelBytes };
  let line = 0;
  for await (const block of readBlocks(source, limited, warnings)) {
    kept?.push(block);
    line = visitLines(block, line, visit);
  }
}

/** The same for the text that `forEachLine` kept, since a stream can be read only once. */
export async function forEachLineAgain(
  kept: readonly string[],
  { signal }: ReadOptions,
  visit: LineVisitor,
): Promise<void> {
  let line = 0;
  for (const block of kept) {
    line = visitLines(block, line, visit);
    await pauseIfDue();
    if (signal?.aborted) throw signal.reason;
  }
}
