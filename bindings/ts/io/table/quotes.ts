/** A cell in quotes: `start` includes any padding before the quote at `open`. */
interface QuotedCell {
  start: number;
  open: number;
  /** Just past the closing quote, or the end of the text. */
  end: number;
}

function endOfQuotes(text: string, open: number): number {
  let close = text.indexOf('"', open + 1);
  while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
  return close < 0 ? text.length : close + 1;
}

/** Visits the quoted cells of whole records, and the quotes that stand inside other cells. */
function scanQuotes(
  text: string,
  delimiter: string,
  visit: { cell?(cell: QuotedCell): void; inner?(at: number): void },
): void {
  const padding = delimiter === " " ? " \t" : " ";
  for (let open = text.indexOf('"'); open >= 0;) {
    let start = open;
    while (start > 0 && padding.includes(text[start - 1])) start--;
    const before = start === 0 ? "\n" : text[start - 1];
    const opensCell =
      before === "\n" || before === delimiter || (delimiter === " " && start < open);
    const end = opensCell ? endOfQuotes(text, open) : open + 1;
    if (opensCell) visit.cell?.({ start, open, end });
    else visit.inner?.(open);
    open = text.indexOf('"', end);
  }
}

/** Papa Parse sees a quote only at the very start of a cell, and one space as one delimiter. */
export function removePadding(text: string, delimiter: string): string {
  const isSpaced = delimiter === " ";
  if (!isSpaced && !text.includes(' "')) return text;
  const squeeze = (plain: string): string =>
    isSpaced ? plain.replace(/[ \t]+/g, " ").replace(/ ?\n ?/g, "\n") : plain;
  let result = "";
  let copied = 0;
  scanQuotes(text, delimiter, {
    cell: ({ start, open, end }) => {
      result += squeeze(text.slice(copied, isSpaced ? open : start)) + text.slice(open, end);
      copied = end;
    },
  });
  result += squeeze(text.slice(copied));
  return isSpaced && result.startsWith(" ") ? result.slice(1) : result;
}

/**
 * Where an unquoted cell has an odd number of quotes, as in 5'11"; -1 if none has. Such a quote
 * could close one that an earlier record left open, which would swallow the records between them.
 * Without any, every record has an even number, so one that leaves a quote open is always noticed.
 */
export function findUnpairedQuote(text: string, delimiter: string): number {
  let unpaired = -1;
  let isFinal = false;
  scanQuotes(text, delimiter, {
    inner: (at) => {
      if (isFinal) return;
      const between = unpaired < 0 ? "" : text.slice(unpaired, at);
      isFinal = between.includes(delimiter) || between.includes("\n");
      if (!isFinal) unpaired = unpaired < 0 ? at : -1;
    },
  });
  return unpaired;
}
