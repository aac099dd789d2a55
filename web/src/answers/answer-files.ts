// An answer as a CSV file, and back again from either format.
import Papa from "papaparse";
import { messageOf } from "../format.ts";
import { answerShape, type Answer } from "./answer.ts";

/** What a spreadsheet would run as a formula. Papa Parse puts an apostrophe in front. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;
const TEXT_FIELDS = ["kind", "status", "method", "credit", "model", "neighbours"];

export function toCsv(answer: Answer): string {
  const { variables, groups = [], privacy, total = {}, warnings, ...summary } = answer;
  const { steps, ...loss } = privacy;
  const section = (name: string, fields: object): unknown[][] =>
    Object.entries(fields).map((entry) => [name, ...entry]);
  const data = [
    ...variables.map(({ name, value }) => ["variable", name, value]),
    ...section("result", summary),
    ...groups.map(({ name, people }) => ["group-people", name, people]),
    ...groups.map(({ name, violatedShareAtMost }) => ["group-share", name, violatedShareAtMost]),
    ...section("privacy", loss),
    ...section("total", total),
    ...steps.map(({ name, rho }) => ["step", name, rho]),
    ...warnings.map(({ code, message }) => ["warning", code, message]),
  ];
  const text = Papa.unparse(
    { fields: ["section", "name", "value"], data },
    { escapeFormulae: FORMULA },
  );
  // Excel needs the byte-order mark to read UTF-8.
  return `\ufeff${text}\r\n`;
}

const unescapeFormula = (cell: string): string =>
  cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
const numberIn = (cell: string): number | null => (cell === "" ? null : Number(cell));

function fromCsv(text: string): unknown {
  const { data } = Papa.parse<string[]>(text, { delimiter: ",", transform: unescapeFormula });
  const lines = (section: string): string[][] =>
    data.filter(([name]) => name === section).map((line) => line.slice(1));
  const fields = (section: string): object =>
    Object.fromEntries(
      lines(section).map(([key, cell]) => [key, TEXT_FIELDS.includes(key) ? cell : numberIn(cell)]),
    );
  const shares = lines("group-share");
  const groups = lines("group-people").map(([name, people], k) => ({
    name,
    people: numberIn(people),
    violatedShareAtMost: numberIn(shares[k]?.[1]),
  }));
  const steps = lines("step").map(([name, rho]) => ({ name, rho: numberIn(rho) }));
  return {
    ...fields("result"),
    variables: lines("variable").map(([name, value]) => ({ name, value: numberIn(value) })),
    groups: groups.length > 0 ? groups : undefined,
    privacy: { ...fields("privacy"), steps },
    total: lines("total").length > 0 ? fields("total") : undefined,
    warnings: lines("warning").map(([code, message]) => ({ code, message })),
  };
}

/** Reads an export of any version, as JSON or CSV. */
export function openAnswer(contents: string): Answer {
  const text = contents.trimStart();
  try {
    return answerShape(text.startsWith("{") ? JSON.parse(text) : fromCsv(text), "");
  } catch (cause) {
    const cure = "Choose a file from “Download JSON” or “Download CSV”.";
    throw new Error(`This is not an answer that the page can open. ${messageOf(cause)} ${cure}`, {
      cause,
    });
  }
}
