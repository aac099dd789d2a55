import { PrivateLpError } from "../../errors.js";
import type { Warning } from "../../problem-types.js";

type Decode = (bytes: Uint8Array, last: boolean) => string;

// Enough to see any signature below, and the zero bytes of UTF-16 without a mark.
const sniffedBytes = 64;

const notText: [signature: number[], explanation: string][] = [
  [[0x1f, 0x8b], 'is gzip data. Pipe it through `new DecompressionStream("gzip")` first'],
  [[0x50, 0x4b, 0x03, 0x04], "is a workbook or a zip archive. Save it as CSV, or unpack it"],
  [[0xd0, 0xcf, 0x11, 0xe0], "is an Excel workbook. Save it as CSV"],
  [[0x25, 0x50, 0x44, 0x46, 0x2d], "is a PDF document. Export the data as text"],
  [[0xff, 0xfe, 0x00, 0x00], "is UTF-32. Save it as UTF-8"],
  [[0x00, 0x00, 0xfe, 0xff], "is UTF-32. Save it as UTF-8"],
];

const byteOrderMarks: [mark: number[], encoding: string][] = [
  [[0xef, 0xbb, 0xbf], "utf-8"],
  [[0xff, 0xfe], "utf-16le"],
  [[0xfe, 0xff], "utf-16be"],
];

function join(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

/** In UTF-16, every other byte of digits and Latin letters is zero. */
function unmarkedUtf16(start: Uint8Array): string | undefined {
  const zeros = [0, 0];
  start.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (zeros[1] > start.length / 4 && zeros[0] < zeros[1] / 4) return "utf-16le";
  if (zeros[0] > start.length / 4 && zeros[1] < zeros[0] / 4) return "utf-16be";
  return undefined;
}

function detectEncoding(start: Uint8Array, given: string | undefined): string | undefined {
  const opensFile = ([bytes]: [number[], string]): boolean =>
    bytes.every((byte, index) => start[index] === byte);
  const binary = notText.find(opensFile);
  if (binary) throw new PrivateLpError("parse", `The file ${binary[1]}.`);
  return byteOrderMarks.find(opensFile)?.[1] ?? given ?? unmarkedUtf16(start);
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
  for (let index = start + 1; index < start + length; index++) {
    if ((bytes[index] & 0xc0) !== 0x80) return 0;
  }
  return length;
}

/** Byte by byte, so that a file edited in both encodings reads well too. */
function utf8OrWindows1252(onFallback: () => void): Decode {
  const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  let windows1252: string | undefined;
  let held: Uint8Array = new Uint8Array(0);
  return (piece, last) => {
    const joined = join(held, piece);
    const bytes = joined.subarray(0, last ? joined.length : endOfWholeCharacters(joined));
    held = joined.slice(bytes.length);
    const clean = utf8.decode(bytes);
    if (!clean.includes("\ufffd")) return clean;

    let text = "";
    let start = 0;
    for (let index = 0; index < bytes.length;) {
      const length = characterLength(bytes, index);
      index += length;
      if (length > 0) continue;
      if (windows1252 === undefined) {
        // Without `stream`, some versions of Node decode Latin-1 instead and lose the euro sign.
        const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
        windows1252 = new TextDecoder("windows-1252").decode(everyByte, { stream: true });
        onFallback();
      }
      text += utf8.decode(bytes.subarray(start, index)) + windows1252[bytes[index]];
      start = ++index;
    }
    return text + utf8.decode(bytes.subarray(start));
  };
}

function strictly(encoding: string): Decode {
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (bytes, last) => {
    try {
      return decoder.decode(bytes, { stream: true }) + (last ? decoder.decode() : "");
    } catch (cause) {
      const message = `The file is not valid ${decoder.encoding}. Pass the right \`encoding\`, or save it as UTF-8.`;
      throw new PrivateLpError("parse", message, { cause });
    }
  };
}

/** Returns a function that turns the pieces of one file into text, wherever they are cut. */
export function createDecoder(given: string | undefined, warnings: Warning[]): Decode {
  const warn = (): void => {
    const message =
      "The file is not UTF-8, so it was read as Windows-1252. If names look wrong, pass `encoding`.";
    warnings.push({ code: "encoding-guessed", message });
  };
  let decode: Decode | undefined;
  let start: Uint8Array = new Uint8Array(0);
  return (bytes, last) => {
    if (decode) return decode(bytes, last);
    // Copied, because a stream may fill the same buffer again.
    start = join(start, bytes).slice();
    if (start.length < sniffedBytes && !last) return "";
    const encoding = detectEncoding(start.subarray(0, sniffedBytes), given);
    const lenient = encoding === undefined || (encoding === "utf-8" && given === undefined);
    decode = lenient ? utf8OrWindows1252(warn) : strictly(encoding);
    return decode(start, last);
  };
}
