// The two download formats. docs/playground.md describes them.
import Papa from "papaparse";
import { BETA, type Release } from "./release.ts";

const VERSION = 1;
/** What a spreadsheet would run as a formula. Papa Parse puts an apostrophe in front. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;

function summaryOf({ inputs, options, result }: Release): Record<string, unknown> {
  return {
    version: VERSION,
    kind: inputs.kind,
    status: result.status,
    method: result.method,
    objective: result.objective,
    violatedAtMost: result.violatedAtMost,
    rows: result.rows,
    maxViolated: options.maxViolated,
    tolerance: options.tolerance,
    beta: BETA,
    ...(inputs.credit && { credit: inputs.credit }),
  };
}

export function toJson(release: Release): string {
  const { x, privacy, warnings } = release.result;
  const variables = release.inputs.names.map((name, j) => ({ name, value: x[j] }));
  return `${JSON.stringify({ ...summaryOf(release), variables, privacy, warnings }, null, 2)}\n`;
}

export function toCsv(release: Release): string {
  const { x, privacy, warnings } = release.result;
  const { steps, ...loss } = privacy;
  const data = [
    ...release.inputs.names.map((name, j) => ["variable", name, x[j]]),
    ...Object.entries(summaryOf(release)).map((entry) => ["result", ...entry]),
    ...Object.entries(loss).map((entry) => ["privacy", ...entry]),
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

export function download(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // The browser may still be reading it when the click returns.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
