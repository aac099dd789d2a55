import { lineError, quote } from "../messages.js";

// Fixed format has six fields, from columns 2, 5, 15, 25, 40 and 50, with blanks between them.
const fixedWidth = 61;
const fixedLine = /^ (.{2}) (.{8}) {2}(.{8}) {2}(.{12}) {3}(.{8}) {2}(.{12})$/;
// Columns 73 to 80 of a punched card number it.
const cardWidth = 72;
// Fortran writes its exponents with a D.
const numberPattern = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][-+]?\d+)?$/i;

/** The non-empty fields by position, where names may hold spaces; null if the line does not fit. */
export function fixedFields(text: string): string[] | null {
  const match = fixedLine.exec(text.trimEnd().padEnd(fixedWidth));
  if (!match) return null;
  return match
    .slice(1)
    .map((field) => field.trim())
    .filter((field) => field !== "");
}

/** The line without the number of its card; null if it has none. */
export function withoutCardNumber(text: string): string | null {
  const hasNumber =
    text.length > cardWidth &&
    /^ +\S+\s*$/.test(text.slice(cardWidth - 1)) &&
    text.trimEnd().length <= cardWidth + 8;
  return hasNumber ? text.slice(0, cardWidth).trimEnd() : null;
}

/** The value of a field, or NaN if it is no number. */
export function numberIn(field: string | undefined): number {
  if (field === undefined) return NaN;
  if (numberPattern.test(field)) return Number(field.replace(/d/i, "e"));
  if (/^[-+]?inf(?:inity)?$/i.test(field)) return field.startsWith("-") ? -Infinity : Infinity;
  return NaN;
}

/** What a line means, or else what is wrong with it. */
export type Attempt<Meaning> = Meaning | string;

/**
 * Interprets a line in free format and, if that makes no sense, in fixed format. The two agree on
 * any line whose names hold no spaces, so a file need not say which it uses.
 */
export function interpret<Meaning extends object>(
  text: string,
  fields: string[],
  line: number,
  attempt: (fields: string[]) => Attempt<Meaning>,
): Meaning {
  const free = attempt(fields);
  if (typeof free !== "string") return free;
  // A dollar sign where a row's name could stand starts a comment.
  const comment = fields.findIndex((field, index) => index >= 2 && field.startsWith("$"));
  const fixed = fixedFields(withoutCardNumber(text) ?? text);
  for (const other of [comment < 0 ? null : fields.slice(0, comment), fixed]) {
    const meaning = other ? attempt(other) : free;
    if (typeof meaning !== "string") return meaning;
  }
  throw lineError(line, `${free}, in ${quote(fields.join(" "))}.`);
}
