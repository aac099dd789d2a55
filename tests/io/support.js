import assert from "node:assert/strict";
import { PrivateLpError } from "private-lp/io";

export const codes = ({ warnings }) => warnings.map((warning) => warning.code);

/** A dense or CSR matrix as an array of rows. */
export function rowsOf({ rows, cols, data, indptr, indices }) {
  return Array.from({ length: rows }, (_, row) => {
    if (!indptr) return [...data.subarray(row * cols, (row + 1) * cols)];
    const dense = Array(cols).fill(0);
    for (let at = indptr[row]; at < indptr[row + 1]; at++) dense[indices[at]] = data[at];
    return dense;
  });
}

/** A problem in plain arrays, for comparing with a literal. */
export function plain({ names, packing, covering, ...vectors }) {
  const block = ({ A, b }) => ({ A: rowsOf(A), b: [...b] });
  return {
    names,
    ...Object.fromEntries(Object.entries(vectors).map(([key, values]) => [key, [...values]])),
    ...(packing && { packing: block(packing) }),
    ...(covering && { covering: block(covering) }),
  };
}

export function rejectsWith(promise, code, pattern) {
  return assert.rejects(promise, (error) => {
    assert.ok(error instanceof PrivateLpError, error);
    assert.match(error.message, pattern);
    assert.equal(error.code, code);
    return true;
  });
}

export async function* inChunks(whole, size) {
  for (let start = 0; start < whole.length; start += size) yield whole.slice(start, start + size);
}

export const utf8 = (text) => new TextEncoder().encode(text);
export const utf16 = (text) => Uint8Array.from(Buffer.from(text, "utf16le"));
export const windows1252 = (text) =>
  Uint8Array.from(text, (character) => (character === "€" ? 0x80 : character.charCodeAt(0)));
