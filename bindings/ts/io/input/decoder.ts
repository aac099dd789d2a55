import { PrivateLpError } from "../../errors.js";
import type { Warning } from "../../problem-types.js";
import { join } from "./bytes.js";
import {
  encodingNamed,
  exactDecoder,
  fromWindows1252,
  utf8Decoder,
  type Decode,
} from "./encodings.js";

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

function utf8OrWindows1252(warnings: Warning[]): Decode {
  let hasWarned = false;
  return utf8Decoder((byte) => {
    const message =
      "The file is not UTF-8, so it was read as Windows-1252. If names look wrong, pass `encoding`.";
    if (!hasWarned) warnings.push({ code: "encoding-guessed", message });
    hasWarned = true;
    return fromWindows1252(byte);
  });
}

/** Returns a function that turns the pieces of one file into text, wherever they are cut. */
export function createDecoder(given: string | undefined, warnings: Warning[]): Decode {
  let decode: Decode | undefined;
  let start: Uint8Array = new Uint8Array(0);
  return (bytes, last) => {
    if (decode) return decode(bytes, last);
    // Copied, because a stream may fill the same buffer again.
    start = join(start, bytes).slice();
    if (start.length < sniffedBytes && !last) return "";
    const encoding = detectEncoding(start.subarray(0, sniffedBytes), given && encodingNamed(given));
    const lenient = encoding === undefined || (encoding === "utf-8" && given === undefined);
    decode = lenient ? utf8OrWindows1252(warnings) : exactDecoder(encoding);
    return decode(start, last);
  };
}
