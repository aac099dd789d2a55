export type DecimalMark = "." | ",";

/** What a cell is worth under each decimal mark; NaN where it is no number. */
export type Readings = Record<DecimalMark, number>;

// No number is this long, and the bound keeps the patterns below fast on any input.
const longestNumber = 400;
// Below 2^53, so that the digits and their power of ten are exact and one division rounds right.
const exactDigits = 15;
const powersOfTen = Array.from({ length: exactDigits + 1 }, (_, power) => Number(`1e${power}`));

const currency = String.raw`[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|PKR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|kr\.?|zł|Kč|Ft|Rs\.?|Fr\.|円|元`;
const leadingCurrency = new RegExp(String.raw`^([-+(]?)\s*(${currency})\s*`, "u");
const trailingUnit = new RegExp(String.raw`()(${currency}|%)$`, "u");

/** Groups of three after the first, or India's twos before a last three; one separator for all. */
function numberPattern(mark: DecimalMark, grouping: DecimalMark): RegExp {
  const separator = String.raw`[${grouping}'’ \u00a0\u2009\u202f]`;
  const threes = String.raw`[1-9]\d{0,2}(${separator})(?:\d{3}\1)*\d{3}`;
  const grouped = grouping === "," ? String.raw`${threes}|[1-9]\d?,(?:\d\d,)+\d{3}` : threes;
  const plain = String.raw`(?:\d+(?:[${mark}]\d*)?|[${mark}]\d+)(?:[eE][-+]?\d+)?`;
  return new RegExp(String.raw`^[-+]?(?:${plain}|(?:${grouped})(?:[${mark}]\d*)?)$`);
}

const pointNumber = numberPattern(".", ",");
const commaNumber = numberPattern(",", ".");
const missingValue =
  /^(?:n\.?\/?a\.?|nan|null|none|nil|[-+]?inf(?:inity)?|∞|\?+|\.+|#[A-Z/0]+[!?]?)$/i;
// MySQL, pandas, Stata and people. As names of columns or as text, these are ordinary words.
const rarerMissingValue = /^(?:\\N|<NA>|NaT|\.[a-z]|missing|undefined|-{2,})$/i;
// Spreadsheets write their own language's TRUE and FALSE.
const yes = /^(?:true|t|yes|y|checked|wahr|ja|vrai|oui|verdadero|sí)$/i;
const no = /^(?:false|f|no|n|unchecked|falsch|nein|faux|non|falso)$/i;

/** The value of bare digits with at most one `mark`; NaN for any other cell. The fast path. */
export function readBareNumber(cell: string, mark: DecimalMark | undefined): number {
  const markCode = mark === undefined ? -1 : mark.charCodeAt(0);
  let digits = 0;
  let markAt = -1;
  for (let index = 0; index < cell.length; index++) {
    const code = cell.charCodeAt(index);
    if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
    else if (code === markCode && markAt < 0) markAt = index;
    else return NaN;
  }
  const count = markAt < 0 ? cell.length : cell.length - 1;
  if (count === 0 || count > 300) return NaN;
  if (count > exactDigits) return Number(mark === "," ? cell.replace(",", ".") : cell);
  return markAt < 0 ? digits : digits / powersOfTen[count - markAt];
}

/** Splits "€ 1,50" or "40%" into the amount and its sign, which is "" if there is none. */
export function splitUnit(cell: string): { amount: string; sign: string } {
  if (cell.length > longestNumber) return { amount: cell, sign: "" };
  // Full-width forms only: Unicode's own folding would also turn 2² into 22.
  const text = cell.replace(/[！-～]/g, (wide) => wide.normalize("NFKC")).replace("−", "-");
  const match = leadingCurrency.exec(text) ?? trailingUnit.exec(text);
  if (!match) return { amount: text, sign: "" };
  const amount = text.slice(0, match.index) + match[1] + text.slice(match.index + match[0].length);
  return { amount: amount.trim(), sign: match[2] };
}

export function readAmount(amount: string): Readings {
  if (amount.length > longestNumber) return { ".": NaN, ",": NaN };
  // Accountants put negative amounts in brackets.
  const text = amount.replace(/^\((.+)\)$/, "-$1");
  return {
    ".": pointNumber.test(text) ? Number(text.replace(/[^-+\d.eE]/g, "")) : NaN,
    ",": commaNumber.test(text) ? Number(text.replace(/[^-+\d,eE]/g, "").replace(",", ".")) : NaN,
  };
}

/** Nothing, or the dash that accounting formats show for zero. */
export function isEmptyAmount(amount: string): boolean {
  return /^[-–—]?$/.test(amount);
}

/** Whether `missing: "zero"` applies. Infinity is no number here, but it is not missing. */
export function isMissing(text: string): boolean {
  return (missingValue.test(text) && !/inf|∞/i.test(text)) || rarerMissingValue.test(text);
}

/** 1 for yes, 0 for no, and NaN for any other text. */
export function readYesNo(text: string): number {
  return yes.test(text) ? 1 : no.test(text) ? 0 : NaN;
}

/** Several choices in one cell, such as "3,12,15" or "1, 4". */
export function isNumberList(text: string): boolean {
  return text.length <= longestNumber && /^\d+(?: ?[,;|] ?\d+)+$/.test(text);
}

/** A `missing` cell, such as "n/a", is no number but belongs to a column of numbers. */
export type CellKind = "empty" | "number" | "percentage" | "missing" | "word";

export function classifyCell(cell: string): CellKind {
  const text = cell.trim();
  if (/^\d+(?:\.\d+)?$/.test(text)) return "number";
  const { amount, sign } = splitUnit(text);
  if (amount === "" && sign !== "") return "word";
  if (isEmptyAmount(amount)) return "empty";
  const readings = readAmount(amount);
  if (!Number.isNaN(readings["."]) || !Number.isNaN(readings[","])) {
    return sign === "%" ? "percentage" : "number";
  }
  return missingValue.test(text) ? "missing" : "word";
}
