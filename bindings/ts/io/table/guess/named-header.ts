// The options name cells of the header, which finds it where the numbers do not.
import { foldName } from "../../names.js";
import type { TableOptions } from "../../types.js";
import type { TableRecord } from "../records.js";
import { Items } from "../rows/items.js";
import { namedColumns } from "../selection.js";

const topRows = 100;

/** Whether an option names a column after one of these cells. */
export function isNamedIn(cells: readonly string[], options: TableOptions): boolean {
  const names = namedColumns(options).filter((name) => typeof name === "string");
  const folded = new Set(cells.map(foldName));
  return names.some((name) => name !== "" && folded.has(foldName(name)));
}

/** The first record that has the names given as `person`, `item` and `list`, if any are. */
export function findNamedRow(
  records: readonly TableRecord[],
  { person, item, list }: TableOptions,
): TableRecord | undefined {
  const names = [person, item, list].filter((name) => typeof name === "string").map(foldName);
  if (names.length === 0) return undefined;
  return records.slice(0, topRows).find(({ cells }) => {
    const folded = cells.map(foldName);
    return names.every((name) => folded.includes(name));
  });
}

/** For a `list` given by its index: whether the first record holds a name and not choices. */
export function listHasHeader(
  first: TableRecord,
  second: TableRecord | undefined,
  { list, columns }: TableOptions,
): boolean {
  if (typeof list === "string") return !/^x\d+$/i.test(list);
  const [text, below] = [first, second].map((record) => record?.cells.slice(list).join() ?? "");
  if (!/\p{L}/u.test(text)) return false;
  return columns ? !new Items(columns).recognises(text) : /^[\d\s,;|]+$/.test(below);
}
