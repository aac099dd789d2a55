// Where the people start, and what stands above them beside the header.
import type { Warning } from "../../../problem-types.js";
import { listLines, quote } from "../../messages.js";
import type { Header } from "../header.js";
import { isBlank, type TableRecord } from "../records.js";
import type { Layout } from "../stated-layout.js";
import { isUnitsRow, mayBeEmptyPerson } from "./header-forms.js";
import type { Row, Shape } from "./shape.js";

interface Top {
  header: Header | null;
  /** The header's main row, or else the first row of data. */
  top: Row;
  /** The last row of words below the header that lost to it. */
  rival?: Row;
}

const reasons = {
  title: (lines: string, text: string) =>
    `Left out ${lines} as a title or units (${text}). If the column names are on another line, pass its number as \`header\`.`,
  words: (lines: string, text: string) =>
    `Left out ${lines}, with words in place of amounts (${text}). If that is a person, correct the cells. If it names the columns, pass its number as \`header\`.`,
  dashes: (lines: string, text: string) =>
    `Guessing leaves out ${lines} as units (${text}). If that is a person, the number of rows reveals it. \`strict\` keeps such a row.`,
};

export function findBody(
  records: readonly TableRecord[],
  rows: readonly Row[],
  shape: Shape,
  { header, top, rival }: Top,
  warnings: Warning[],
): Omit<Layout, "header"> {
  function report(reason: keyof typeof reasons, omitted: readonly TableRecord[]): void {
    if (omitted.length === 0) return;
    const lines = listLines(omitted.map(({ line }) => line));
    const message = reasons[reason](lines, quote(omitted[0].cells.join(" ").trim()));
    warnings.push({ code: "skipped-lines", message });
  }

  const headerEnd = header?.rows.at(-1)?.line ?? 0;
  const titles = records.filter((record) => record.line < (header ?? top).line && !isBlank(record));
  const wordy = rows.filter(({ line }) => line > headerEnd && line <= (rival?.line ?? 0));
  const below = rows.find(({ line }) => line > (wordy.at(-1)?.line ?? headerEnd));
  const units = header && below && isUnitsRow(below, shape) ? below : undefined;
  const last = header ? (units ?? wordy.at(-1)) : rows[rows.indexOf(top) - 1];
  const dashes = last && mayBeEmptyPerson(last, shape) ? last : undefined;
  report(
    "title",
    [...titles, ...(units ? [units] : [])].filter(({ line }) => line !== dashes?.line),
  );
  report("words", wordy);
  report("dashes", dashes ? [dashes] : []);

  const rest = records.filter(({ line }) => line > headerEnd);
  const upTo = (row?: Row): number => rest.filter(({ line }) => line <= (row?.line ?? 0)).length;
  const beforeDashes = header ? wordy.at(-1) : rows[rows.indexOf(top) - 2];
  const skipped = upTo(dashes ? beforeDashes : last);
  return { skipped, unsure: rest.slice(skipped, upTo(last)), body: rest.slice(upTo(last)) };
}
