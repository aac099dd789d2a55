// The names of columns, from a header of one row or several. Nothing here looks at a person.
import type { Warning } from "../../problem-types.js";
import { listSome, quote } from "../messages.js";
import { makeUnique, tidyName } from "../names.js";
import type { ColumnPreview, TableOptions } from "../types.js";
import type { TableRecord } from "./records.js";

export interface Header {
  /** Where it starts; 0 for the keys of objects. */
  line: number;
  rows: readonly TableRecord[];
  /** The column of its first cell. */
  offset: -1 | 0 | 1;
  /** One per column, and "" where it gives none. */
  names: string[];
}

export interface Column extends ColumnPreview {
  /** What the other rows of the header call it. */
  aliases?: string[];
  /** The option `tick`, in lower case. */
  tick?: string;
  /** Its first cells all say yes or no. */
  isYesNo?: boolean;
  /** Its name and its first cells say that it lists choices. */
  isBallot?: boolean;
}

// Qualtrics' third row, and SurveyMonkey's second under a question that has no parts.
const namesNothing = /^(?:\{"ImportId"|(?:Open-Ended )?Response$)/;

function cellsOf({ cells }: TableRecord, offset: number): string[] {
  const names = cells.map(tidyName);
  return offset < 0 ? names.slice(1) : offset > 0 ? ["", ...names] : names;
}

/** The first row if it tells all columns apart; else the lowest cell, with its group if need be. */
function mergeRows(rows: readonly string[][]): string[] {
  const [top] = rows;
  if (new Set(["", ...top]).size > top.length) return top;
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const counts = new Map<string, number>();
  const lowest = Array.from({ length: width }, (_, at) => {
    const name = rows.findLast((row) => row[at])?.[at] ?? "";
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return name;
  });
  let group = "";
  return lowest.map((name, at) => {
    group = top[at] || group;
    const isClear = name === "" || group === "" || name === group || counts.get(name) === 1;
    return isClear ? name : `${group} - ${name}`;
  });
}

export function makeHeader(rows: readonly TableRecord[], offset: Header["offset"] = 0): Header {
  const cells = rows.map((row) => cellsOf(row, offset));
  const names =
    rows.length === 1
      ? cells[0]
      : mergeRows(cells.map((row) => row.map((name) => (namesNothing.test(name) ? "" : name))));
  return { line: rows[0].line, rows, offset, names };
}

export function columnAt(header: Header | null, index: number, { tick }: TableOptions): Column {
  const column: Column = { name: header?.names[index] || `x${index + 1}`, index, kind: "number" };
  column.tick = tick?.toLowerCase();
  if (header && header.rows.length > 1) {
    column.aliases = header.rows.map(({ cells }) => cells[index - header.offset] ?? "");
  }
  return column;
}

/** SurveyMonkey ticks a choice by repeating its name from the header's last row. */
export function isTick(text: string, { aliases, tick }: Column): boolean {
  return text !== "" && (aliases?.at(-1)?.trim() === text || text.toLowerCase() === tick);
}

export function renameCopies(columns: readonly Column[], warnings: Warning[]): void {
  const renamed: string[] = [];
  makeUnique(columns.map(({ name }) => name)).forEach((name, at) => {
    if (name !== columns[at].name) renamed.push(quote(name));
    columns[at].name = name;
  });
  if (renamed.length === 0) return;
  const message = `Some columns share a name, so the later ones are called ${listSome(renamed)}.`;
  warnings.push({ code: "duplicate-names", message });
}
