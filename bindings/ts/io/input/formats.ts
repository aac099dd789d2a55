// Files that no reader takes, recognised so that the error can say what they are.
import { PrivateLpError } from "../../errors.js";

const asCsv = "Export it as CSV, or read it with a library and pass the records to `readTable`";
const unpack = "Unpack it first; only gzip is read directly";
// A column may be called PAR1 too, but text has no such control characters.
const binary = "(?=.*[\0-\x08\x0e-\x19])";

/** Each pattern is for the first bytes, taken as Latin-1. */
const signatures = [
  ["PK\x03\x04", "a workbook or a zip archive. Save it as CSV, or unpack it"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook. Save it as CSV"],
  ["%PDF-", "a PDF document. Export the data as text"],
  ["\xff\xfe\0\0|\0\0\xfe\xff", "UTF-32. Save it as UTF-8"],
  [`PAR[1E]${binary}`, `a Parquet file. ${asCsv}`],
  [`(?:ARROW1|FEA1)${binary}|\xff{4}`, `an Arrow or Feather file. ${asCsv}`],
  [String.raw`\$FL[23](?:@\(#\)|${binary})|.{40}ASCII SPSS PORT FILE`, `an SPSS file. ${asCsv}`],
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

const judgedCharacters = 1 << 16;
const jsonDocument = /^(?:\[\s*[[{]\s*(?:["\d[\]{}-]|true|false|null)|[[{]\s*\n|\{\s*"[^"]*"\s*:)/;
const jsonArrayLine = /^\[(?:\s*(?:"[^"]*"|[-+.\de]+|true|false|null|NaN)\s*[,\]])+\s*(?:$|\n\[)/;

/** Whether all of the text is inside brackets, but for commas and white space between them. */
function isAllBracketed(text: string): boolean {
  let depth = 0;
  for (const character of text.replace(/"(?:[^"\\\n]+|\\.)*"?/g, "0")) {
    if ("[{".includes(character)) depth++;
    else if ("]}".includes(character)) depth--;
    else if (depth <= 0 && /[^\s,]/.test(character)) return false;
  }
  return true;
}

/** A table may open with "[kg]" too, or with JSON as a title or in its first cell. */
export function rejectJson(start: string): void {
  const text = start.slice(0, judgedCharacters).trimStart();
  if (!(jsonDocument.test(text) || jsonArrayLine.test(text)) || !isAllBracketed(text)) return;
  const message =
    "The file is JSON. Parse it with `JSON.parse`, line by line if it is JSON Lines: `readTable` takes the parsed records, an array of objects or of arrays.";
  throw new PrivateLpError("parse", message);
}

export function rejectPabulib(start: string): void {
  if (!/^\s*"?META"?;*\s*\n"?key"?;/i.test(start)) return;
  throw new PrivateLpError("parse", "The file is a Pabulib election. Read it with `readPabulib`.");
}
