import { PrivateLpError } from "../errors.js";
import { mismatch, readFields, tagOf } from "../input/values.js";
import { encodingNamed } from "./input/encodings.js";
import { sampledRecords } from "./table/records.js";
import type {
  MpsOptions,
  PreviewOptions,
  PrivateRows,
  ReadOptions,
  TableOptions,
} from "./types.js";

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
const column: Rule = { expected: "a column name or an index from 0", accepts: isColumn };
const wholeNumber = (least: number, most: number): Rule => ({
  expected: `a whole number from ${least} to ${most}`,
  accepts: (value) => isWhole(value, least) && (value as number) <= most,
});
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
    accepts: (value) => typeof (value as AbortSignal | null)?.addEventListener === "function",
  },
  onProgress: { expected: "a function", accepts: (value) => typeof value === "function" },
};

export const lpRules: Rules<ReadOptions & PrivateRows> = {
  ...readRules,
  private: {
    expected: "the start of the names of people's rows, or a RegExp for them",
    accepts: (value) => typeof value === "string" || tagOf(value) === "RegExp",
  },
};

export const mpsRules: Rules<MpsOptions & PrivateRows> = {
  ...lpRules,
  sense: oneOf("minimize", "maximize"),
};

export const tableRules: Rules<TableOptions> = {
  ...readRules,
  strict: oneOf(true, false),
  bound: column,
  person: column,
  group: column,
  item: column,
  amount: column,
  list: column,
  missing: oneOf("refuse", "zero"),
  tick: {
    expected: 'the mark that stands for 1, such as "x"',
    accepts: (value) => typeof value === "string" && /^[^\s\d-]+$/.test(value),
  },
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
  headerRows: wholeNumber(1, 100),
  headerOffset: oneOf(-1, 0, 1),
  skipFirst: wholeNumber(0, sampledRecords),
  skipLast: wholeNumber(0, 1000),
  keepTotals: oneOf(true, false),
};

export const previewRules: Rules<PreviewOptions> = { ...tableRules, rows: wholeNumber(0, 1000) };

export function checkOptions<Options>(options: Options, rules: Rules<Options>): void {
  const given = readFields("invalid-options", "options", options, Object.keys(rules));
  for (const [name, value] of Object.entries(given)) {
    const { accepts, expected } = rules[name as keyof Options];
    if (value !== undefined && !accepts(value)) {
      throw mismatch("invalid-options", name, expected, value);
    }
  }
}

/** Refuses options that are each valid but do not fit together. Objects name their own columns. */
export function checkCombination(options: TableOptions, hasKeys: boolean): void {
  const has = (name: keyof TableOptions): boolean => options[name] !== undefined;
  const needs = (name: string): string =>
    `\`strict\` guesses nothing, so it needs \`${name}\`. \`previewTable(source).options\` has all that it needs, to check and pass on.`;
  const conflicts: [boolean | undefined, string][] = [
    [options.strict && !has("columns"), needs("columns")],
    [options.strict && !has("header") && !hasKeys, needs("header")],
    [has("item") && !has("person"), "`item` needs `person`, the column that says whose it is."],
    [has("amount") && !has("item"), "`amount` needs `item`, the column that says of what."],
    [has("item") && has("list"), "A table has either `item` or `list`. Pass one of the two."],
  ];
  const conflict = conflicts.find(([applies]) => applies);
  if (conflict) throw new PrivateLpError("invalid-options", conflict[1]);
}
