import { PrivateLpError } from "../../errors.js";
import { tagOf } from "../../input/values.js";
import type { Source } from "../types.js";

export type Piece = string | Uint8Array;

/** Any source, as a sequence of chunks. */
export interface OpenSource {
  size: number | null;
  next(): Promise<{ done?: boolean; value?: unknown }>;
  cancel?(): Promise<unknown> | undefined;
  /** Explains why a stream ended before its first byte. */
  rejectEmpty?(): never;
}

const blobSliceBytes = 1 << 20;
// A used generator just looks empty. One that starts afresh each time is fine.
const openedBefore = new WeakSet<object>();

export function asPiece(value: unknown): Piece | null {
  if (typeof value === "string") return value;
  if (ArrayBuffer.isView(value)) {
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  }
  return tagOf(value) === "ArrayBuffer" ? new Uint8Array(value as ArrayBuffer) : null;
}

export function wrongSource(): PrivateLpError {
  const message =
    "The source must be a file's contents: a string, bytes, a Blob or File, or a stream of bytes or text. For a fetch, pass `response.body`. Only tables can also be an array of records.";
  return new PrivateLpError("invalid-options", message);
}

function usedStream(): PrivateLpError {
  const message =
    "The stream is already in use or was already used. A stream can be read once, so open the file again, or pass a Blob, bytes or a string.";
  return new PrivateLpError("invalid-options", message);
}

function emptyStream(): never {
  const message =
    "The stream holds no rows: the file is empty, or the stream was already used. Open the file again.";
  throw new PrivateLpError("parse", message);
}

function openStream(stream: ReadableStream): OpenSource {
  if (stream.locked) throw usedStream();
  const reader = stream.getReader();
  return { size: null, next: () => reader.read(), cancel: () => reader.cancel() };
}

function openIterable(source: AsyncIterable<unknown>): OpenSource {
  const wasOpened = openedBefore.has(source);
  openedBefore.add(source);
  // These are the marks of a Node stream.
  const { readableEnded, destroyed } = source as { readableEnded?: boolean; destroyed?: boolean };
  if (readableEnded || (destroyed && wasOpened)) throw usedStream();
  const iterator = source[Symbol.asyncIterator]();
  return {
    size: null,
    next: () => iterator.next(),
    cancel: () => iterator.return?.(),
    rejectEmpty: () => {
      if (wasOpened) throw usedStream();
      return emptyStream();
    },
  };
}

function bytesOf(blob: Blob): Promise<unknown> {
  if (typeof blob.arrayBuffer === "function") return blob.arrayBuffer();
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result);
    reader.onerror = () => reject(reader.error);
    reader.readAsArrayBuffer(blob);
  });
}

/** For a Blob that has no `stream`, such as jsdom's. */
function openInSlices(blob: Blob): OpenSource {
  let start = 0;
  const next: OpenSource["next"] = async () =>
    start < blob.size
      ? { value: await bytesOf(blob.slice(start, (start += blobSliceBytes))) }
      : { done: true };
  return { size: blob.size, next };
}

export function openSource(source: Source): OpenSource {
  const whole = asPiece(source);
  if (whole !== null) {
    const once = [whole].values();
    return { size: whole.length, next: async () => once.next() };
  }
  if (typeof source !== "object" || source === null) throw wrongSource();
  if ("getReader" in source) return { ...openStream(source), rejectEmpty: emptyStream };
  if ("stream" in source && typeof source.stream === "function") {
    return { ...openStream(source.stream()), size: source.size };
  }
  if (Symbol.asyncIterator in source) return openIterable(source);
  if ("size" in source && typeof source.slice === "function") return openInSlices(source);
  throw wrongSource();
}
