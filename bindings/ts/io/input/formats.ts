// Files that no reader takes, recognised so that the error can say what they are.
import { PrivateLpError } from "../../errors.js";

const asCsv = "Export it as CSV, or read it with a library and pass the records to `readTable`";
const unpack = "Unpack it first; only gzip is read directly";
// A column may be called PAR1 too, but then a delimiter or more of its name follows.
const noName = String.raw`(?![\w,;|\s]*$|[\w.-]*[,;|\t\r\n ])`;

/** Each pattern is for the first bytes, taken as Latin-1. */
const signatures = [
  ["PK\x03\x04", "a workbook or a zip archive. Save it as CSV, or unpack it"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook. Save it as CSV"],
  ["%PDF-", "a PDF document. Export the data as text"],
  ["\xff\xfe\0\0|\0\0\xfe\xff", "UTF-32. Save it as UTF-8"],
  [`PAR[1E]${noName}`, `a Parquet file. ${asCsv}`],
  [`(?:ARROW1|FEA1)${noName}|\xff{4}`, `an Arrow or Feather file. ${asCsv}`],
  [String.raw`\$FL[23]|.{40}ASCII SPSS PORT FILE`, `an SPSS file. ${asCsv}`],
  ["<stata_dta>|[\x66-\x73][\x01\x02]\x01", `a Stata file. ${asCsv}`],
  ["\0{12}\xc2\xea\x81\x60|HEADER RECORD[*]{7}", `a SAS file. ${asCsv}`],
  ["RDX[23]\nX\n|X\n\0\0\0", "an R data file. Export it with `write.csv`"],
  ["\x93NUMPY", "a NumPy file. Export it with `numpy.savetxt`"],
  ["SQLite format 3\0", "an SQLite database. Query it, and pass the records to `readTable`"],
  ["\x1f\x8b", "gzip data inside gzip, or gzip data read as text. Pass the bytes, packed once"],
  [String.raw`BZh\d1AY&SY`, `bzip2 data. ${unpack}`],
  ["\xfd7zXZ\0", `xz data. ${unpack}`],
  ["[(]\xb5/\xfd", `Zstandard data. ${unpack}`],
  ["7z\xbc\xaf", `a 7-Zip archive. ${unpack}`],
].map(([pattern, what]) => ({ pattern: new RegExp(`^(?:${pattern})`, "s"), what }));

export function rejectBinary(start: string): void {
  const found = signatures.find(({ pattern }) => pattern.test(start));
  if (found) throw new PrivateLpError("parse", `The file is ${found.what}.`);
}

const jsonDocument = /^(?:\[\s*[[{]\s*(?:["\d[\]{}-]|true|false|null)|[[{]\s*\n|\{\s*"[^"]*"\s*:)/;
const jsonArrayLine = /^\[(?:\s*(?:"[^"]*"|[-+.\de]+|true|false|null|NaN)\s*[,\]])+\s*(?:$|\n\[)/;

/** `start` is whole lines. A table may open with "[kg]" too, or with one line of JSON as a title. */
export function rejectJson(start: string): void {
  const text = start.slice(0, 1 << 20).trimStart();
  const isTitle = /^.*\}\s*\n[^\s[\]{}]/.test(text);
  if (isTitle || !(jsonDocument.test(text) || jsonArrayLine.test(text))) return;
  const message =
    "The file is JSON. Parse it with `JSON.parse`, line by line if it is JSON Lines: `readTable` takes the parsed records, an array of objects or of arrays.";
  throw new PrivateLpError("parse", message);
}

export function rejectPabulib(start: string): void {
  if (!/^\s*"?META"?;*\s*\n"?key"?;/i.test(start)) return;
  throw new PrivateLpError("parse", "The file is a Pabulib election. Read it with `readPabulib`.");
}
