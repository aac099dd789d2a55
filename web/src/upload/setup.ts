// Everything that the user has said about a file, as plain JSON. Nothing in it comes from the rows,
// except the format and the column names, which the user confirms before it can be saved.
import { messageOf } from "../format.ts";
import { flag, label, listOf, number, oneOf, orNull, record, text } from "../shape.ts";
import type { Shaped } from "../shape.ts";
import { settingsShape, type Settings } from "../settings.ts";

/** An empty box is null. While a box is marked as wrong, it is NaN. */
const box = orNull(number);
/** A name, or an index if the file has no header. */
const column = orNull(label);
const bound = record({ column, value: box });

const setupShape = record({
  version: oneOf([1]),
  source: oneOf(["table", "workbook", "lp", "mps", "pabulib"]),
  format: record({
    sheet: number,
    header: box,
    headerRows: box,
    headerOffset: oneOf([-1, 0, 1]),
    skipFirst: box,
    skipLast: box,
    delimiter: text,
    decimal: oneOf([".", ","]),
    encoding: text,
    missing: oneOf(["refuse", "zero"]),
  }),
  model: record({ people: text, isPattern: flag, sense: oneOf([null, "maximize", "minimize"]) }),
  /** Whether the user has said that the names found in the file are public. */
  confirmed: flag,
  layout: oneOf(["wide", "long", "list"]),
  columns: record({ person: column, group: column, item: column, amount: column, list: column }),
  groups: listOf(text),
  hidesWhoTookPart: flag,
  headcount: box,
  variables: listOf(record({ key: label, weight: box, lower: box, upper: box, whole: flag })),
  kind: oneOf([null, "packing", "covering", "mixed"]),
  bounds: record({ packing: bound, covering: bound }),
  goal: oneOf([null, "total", "maximize", "minimize", "serve"]),
  rules: listOf(
    record({
      name: text,
      terms: listOf(record({ variable: text, factor: box })),
      relation: oneOf(["atMost", "atLeast", "equals"]),
      value: box,
    }),
  ),
});

export type Setup = Shaped<typeof setupShape>;
export type Column = string | number;
export type Variable = Setup["variables"][number];

export const isTable = ({ source }: Setup): boolean => source === "table" || source === "workbook";

/** What the answer calls a column or an item. */
export const nameOf = (key: Column): string =>
  typeof key === "number" ? `Column ${key + 1}` : key;

export function newVariable(key: Column, isYesOrNo = false): Variable {
  return { key, weight: 1, lower: null, upper: isYesOrNo ? 1 : null, whole: isYesOrNo };
}

export function emptySetup(source: Setup["source"]): Setup {
  return {
    version: 1,
    source,
    format: {
      sheet: 1,
      header: 1,
      headerRows: 1,
      headerOffset: 0,
      skipFirst: 0,
      skipLast: 0,
      delimiter: ",",
      decimal: ".",
      encoding: "utf-8",
      missing: "refuse",
    },
    model: { people: "", isPattern: false, sense: null },
    confirmed: false,
    layout: "wide",
    columns: { person: null, group: null, item: null, amount: null, list: null },
    groups: [],
    hidesWhoTookPart: false,
    headcount: null,
    variables: [],
    kind: null,
    bounds: { packing: { column: null, value: null }, covering: { column: null, value: null } },
    goal: null,
    rules: [],
  };
}

/** A saved setup also has the settings. */
export function openSetup(contents: string): { setup: Setup; settings: Settings } {
  try {
    const json = JSON.parse(contents);
    return { setup: setupShape(json, ""), settings: settingsShape(json.settings, "settings") };
  } catch (cause) {
    const cure = "Choose a file from “Save the setup”.";
    throw new Error(`This is not a setup that the page can open. ${messageOf(cause)} ${cure}`, {
      cause,
    });
  }
}
