// A list of two choices, such as 3,12, is also a number with a decimal comma.
import type { TableOptions } from "../../types.js";
import { classifyCell, isNumberList } from "../numbers.js";

const ballotName =
  /^(?:votes?|ballot|choices?|approv(?:als?|ed)|select(?:ions?|ed)|picks|projects|basket|which .*)$|(?:project|item|option)[ _]?(?:ids|list)$/i;
const fewestPairs = 3;

/** The cells that list numbers, if all others are one whole number. */
function listsAmong(cells: readonly string[]): string[] {
  const lists = cells.filter((cell) => !/^\d+$/.test(cell));
  return lists.every(isNumberList) ? lists : [];
}

export function hasLongLists(cells: readonly string[]): boolean {
  return listsAmong(cells).some((cell) => classifyCell(cell) === "word");
}

/** No choice is 0 or chosen twice. */
function pairsAmong(cells: readonly string[]): number[][] {
  const lists = listsAmong(cells);
  if (!lists.every((cell) => /^([1-9]\d*),(?!\1$)[1-9]\d*$/.test(cell))) return [];
  return lists.map((cell) => cell.split(",").map(Number));
}

/** Unlike the parts of 46,4 or 1,234, the two choices of a pair come from one range. */
function arePairsOfChoices(cells: readonly string[]): boolean {
  const seconds = pairsAmong(cells).map(([, second]) => second);
  if (seconds.length === 0 || cells.length < 2) return false;
  const firsts = cells.map((cell) => parseInt(cell));
  const [mostFirst, mostSecond] = [Math.max(...firsts), Math.max(...seconds)];
  if (seconds.length === 1 && mostSecond < 10) return false;
  if (mostSecond >= 100) return seconds.some((second) => firsts.includes(second));
  return mostFirst < Math.max(10, 2 * mostSecond) && mostSecond <= Math.max(30, 2 * mostFirst);
}

/** Whether both the name and the cells of a column say that it lists choices. */
export function looksLikeBallots(
  name: string,
  cells: readonly string[],
  { decimal }: TableOptions,
): boolean {
  if (!ballotName.test(name)) return false;
  return hasLongLists(cells) || (decimal === undefined && arePairsOfChoices(cells));
}

/** Weaker signs: a ballot's name, or the same small numbers before and after the commas. */
export function mayBePairs(name: string, cells: readonly string[]): boolean {
  const pairs = pairsAmong(cells);
  if (pairs.length === 0) return false;
  const firsts = pairs.map(([first]) => first);
  const seconds = pairs.map(([, second]) => second);
  const [mostFirst, mostSecond] = [Math.max(...firsts), Math.max(...seconds)];
  // A share of the vote, such as 46,4, has a large number before one digit.
  if (ballotName.test(name)) return mostFirst <= 30 || mostSecond >= 10;
  const haveOneRange =
    Math.max(mostFirst, mostSecond) < 100 && mostSecond >= 10 && mostSecond <= 2 * mostFirst;
  return (
    pairs.length >= fewestPairs && haveOneRange && seconds.some((each) => firsts.includes(each))
  );
}
