// The parts of a table as the options state them. Lines and counts decide, never a person's cells.
import { PrivateLpError } from "../../errors.js";
import type { Warning } from "../../problem-types.js";
import { lineError, quote } from "../messages.js";
import type { TableOptions } from "../types.js";
import { columnAt, makeHeader, renameCopies, type Column, type Header } from "./header.js";
import { isBlank, mostColumns, type TableRecord } from "./records.js";
import { namedColumns } from "./selection.js";

/** How the first records of a file divide. */
export interface Layout {
  header: Header | null;
  /** The records between the header, or else the top, and the first person. */
  skipped: number;
  /** Records between those and `body`, which may be people. Only guessing leaves them out. */
  unsure?: TableRecord[];
  body: TableRecord[];
}

export function noHeaderAt(line: number): PrivateLpError {
  const message = "`header` points here, but no row starts on this line. Lines count from 1.";
  return lineError(line, message, "invalid-options");
}

export function statedLayout(records: TableRecord[], options: TableOptions): Layout {
  const { header = true, headerRows = 1, headerOffset, skipFirst: skipped = 0 } = options;
  if (header === false) return { header: null, skipped, body: records };
  const at = records.findIndex((record) =>
    header === true ? !isBlank(record) : record.line === header,
  );
  if (at < 0 && header === true) return { header: null, skipped, body: [] };
  if (at < 0 || isBlank(records[at])) throw noHeaderAt(Number(header));
  const rows = records.slice(at, at + headerRows);
  if (rows.length < headerRows) {
    const message = `the header has fewer than ${headerRows} rows. Lower \`headerRows\`.`;
    throw lineError(rows[0].line, message, "invalid-options");
  }
  return { header: makeHeader(rows, headerOffset), skipped, body: records.slice(at + headerRows) };
}

function placeWithoutHeader(wanted: string | number): number {
  const index = typeof wanted === "number" ? wanted : Number(/^x(\d+)$/i.exec(wanted)?.[1]) - 1;
  if (index < mostColumns) return index;
  const message = `With \`header: false\` there is no column ${quote(String(wanted))}. Give an index from 0, or pass the line of names as \`header\`.`;
  throw new PrivateLpError("invalid-options", message);
}

/** The header's columns, or with no header all up to the last one that an option names. */
export function statedColumns(
  header: Header | null,
  options: TableOptions,
  warnings: Warning[],
): Column[] {
  const wanted = namedColumns(options);
  const lastNamed = header?.names.findLastIndex((name) => name !== "") ?? -1;
  const nameless = (header?.names ?? []).map((name, index) => (name ? -1 : index));
  const used = header
    ? nameless.filter((index) => wanted.includes(index) || wanted.includes(`x${index + 1}`))
    : wanted.map(placeWithoutHeader);
  const length = used.reduce((last, index) => Math.max(last, index), lastNamed) + 1;
  const columns = Array.from({ length }, (_, index) => columnAt(header, index, options));
  renameCopies(columns, warnings);
  return columns;
}

/** Returns a filter for consecutive batches that leaves out the file's first and last records. */
export function trimEnds(first: number, last: number): (batch: TableRecord[]) => TableRecord[] {
  let toSkip = first;
  let held: TableRecord[] = [];
  return (batch) => {
    if (toSkip === 0 && last === 0) return batch;
    const records = held.concat(batch.slice(toSkip));
    toSkip = Math.max(0, toSkip - batch.length);
    held = records.splice(Math.max(0, records.length - last));
    return records;
  };
}
