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
import { rejectBinary } from "./formats.js";

// Enough to see any signature, and the zero bytes of UTF-16 without a mark.
const sniffedBytes = 64;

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

export interface DecoderOptions {
  encoding?: string;
  /** Refuses a byte-order mark that contradicts `encoding`, where a person could have put it. */
  distrustMark?: boolean;
  /** Hears the encoding in use, and again if that changes. */
  onEncoding?(encoding: string): void;
}

function utf8OrWindows1252(options: DecoderOptions, warnings: Warning[]): Decode {
  let hasWarned = false;
  return utf8Decoder((byte) => {
    if (!hasWarned) {
      const message =
        "The file is not UTF-8, so it was read as Windows-1252. If names look wrong, pass `encoding`.";
      warnings.push({ code: "encoding-guessed", message });
      options.onEncoding?.("windows-1252");
    }
    hasWarned = true;
    return fromWindows1252(byte);
  });
}

function chooseDecoder(start: Uint8Array, options: DecoderOptions, warnings: Warning[]): Decode {
  rejectBinary(String.fromCharCode(...start));
  const given = options.encoding && encodingNamed(options.encoding);
  const marked = byteOrderMarks.find(([mark]) => mark.every((byte, at) => start[at] === byte))?.[1];
  if (options.distrustMark && marked && marked !== given) {
    const message = `The file is marked as ${marked}. Pass \`encoding: "${marked}"\`.`;
    throw new PrivateLpError("parse", message);
  }
  const encoding = marked ?? given ?? unmarkedUtf16(start) ?? "utf-8";
  options.onEncoding?.(encoding);
  const isLenient = encoding === "utf-8" && given === undefined;
  return isLenient ? utf8OrWindows1252(options, warnings) : exactDecoder(encoding);
}

/** Returns a function that turns the pieces of one file into text, wherever they are cut. */
export function createDecoder(options: DecoderOptions, warnings: Warning[]): Decode {
  let decode: Decode | undefined;
  let start: Uint8Array = new Uint8Array(0);
  return (bytes, last) => {
    if (decode) return decode(bytes, last);
    // Copied, because a stream may fill the same buffer again.
    start = join(start, bytes).slice();
    if (start.length < sniffedBytes && !last) return "";
    decode = chooseDecoder(start.subarray(0, sniffedBytes), options, warnings);
    return decode(start, last);
  };
}
