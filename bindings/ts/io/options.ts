import { mismatch, readFields } from "../input/values.js";
import { encodingNamed } from "./input/encodings.js";
import type { MpsOptions, PreviewOptions, ReadOptions, TableOptions } from "./types.js";

interface Rule {
  expected: string;
  accepts(value: unknown): boolean;
}
type Rules<Options> = Record<keyof Options, Rule>;

const isWhole = (value: unknown, least: number): boolean =>
  Number.isInteger(value) && (value as number) >= least;
const isColumn = (value: unknown): boolean => typeof value === "string" || isWhole(value, 0);
const isEncoding = (label: unknown): boolean =>
  typeof label === "string" && encodingNamed(label) !== undefined;

function oneOf(...choices: unknown[]): Rule {
  return {
    expected: choices.map((choice) => JSON.stringify(choice)).join(" or "),
    accepts: (value) => choices.includes(value),
  };
}

const limit: Rule = {
  expected: "a positive number",
  accepts: (value) => typeof value === "number" && value > 0,
};
const columnList: Rule = {
  expected: "an array of column names or of indices from 0",
  accepts: (value) => Array.isArray(value) && Array.from(value).every(isColumn),
};

export const readRules: Rules<ReadOptions> = {
  encoding: { expected: 'a TextDecoder label, such as "windows-1251"', accepts: isEncoding },
  maxBytes: limit,
  maxEntries: limit,
  signal: {
    expected: "an AbortSignal",
    accepts: (value) => typeof (value as AbortSignal | null)?.throwIfAborted === "function",
  },
  onProgress: { expected: "a function", accepts: (value) => typeof value === "function" },
};

export const mpsRules: Rules<MpsOptions> = { ...readRules, sense: oneOf("minimize", "maximize") };

export const tableRules: Rules<TableOptions> = {
  ...readRules,
  bound: { expected: "a column name or an index from 0", accepts: isColumn },
  ignore: columnList,
  columns: columnList,
  delimiter: {
    expected: 'one character other than a quote, a digit or a line end, such as ";" or "\\t"',
    accepts: (value) => typeof value === "string" && /^[^"\d\r\n\ufeff]$/.test(value),
  },
  decimal: oneOf(".", ","),
  header: {
    expected: "true, false or a line number from 1",
    accepts: (value) => typeof value === "boolean" || isWhole(value, 1),
  },
  keepTotals: oneOf(true, false),
};

export const previewRules: Rules<PreviewOptions> = {
  encoding: tableRules.encoding,
  delimiter: tableRules.delimiter,
  decimal: tableRules.decimal,
  header: tableRules.header,
  signal: tableRules.signal,
  rows: {
    expected: "a whole number from 0 to 1000",
    accepts: (value) => isWhole(value, 0) && (value as number) <= 1000,
  },
};

export function checkOptions<Options>(options: Options, rules: Rules<Options>): void {
  const given = readFields("invalid-options", "options", options, Object.keys(rules));
  for (const [name, value] of Object.entries(given)) {
    const { accepts, expected } = rules[name as keyof Options];
    if (value !== undefined && !accepts(value)) {
      throw mismatch("invalid-options", name, expected, value);
    }
  }
}
