// A problem together with the words and pictures that the page needs to explain it.
import type { AnyProblem, Constraints, Numbers, PeopleSize, ProblemSize, Rule } from "private-lp";
import type { Recipe } from "./recipe/recipe.ts";
import type { Place } from "./stories/places.ts";

export type Side = "packing" | "covering";
export type Kind = ProblemSize["kind"];
export const SIDES = ["packing", "covering"] as const;

/** Public wording. None of it is derived from the rows. */
export interface Wording {
  /** Who the rows are, in the plural: "voters". */
  people: string;
  /** What happens to those whose row is violated: "left out". */
  missed: string;
  /** What the objective is, if there is one. */
  objective?: string;
  formatObjective?: (value: number) => string;
  /** What x is. */
  solution: string;
  formatValue: (value: number) => string;
  /** What a row's load is, for each block that the problem has. */
  loads: Partial<Record<Side, string>>;
}

/** The fields of a problem that are not its rows. */
export interface PublicFields {
  names: readonly string[];
  maximize?: Numbers | "total";
  minimize?: Numbers | "total";
  lower?: number | Numbers;
  upper?: number | Numbers;
  integer?: boolean | readonly (string | number)[];
  rules?: readonly Rule[];
  groups?: readonly (string | number)[];
}

export interface PublicMap {
  borders: Place[][];
  masts: Place[];
  /** One for each group: the band between two longitudes. */
  regions: { west: number; east: number }[];
}

/**
 * All that is public before a solve. The public area, the exports and the practice run are given
 * this and never the dataset, so they have no way to reach a private row.
 */
export interface PublicInputs {
  kind: Kind;
  fields: PublicFields;
  /** The number of people, or the user's estimate if `hidesWhoTookPart`. Never a count of lines. */
  people: number;
  hidesWhoTookPart: boolean;
  /** Whether the blocks say whose each row is. */
  byPerson: boolean;
  wording: Wording;
  /** The model in plain words, without the settings. */
  statement?: string;
  /** Where an example's rows come from. It travels with the exports. */
  credit?: string;
  map?: PublicMap;
}

/** A few private rows, as text. */
export interface Sample {
  header: string[];
  rows: string[][];
}

export interface Dataset {
  inputs: PublicInputs;
  recipe: Recipe;
  problem: AnyProblem;
  sample?: Sample;
  /** Home i is row i of both blocks. */
  homes?: Place[];
  /** An example without the rules and groups that the paper's method does not take. */
  plain?: Dataset;
}

export const at = (values: number | Numbers, index: number): number =>
  typeof values === "number" ? values : values[index];

export function rowsIn(block: Constraints | undefined): number {
  if (!block) return 0;
  return "rows" in block.A ? block.A.rows : block.A.length;
}

export function kindOf({ packing, covering }: Partial<Record<Side, unknown>>): Kind {
  if (packing && covering) return "mixed";
  return packing ? "packing" : "covering";
}

export function isWhole({ integer, names }: PublicFields, j: number): boolean {
  return typeof integer === "object"
    ? integer.includes(j) || integer.includes(names[j])
    : integer === true;
}

export function isYesOrNo(fields: PublicFields): boolean {
  const { names, lower = 0, upper = Infinity } = fields;
  return names.every((_, j) => isWhole(fields, j) && at(upper, j) - at(lower, j) <= 1);
}

export function factorsOf({ sum }: Rule, names: readonly string[]): number[] {
  if (Array.isArray(sum) || ArrayBuffer.isView(sum)) return Array.from(sum as Numbers);
  const byName = new Map(Object.entries(sum));
  return names.map((name) => byName.get(name) ?? 0);
}

function objectiveOf({ maximize, minimize }: PublicFields): ProblemSize["objective"] {
  if ((maximize ?? minimize) === "total") return "total";
  return maximize ? "maximize" : minimize ? "minimize" : "none";
}

export function sizeOf({ kind, fields, people, byPerson }: PublicInputs): ProblemSize | PeopleSize {
  const features = {
    cols: fields.names.length,
    objective: objectiveOf(fields),
    groups: fields.groups?.length,
    rules: Boolean(fields.rules?.length),
    integer: isYesOrNo(fields)
      ? ("yes-or-no" as const)
      : fields.names.some((_, j) => isWhole(fields, j)),
  };
  return byPerson || kind === "mixed"
    ? { ...features, kind, people }
    : { ...features, kind, rows: people };
}
