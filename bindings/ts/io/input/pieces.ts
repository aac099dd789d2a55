import { PrivateLpError } from "../../errors.js";
import type { ReadOptions, Source } from "../types.js";
import { pauseIfDue } from "./pause.js";
import { asPiece, openSource, wrongSource, type OpenSource, type Piece } from "./sources.js";

// Small enough that the cells of a piece die young, where collecting them is cheap.
export const pieceSize = 1 << 16;

export function tooLong(maxBytes: number): PrivateLpError {
  const message = `The file is longer than ${maxBytes} bytes. Raise \`maxBytes\` if there is memory for it.`;
  return new PrivateLpError("too-large", message);
}

/** The next chunk, or null at the end. An abort does not wait for a stalled stream. */
async function nextChunk(source: OpenSource, signal?: AbortSignal): Promise<Piece | null> {
  if (signal?.aborted) throw signal.reason;
  let stopWaiting = (): void => undefined;
  try {
    const { done, value } = await new Promise<{ done?: boolean; value?: unknown }>(
      (resolve, reject) => {
        stopWaiting = () => reject(signal?.reason);
        signal?.addEventListener("abort", stopWaiting);
        source.next().then(resolve, (cause: unknown) => {
          const message = `The file could not be read (${String(cause)}). Check it and open it again.`;
          reject(new PrivateLpError("load-failed", message, { cause }));
        });
      },
    );
    if (done) return null;
    const chunk = asPiece(value);
    if (chunk === null) throw wrongSource();
    return chunk;
  } finally {
    signal?.removeEventListener("abort", stopWaiting);
  }
}

/** Cuts any source into small pieces, and applies `maxBytes`, `signal` and `onProgress`. */
export async function* readPieces(source: Source, options: ReadOptions): AsyncGenerator<Piece> {
  const { maxBytes = Infinity, signal, onProgress } = options;
  const opened = openSource(source);
  let bytes = 0;
  try {
    for (let chunk; (chunk = await nextChunk(opened, signal)) !== null;) {
      if ((opened.size ?? bytes + chunk.length) > maxBytes) throw tooLong(maxBytes);
      for (let start = 0; start < chunk.length; start += pieceSize) {
        const end = start + pieceSize;
        const piece =
          typeof chunk === "string" ? chunk.slice(start, end) : chunk.subarray(start, end);
        yield piece;
        bytes += piece.length;
        onProgress?.({ bytes, totalBytes: opened.size });
        await pauseIfDue();
        if (signal?.aborted) throw signal.reason;
      }
    }
    if (bytes === 0) opened.rejectEmpty?.();
  } finally {
    // Not awaited, since a stalled stream may never answer. Its failure would hide the real one.
    opened.cancel?.()?.catch(() => undefined);
  }
}
