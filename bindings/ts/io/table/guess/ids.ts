// Names are matched as lower-case words: "customerID" and "customer_id" are "customer id".
const idName = /(?:^| )(?:id|uid|userid|identifier|ssn|zip|zipcode|postcode|postal code|plz)$/;
const codeName =
  /(?:^| )(?:no|nr|num|number|code|key|phone|account|serial|customer|client|person|user|member|patient|respondent|voter|student|employee)$/;
const personName =
  /^(?:(?:person|participant|respondent|subject|voter|customer|client|user|member|patient|student|employee|household|hh|individual|player|resident|shopper|rater|account|card)(?: ?(?:id|no|nr|num|number|code|key|name))?|id|[pu]id|caseid|who|name|e ?mail(?: address)?)$/;
const counterName = /^(?:n°|index|idx|row|line|rank|obs|case|record|household)$/;
const dateName = /^(?:year|date|timestamp)$/;
const labelName =
  /(?:^| )(?:name|label|item|product|category|type|group|home|site|town|city|district|region|state|country|day|week|month|time)$/;

// Counting up by one marks ids after this many rows. Small tables of real amounts may do it too,
// but hardly for long, and the first column is where ids usually are.
const countingRows = { suggestiveName: 2, firstColumn: 8, anyColumn: 20 };
// Under a name that suggests them, ids may also skip numbers.
const risingRows = 5;
const shortestCode = 5;
const shortCodeRows = 20;
// Ids that are shuffled still fill most of their range, and amounts that are all different do not.
const denseShare = 0.8;

function asWords(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}°]+/gu, " ")
    .trim();
}

/** Whether a column's name says that it tells people apart. */
export function isPersonName(name: string): boolean {
  return personName.test(asWords(name));
}

/** Whether a cell is a usual name for a column of labels, rather than a label. */
export function isLabelName(name: string): boolean {
  const words = asWords(name);
  if (/\d/.test(words)) return false;
  return [personName, idName, codeName, counterName, dateName, labelName].some((pattern) =>
    pattern.test(words),
  );
}

export function areWholeNumbers(cells: readonly string[]): boolean {
  // A data frame with a gap in its ids writes them as 17.0.
  return cells.length > 0 && cells.every((cell) => /^\d+(?:\.0)?$/.test(cell));
}

/** The length of the run that counts up by one, if only a last line of totals breaks it. */
function countingLength(cells: readonly string[]): number {
  const broken = cells.findIndex((cell, row) => Number(cell) !== Number(cells[0]) + row);
  if (broken < 0) return cells.length;
  return broken === cells.length - 1 && broken > 2 ? broken : 0;
}

/**
 * Whether a column of numbers labels people instead of measuring them. `name` is null in a file
 * with no header, and `cells` are those that are not empty.
 */
export function looksLikeIds(
  name: string | null,
  isFirst: boolean,
  cells: readonly string[],
): boolean {
  const words = asWords(name ?? "");
  if (idName.test(words) || words.startsWith("id ")) return true;
  if (!areWholeNumbers(cells)) return false;

  const digits = cells.every((cell) => cell.length === cells[0].length) ? cells[0].length : 0;
  if (digits >= 4 && dateName.test(words)) return true;
  if (new Set(cells).size === cells.length) {
    // R and pandas write their row labels under a blank name.
    if ((isFirst && name === "") || words === "unnamed 0") return true;
    if (digits > 0 && cells.some((cell) => /^0\d\d/.test(cell))) return true;
    const areCodes = digits >= shortestCode || (digits > 0 && cells.length >= shortCodeRows);
    if (areCodes && codeName.test(words)) return true;
  }

  const counted = countingLength(cells);
  if (name !== "#" && !codeName.test(words) && !counterName.test(words)) {
    return counted >= (isFirst ? countingRows.firstColumn : countingRows.anyColumn);
  }
  const rises = cells.every((cell, row) => row === 0 || Number(cell) > Number(cells[row - 1]));
  return counted >= countingRows.suggestiveName || (rises && cells.length >= risingRows);
}

/** Weaker signs than those of `looksLikeIds`, which no single odd cell hides. */
export function mayBeIds(name: string, isFirst: boolean, cells: readonly string[]): boolean {
  const whole = cells.filter((cell) => areWholeNumbers([cell]));
  const distinct = new Set(whole).size;
  if (distinct < Math.max(2, cells.length - (cells.length > risingRows ? 1 : 0))) return false;
  const words = asWords(name);
  if (isPersonName(name) || words === "unnamed 0") return true;
  const isHinted = codeName.test(words) || counterName.test(words) || /[^aeiou]id$|^#$/i.test(name);
  if (isHinted && distinct >= risingRows) return true;
  if (distinct < (isFirst ? countingRows.firstColumn : countingRows.anyColumn) - 1) return false;
  const values = whole.map(Number);
  const falls = values.filter((value, row) => row > 0 && value <= values[row - 1]).length;
  const sorted = values.sort((first, second) => first - second);
  const isDense = sorted.length - 2 >= denseShare * (sorted[sorted.length - 2] - sorted[1] + 1);
  const hasOneLength = whole.every(({ length }) => length === whole[0].length);
  const areCodes = hasOneLength && whole[0].length >= shortestCode && distinct >= shortCodeRows;
  return isDense || (isFirst && falls <= 1) || (areCodes && (isFirst || falls <= 1));
}
