import { PrivateLpError } from "../../errors.js";

/**
 * Lets the first line end decide the kind for the whole file, so that a carriage return in one
 * person's cell cannot start another record. The result takes the pieces of the text in order.
 */
export function keepOneKindOfLineEnd(): (piece: string, last: boolean) => string {
  let kind: string | undefined;
  let held = "";
  return (piece, last) => {
    const joined = held + piece;
    held = !last && joined.endsWith("\r") ? "\r" : "";
    const text = joined.slice(0, joined.length - held.length);
    kind ??= /\r?\n|\r/.exec(text)?.[0];
    // A vertical tab is white space to trim, but unlike a space it cannot group digits.
    if (kind !== "\r") return text.replaceAll("\r\n", "\n").replaceAll("\r", "\v");
    if (!text.includes("\n")) return text;
    const message =
      "The first line ends in a carriage return alone, but a later one has a line feed. Save the file with one kind of line end.";
    throw new PrivateLpError("parse", message);
  };
}
