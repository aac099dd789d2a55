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
    // Two wait for their line feed, since Python on Windows often writes "\r\r\n".
    held = last ? "" : (/\r*$/.exec(joined.slice(-2))?.[0] ?? "");
    const text = joined.slice(0, joined.length - held.length);
    kind ??= /\r{0,2}\n|\r/.exec(text)?.[0].at(-1);
    if (kind !== "\r") return text.replaceAll("\r\n", "\n").replaceAll("\r", " ");
    if (!text.includes("\n")) return text;
    const message =
      "The first line ends in a carriage return alone, but a later one has a line feed. Save the file with one kind of line end.";
    throw new PrivateLpError("parse", message);
  };
}
