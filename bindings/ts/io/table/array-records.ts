// From parsed objects or arrays to the records that a file would give.
import { PrivateLpError } from "../../errors.js";
import { describe, mismatch, tagOf } from "../../input/values.js";
import { pauseIfDue } from "../input/pause.js";
import { foldName } from "../names.js";
import type { TableOptions } from "../types.js";
import { mostColumns, sampledRecords, type RecordSource, type TableRecord } from "./records.js";
import { namedColumns } from "./selection.js";

type Fields = Readonly<Record<string, unknown>>;

function isRow(record: unknown): record is ArrayLike<unknown> {
  return Array.isArray(record) || (ArrayBuffer.isView(record) && "length" in record);
}

export function holdsObjects(source: unknown): boolean {
  return Array.isArray(source) && !isRow(source[0]);
}

function asText(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (tagOf(value) === "Date") return (value as Date).toJSON() ?? "";
  if (isRow(value))
    return Array.from(value, (item) => (isRow(item) ? "[]" : asText(item))).join(", ");
  if (typeof value !== "object" && typeof value !== "function") return String(value);
  // A database's ids and decimals are objects that know their own text.
  const hasText = typeof value.toString === "function" && !String(value).startsWith("[object ");
  return hasText ? String(value) : describe(value);
}

function fieldsAt(source: readonly unknown[], index: number): Fields {
  const record = source[index];
  if (tagOf(record) === "Object") return record as Fields;
  const expected = index === 0 ? "an object or an array of cells" : "an object, like the first";
  throw mismatch("invalid-options", `source[${index}]`, expected, record);
}

function allKeys(source: readonly unknown[]): string[] {
  const keys = new Set<string>();
  for (let index = 0; index < source.length; index++) {
    for (const key of Object.keys(fieldsAt(source, index))) keys.add(key);
    if (keys.size <= mostColumns) continue;
    const message = `The records have more than ${mostColumns} keys. List those to read in \`columns\`, with \`strict\`.`;
    throw new PrivateLpError("too-large", message);
  }
  return [...keys];
}

/** The key as it is spelt, or else in any letter case. Inherited keys are nobody's data. */
function findKey(fields: Fields, key: string): string | undefined {
  if (Object.hasOwn(fields, key)) return key;
  const folded = foldName(key);
  return Object.keys(fields).find((own) => foldName(own) === folded);
}

/** Which keys exist, and their order, is up to the records, so `strict` takes them from options. */
function statedKeys(source: readonly unknown[], options: TableOptions): string[] {
  const keys = namedColumns({ ...options, ignore: [] }).map((key) => {
    if (typeof key === "number") {
      const message = `Under \`strict\`, objects have no column ${key}. Name it by its key.`;
      throw new PrivateLpError("invalid-options", message);
    }
    if (
      source.length > 0 &&
      !source.some((_, at) => findKey(fieldsAt(source, at), key) !== undefined)
    ) {
      const message = `No record has the key ${JSON.stringify(key)}. Check its spelling, or give it a 0.`;
      throw new PrivateLpError("invalid-options", message);
    }
    return key;
  });
  const ignored = options.ignore?.filter((key) => typeof key === "string") ?? [];
  return [...new Set([...keys, ...ignored])];
}

export function openArray(source: readonly unknown[], options: TableOptions): RecordSource {
  const { strict, signal, onProgress } = options;
  const keys = holdsObjects(source)
    ? strict
      ? statedKeys(source, options)
      : allKeys(source)
    : undefined;

  function valuesAt(index: number): unknown[] {
    if (!keys) {
      const row = source[index];
      if (isRow(row)) return Array.from(row);
      throw mismatch("invalid-options", `source[${index}]`, "an array, like the first", row);
    }
    const fields = fieldsAt(source, index);
    return keys.map((key) => {
      const own = strict ? findKey(fields, key) : key;
      return own !== undefined && Object.hasOwn(fields, own) ? fields[own] : undefined;
    });
  }

  function batchFrom(start: number): TableRecord[] {
    if (signal?.aborted) throw signal.reason;
    const length = Math.min(sampledRecords, source.length - start);
    const batch = Array.from({ length }, (_, at) => {
      const values = valuesAt(start + at);
      return { cells: values.length > 0 ? values.map(asText) : [""], line: start + at + 1, values };
    });
    onProgress?.({ bytes: start + length, totalBytes: source.length });
    return batch;
  }

  async function* rest(): RecordSource["rest"] {
    for (let start = sampledRecords; start < source.length; start += sampledRecords) {
      await pauseIfDue();
      yield batchFrom(start);
    }
  }
  return { delimiter: ",", encoding: "utf-8", keys, start: batchFrom(0), rest: rest() };
}
