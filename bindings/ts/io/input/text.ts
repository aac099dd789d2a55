import { PrivateLpError } from "../../errors.js";
import type { Warning } from "../../problem-types.js";
import type { ReadOptions, Source } from "../types.js";
import { createDecoder } from "./decoder.js";
import { readPieces } from "./pieces.js";

// A line is held whole, so a file without line ends must not grow it for ever.
const longestLine = 1 << 24;

/** Joined files carry byte-order marks inside, and DOS ends a file with Ctrl-Z. */
function normalise(text: string): string {
  return text.replace(/\r\n?/g, "\n").replaceAll("\ufeff", "").replaceAll("\x1a", "");
}

/** Streams a source as blocks of whole lines, each of which ends in "\n". */
export async function* readBlocks(
  source: Source,
  options: ReadOptions,
  warnings: Warning[],
): AsyncGenerator<string> {
  const decode = createDecoder(options.encoding, warnings);
  let unfinished = "";
  for await (const piece of readPieces(source, options)) {
    const text = typeof piece === "string" ? piece : decode(piece, false);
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
  const rest = normalise(unfinished + decode(new Uint8Array(0), true));
  if (rest !== "") yield rest.endsWith("\n") ? rest : `${rest}\n`;
}
