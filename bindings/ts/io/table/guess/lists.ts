// A list of two choices, such as 3,12, is also a number with a decimal comma.
import type { TableOptions } from "../../types.js";
import { classifyCell, isNumberList } from "../numbers.js";

const ballotName =
  /^(?:votes?|ballot|choices?|approv(?:als?|ed)|select(?:ions?|ed)|picks|basket|which .*)$|(?:project|item|option)[ _]?(?:ids|list)$/i;
const fewestPairs = 3;

/** The cells that list numbers, if all others are one whole number. */
function listsAmong(cells: readonly string[]): string[] {
  const lists = cells.filter((cell) => !/^\d+$/.test(cell));
  return lists.every(isNumberList) ? lists : [];
}

export function hasLongLists(cells: readonly string[]): boolean {
  return listsAmong(cells).some((cell) => classifyCell(cell) === "word");
}

/** No choice is 0 or chosen twice, and 1,234 is more likely a number. */
function pairsAmong(cells: readonly string[]): number[][] {
  const lists = listsAmong(cells);
  if (!lists.every((cell) => /^([1-9]\d*),(?!\1$)[1-9]\d?$/.test(cell))) return [];
  return lists.map((cell) => cell.split(",").map(Number));
}

/** Whether both the name and the cells of a column say that it lists choices. */
export function isBallot(name: string, cells: readonly string[], options: TableOptions): boolean {
  if (!ballotName.test(name)) return false;
  if (hasLongLists(cells)) return true;
  const pairs = options.decimal === undefined ? pairsAmong(cells) : [];
  // A share of the vote, such as 46,4, has a large number before one digit.
  const areShares = pairs.every(([, second]) => second < 10) && pairs.some(([first]) => first > 30);
  return pairs.length > 0 && !areShares;
}

/** Whether the same small numbers stand before and after the commas. */
export function mayBePairs(cells: readonly string[]): boolean {
  const pairs = pairsAmong(cells);
  const firsts = pairs.map(([first]) => first);
  const seconds = pairs.map(([, second]) => second);
  const [mostFirst, mostSecond] = [Math.max(...firsts), Math.max(...seconds)];
  const haveOneRange = mostFirst < 100 && mostSecond >= 10 && mostSecond <= 2 * mostFirst;
  return (
    pairs.length >= fewestPairs && haveOneRange && seconds.some((each) => firsts.includes(each))
  );
}
