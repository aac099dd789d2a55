// The usual encodings need no TextDecoder, which Jest's jsdom environment lacks.
import { strFromU8 } from "fflate/browser";
import { PrivateLpError } from "../../errors.js";
import { join } from "./bytes.js";

/** Turns the pieces of one file into text, wherever they are cut. */
export type Decode = (bytes: Uint8Array, last: boolean) => string;

const builtIn: [label: RegExp, encoding: string][] = [
  [/^utf-?8$/i, "utf-8"],
  [/^utf-16(?:le)?$/i, "utf-16le"],
  [/^utf-16be$/i, "utf-16be"],
  [/^(?:windows-1252|cp1252|latin1|iso-8859-1|(?:us-)?ascii)$/i, "windows-1252"],
];

// Bytes 0x80 to 0x9f; all others are their own code points.
const windows1252Signs = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function fromWindows1252(byte: number): string {
  return windows1252Signs[byte - 0x80] ?? String.fromCharCode(byte);
}

/** The standard name for a label, if this environment can decode it. */
export function encodingNamed(label: string): string | undefined {
  try {
    return builtIn.find(([pattern]) => pattern.test(label))?.[1] ?? new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** The length of the UTF-8 character that starts with this byte; 0 if none does. */
function announcedLength(byte: number): number {
  if (byte < 0x80) return 1;
  if (byte < 0xc2 || byte > 0xf4) return 0;
  return byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
}

/** Where a character that the next piece completes begins, or else the end. */
function endOfWholeCharacters(bytes: Uint8Array): number {
  for (let back = Math.min(3, bytes.length); back > 0; back--) {
    if (announcedLength(bytes[bytes.length - back]) > back) return bytes.length - back;
  }
  return bytes.length;
}

function characterLength(bytes: Uint8Array, start: number): number {
  const length = announcedLength(bytes[start]);
  if (length < 2) return length;
  for (let index = start + 1; index < start + length; index++) {
    if ((bytes[index] & 0xc0) !== 0x80) return 0;
  }
  const pair = (bytes[start] << 8) | bytes[start + 1];
  const isOverlong = (pair >= 0xe000 && pair < 0xe0a0) || (pair >= 0xf000 && pair < 0xf090);
  const isNoCharacter = (pair >= 0xeda0 && pair < 0xee00) || pair >= 0xf490;
  return isOverlong || isNoCharacter ? 0 : length;
}

/** `replace` gives the text for each byte that is not UTF-8, so that mixed files read well too. */
export function utf8Decoder(replace: (byte: number) => string): Decode {
  const native = typeof TextDecoder === "function" ? new TextDecoder() : undefined;
  let held: Uint8Array = new Uint8Array(0);
  return (piece, last) => {
    const joined = join(held, piece);
    const bytes = joined.subarray(0, last ? joined.length : endOfWholeCharacters(joined));
    held = joined.slice(bytes.length);
    const clean = native?.decode(bytes);
    if (clean !== undefined && !clean.includes("\ufffd")) return clean;

    let text = "";
    let start = 0;
    for (let index = 0; index < bytes.length;) {
      const length = characterLength(bytes, index);
      index += length;
      if (length > 0) continue;
      text += strFromU8(bytes.subarray(start, index)) + replace(bytes[index]);
      start = ++index;
    }
    return text + strFromU8(bytes.subarray(start));
  };
}

function invalid(encoding: string, cause?: unknown): never {
  const message = `The file is not valid ${encoding}. Pass the right \`encoding\`, or save it as UTF-8.`;
  throw new PrivateLpError("parse", message, { cause });
}

function utf16Decoder(encoding: string): Decode {
  let held: Uint8Array = new Uint8Array(0);
  return (piece, last) => {
    const bytes = join(held, piece);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let text = "";
    for (let at = 0; at + 1 < bytes.length; at += 2) {
      text += String.fromCharCode(view.getUint16(at, encoding === "utf-16le"));
    }
    held = bytes.slice(2 * text.length);
    return last && held.length > 0 ? invalid(encoding) : text;
  };
}

/** Refuses bytes that the encoding, a result of `encodingNamed`, does not allow. */
export function exactDecoder(encoding: string): Decode {
  if (encoding === "utf-8") return utf8Decoder(() => invalid(encoding));
  if (typeof TextDecoder !== "function") {
    if (encoding !== "windows-1252") return utf16Decoder(encoding);
    return (bytes) => Array.from(bytes, fromWindows1252).join("");
  }
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (bytes, last) => {
    try {
      // Without `stream`, some versions of Node take Windows-1252 for Latin-1 and lose the euro.
      return decoder.decode(bytes, { stream: true }) + (last ? decoder.decode() : "");
    } catch (cause) {
      return invalid(encoding, cause);
    }
  };
}
