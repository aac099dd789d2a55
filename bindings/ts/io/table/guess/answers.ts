// Columns of yes and no.
import type { TableOptions } from "../../types.js";
import { isTick, type Column } from "../header.js";
import { isEmptyAmount, isMissing, readYesNo } from "../numbers.js";

export function isYesNoCell(text: string, { missing }: TableOptions, column?: Column): boolean {
  if (column && isTick(text, column)) return true;
  if (readYesNo(text) >= 0 || isEmptyAmount(text) || text === "0" || text === "1") return true;
  return missing === "zero" && isMissing(text);
}

export function saysYesOrNo(cells: readonly string[], column?: Column): boolean {
  return cells.every((cell) => isYesNoCell(cell, { missing: "zero" }, column));
}

/** "F" or "N" throughout is more likely a category than an answer. */
export function isOneLetter(cells: readonly string[]): boolean {
  return /^[fnt]$/i.test(cells[0]) && cells.every((cell) => cell === cells[0]);
}

/** The columns of one letter that no other column answers with. */
export function findCategories(answers: ReadonlyMap<Column, readonly string[]>): Column[] {
  const used = new Set([...answers.values()].filter((cells) => !isOneLetter(cells)).flat());
  return [...answers]
    .filter(([, cells]) => isOneLetter(cells) && !used.has(cells[0]))
    .map(([column]) => column);
}
