import type { Warning } from "../../problem-types.js";
import { listSome, quote } from "../messages.js";
import type { ColumnPreview } from "../types.js";
import { looksLikeIds } from "./ids.js";
import type { Layout } from "./layout.js";
import { classifyCell } from "./numbers.js";
import { isBlank, type TableRecord } from "./records.js";
import { hasTotalLabel } from "./totals.js";

// A few numbers do not stop a column of names from being text. With more, its words are errors.
const numbersAllowedInText = 0.1;
// Wide tables are judged on fewer rows, so that a preview stays quick.
const judgedCells = 50_000;
const fewestJudgedRows = 50;

/** Names compare without regard to letter case, padding, or how accents are stored. */
export function foldName(name: string): string {
  return name.normalize("NFKC").trim().replace(/\s+/g, " ").toLowerCase();
}

/** The most common length, so that one row with a stray delimiter is the error, not the rest. */
function usualLength(rows: readonly TableRecord[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].reduce((best, next) => (next[1] > best[1] ? next : best), [0, 0])[0];
}

function isText(cells: readonly string[]): boolean {
  const kinds = cells.map(classifyCell);
  const words = kinds.filter((kind) => kind === "word").length;
  const numbers = kinds.filter((kind) => kind === "number").length;
  return words > 0 && numbers <= numbersAllowedInText * (words + numbers);
}

function makeNamesUnique(columns: ColumnPreview[], warnings: Warning[]): void {
  const taken = new Set(columns.map((column) => column.name));
  const copies = new Map<string, number>();
  const renamed: string[] = [];
  for (const column of columns) {
    const original = column.name;
    let copy = (copies.get(original) ?? 0) + 1;
    if (copy > 1) {
      while (taken.has(`${original} (${copy})`)) copy++;
      column.name = `${original} (${copy})`;
      renamed.push(quote(column.name));
    }
    copies.set(original, copy);
  }
  if (renamed.length === 0) return;
  const message = `Some columns share a name, so the later ones are called ${listSome(renamed)}.`;
  warnings.push({ code: "duplicate-names", message });
}

/** Names the columns and judges their kinds. Those with neither name nor content are dropped. */
export function describeColumns({ header, body }: Layout, warnings: Warning[]): ColumnPreview[] {
  const filled = body.filter((record) => !isBlank(record));
  const width = header?.cells.length ?? usualLength(filled);
  // Notes and totals would make a column of numbers look like text.
  const rows = filled.filter(({ cells }) => 2 * cells.length > width && !hasTotalLabel(cells));
  const judgedRows = Math.max(fewestJudgedRows, judgedCells / width);

  const columns: ColumnPreview[] = [];
  const nameless: string[] = [];
  let unnamedGap: ColumnPreview[] = [];
  for (let index = 0; index < width; index++) {
    const given = (header?.cells[index] ?? "").normalize().trim().replace(/\s+/g, " ");
    const cells = rows.map((row) => row.cells[index]?.trim() ?? "").filter((cell) => cell !== "");
    const column: ColumnPreview = { name: given || `x${index + 1}`, index, kind: "number" };
    if (given === "" && cells.length === 0) {
      // Without a header, an empty column between two others is a variable like them.
      if (!header && columns.length > 0) unnamedGap.push(column);
      continue;
    }
    if (isText(cells.slice(0, judgedRows))) column.kind = "text";
    else if (looksLikeIds(header && given, columns.length === 0, cells)) column.kind = "id";
    else if (header && given === "") {
      // A few numbers under no name have slipped there, which the row's own error will say.
      if (2 * cells.length <= rows.length) continue;
      nameless.push(quote(column.name));
    }
    for (const empty of unnamedGap) columns.push(empty);
    unnamedGap = [];
    columns.push(column);
  }
  if (nameless.length > 0) {
    const message = `The header leaves columns of numbers blank, so they are called ${listSome(nameless)}. Name them in \`ignore\` if they are no variables.`;
    warnings.push({ code: "unnamed-columns", message });
  }
  if (!header && columns.length < width) {
    const message = `Empty columns at the edge of the table were left out: ${width - columns.length}. Write a 0 in each that is a variable.`;
    warnings.push({ code: "empty-columns", message });
  }
  makeNamesUnique(columns, warnings);
  return columns;
}
