import { nextSlice, sliceIsOver } from "../../core/time-slice.js";
import { PrivateLpError } from "../../errors.js";
import { tagOf } from "../../input/values.js";
import type { ReadOptions, Source } from "../types.js";

export type Piece = string | Uint8Array;

// Small enough that the cells of a piece die young, where collecting them is cheap.
const pieceSize = 1 << 16;

interface OpenSource {
  size: number | null;
  next(): Promise<{ done?: boolean; value?: unknown }>;
  cancel?(): Promise<unknown> | undefined;
}

function asPiece(value: unknown): Piece | null {
  if (typeof value === "string") return value;
  if (ArrayBuffer.isView(value)) {
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  }
  return tagOf(value) === "ArrayBuffer" ? new Uint8Array(value as ArrayBuffer) : null;
}

function wrongSource(): PrivateLpError {
  const message =
    "The source must be a file's contents: a string, bytes, a Blob or File, or a stream of bytes or text. For a fetch, pass `response.body`.";
  return new PrivateLpError("invalid-options", message);
}

function openStream(stream: ReadableStream, size: number | null): OpenSource {
  if (stream.locked) {
    const message = "The stream is already in use or used up. Open the file again.";
    throw new PrivateLpError("invalid-options", message);
  }
  const reader = stream.getReader();
  return { size, next: () => reader.read(), cancel: () => reader.cancel() };
}

function open(source: Source): OpenSource {
  const whole = asPiece(source);
  if (whole !== null) {
    const once = [whole].values();
    return { size: whole.length, next: async () => once.next() };
  }
  if (typeof source !== "object" || source === null) throw wrongSource();
  if ("getReader" in source) return openStream(source, null);
  if ("stream" in source && typeof source.stream === "function") {
    return openStream(source.stream(), source.size);
  }
  if (!(Symbol.asyncIterator in source)) throw wrongSource();
  const iterator = source[Symbol.asyncIterator]();
  return { size: null, next: () => iterator.next(), cancel: () => iterator.return?.() };
}

/** The next chunk, or null at the end. An abort does not wait for a stalled stream. */
async function nextChunk(source: OpenSource, signal?: AbortSignal): Promise<Piece | null> {
  signal?.throwIfAborted();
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
  const opened = open(source);
  let bytes = 0;
  try {
    for (let chunk; (chunk = await nextChunk(opened, signal)) !== null;) {
      if ((opened.size ?? bytes + chunk.length) > maxBytes) {
        const message = `The file is longer than ${maxBytes} bytes. Raise \`maxBytes\` if there is memory for it.`;
        throw new PrivateLpError("too-large", message);
      }
      for (let start = 0; start < chunk.length; start += pieceSize) {
        const end = start + pieceSize;
        const piece =
          typeof chunk === "string" ? chunk.slice(start, end) : chunk.subarray(start, end);
        yield piece;
        bytes += piece.length;
        onProgress?.({ bytes, totalBytes: opened.size });
        if (sliceIsOver()) await nextSlice();
        signal?.throwIfAborted();
      }
    }
  } finally {
    // Not awaited, since a stalled stream may never answer. Its failure would hide the real one.
    opened.cancel?.()?.catch(() => undefined);
  }
}
