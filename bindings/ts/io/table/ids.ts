// Names are matched as lower-case words: "customerID" and "customer_id" are "customer id".
const idName = /(?:^| )(?:id|uid|userid|identifier|ssn|zip|zipcode|postcode|postal code|plz)$/;
const codeName =
  /(?:^| )(?:no|nr|num|number|code|key|phone|account|serial|customer|client|person|user|member|patient|respondent|voter|student|employee)$/;
const counterName = /^(?:|n°|index|idx|row|line|rank|obs|case|record|household|unnamed 0)$/;

// Counting up by one marks ids after this many rows. Small tables of real amounts may do it too,
// but hardly for long, and the first column is where ids usually are.
const countingRows = { suggestiveName: 2, firstColumn: 8, anyColumn: 20 };
const shortestCode = 5;

function asWords(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}°]+/gu, " ")
    .trim();
}

/** The length of the run that counts up by one, if only a last line of totals breaks it. */
function countingLength(cells: readonly string[]): number {
  const broken = cells.findIndex((cell, row) => Number(cell) !== Number(cells[0]) + row);
  if (broken < 0) return cells.length;
  return broken === cells.length - 1 && broken > 2 ? broken : 0;
}

/** Whether a column of numbers labels people instead of measuring them. `name` may be "". */
export function looksLikeIds(name: string, isFirst: boolean, cells: readonly string[]): boolean {
  // A data frame with a gap in its ids writes them as 17.0.
  if (cells.length === 0 || !cells.every((cell) => /^\d+(?:\.0)?$/.test(cell))) return false;
  const words = asWords(name);
  if (idName.test(words) || words.startsWith("id ")) return true;

  const sameLength = cells.every((cell) => cell.length === cells[0].length);
  const distinct = new Set(cells).size === cells.length;
  const areCodes = sameLength && distinct && cells.length >= 2;
  if (areCodes && cells.some((cell) => /^0\d\d/.test(cell))) return true;
  if (areCodes && cells[0].length >= shortestCode && codeName.test(words)) return true;

  const isSuggestive = name !== "" && (codeName.test(words) || counterName.test(words));
  const place = isFirst ? countingRows.firstColumn : countingRows.anyColumn;
  return countingLength(cells) >= (isSuggestive ? countingRows.suggestiveName : place);
}
