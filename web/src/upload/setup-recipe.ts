// From a setup to a recipe, or to the first thing that the user has yet to say.
import type { Rule } from "private-lp";
import type { TableOptions } from "private-lp/io";
import { SIDES, type PublicFields, type Side } from "../dataset.ts";
import { quoted } from "../format.ts";
import type { BlockRecipe, ModelRecipe, TableRecipe } from "../recipe/recipe.ts";
import { BOUND_NOUNS, LABELS } from "./labels.ts";
import { nameOf, type Column, type Setup } from "./setup.ts";

/** Not a fault of the file: the form is unfinished. */
export class Unfinished extends Error {}

export function need(condition: unknown, request: string): asserts condition {
  if (!condition) throw new Unfinished(request);
}

function checked<Value extends number | null>(value: Value): Value {
  need(!Number.isNaN(value), "Correct the marked box.");
  return value;
}

export const sidesOf = ({ kind }: Setup): Side[] =>
  SIDES.filter((side) => kind === side || kind === "mixed");

export function formatOf({ format, source }: Setup): TableOptions {
  const { header, headerRows, headerOffset, skipFirst, skipLast, missing, decimal } = format;
  const hasHeader = checked(header) !== null;
  return {
    header: header ?? false,
    headerRows: hasHeader ? (checked(headerRows) ?? 1) : undefined,
    headerOffset: (hasHeader && headerOffset) || undefined,
    skipFirst: checked(skipFirst) || undefined,
    skipLast: checked(skipLast) || undefined,
    ...(source === "table" && { delimiter: format.delimiter, encoding: format.encoding }),
    decimal,
    missing,
  };
}

/** The columns that have a part other than being decided. */
export function rolesOf({ layout, columns }: Setup): Partial<Record<keyof typeof columns, Column>> {
  const { person, group, item, amount, list } = columns;
  const roles = { person, group, ...{ wide: {}, long: { item, amount }, list: { list } }[layout] };
  return Object.fromEntries(Object.entries(roles).filter(([, column]) => column !== null));
}

function blocksOf(setup: Setup): BlockRecipe[] {
  need(setup.kind, `Choose what ${quoted(LABELS.kind)}.`);
  return sidesOf(setup).map((side) => {
    const { column, value } = setup.bounds[side];
    if (column !== null) return { side, column };
    const request = `Choose the column of each person’s ${BOUND_NOUNS[side]}, or enter one for everyone.`;
    need(checked(value) !== null, request);
    return { side, value: value as number };
  });
}

export function rulesOf({ rules }: Setup, names: readonly string[]): Rule[] {
  return rules.map(({ name, terms, relation, value }, k) => {
    const used = terms.filter(({ factor }) => checked(factor));
    const stray = used.find(({ variable }) => !names.includes(variable))?.variable;
    need(
      stray === undefined,
      `Rule ${k + 1} counts ${quoted(stray ?? "")}, which is not being decided. Empty its box.`,
    );
    need(used.length > 0, `Give rule ${k + 1} at least one factor, or remove it.`);
    need(checked(value) !== null, `Give rule ${k + 1} its “Number”, or remove it.`);
    const sum = Object.fromEntries(used.map(({ variable, factor }) => [variable, factor ?? 0]));
    return { name: name.trim() || `Rule ${k + 1}`, sum, [relation]: value };
  });
}

function objectiveOf({ goal, kind, variables }: Setup): Partial<PublicFields> {
  need(goal && !(goal === "total" && kind === "mixed"), `Choose the ${quoted(LABELS.goal)}.`);
  if (goal === "serve") return {};
  if (goal === "total") return { [kind === "packing" ? "maximize" : "minimize"]: "total" };
  const fits = kind === "mixed" || (kind === "packing") === (goal === "maximize");
  need(fits, `Choose the ${quoted(LABELS.goal)}.`);
  const weights = variables.map(({ weight }) => checked(weight) ?? 0);
  need(weights.some(Boolean), "Give at least one variable a value or cost above 0.");
  return { [goal]: weights };
}

function fieldsOf(setup: Setup): PublicFields {
  const { variables, columns, groups } = setup;
  const names = variables.map(({ key }) => nameOf(key));
  const objective = objectiveOf(setup);
  const lower = variables.map((variable) => checked(variable.lower) ?? 0);
  const upper = variables.map((variable) => checked(variable.upper) ?? Infinity);
  const crossed = names.find((_, j) => lower[j] > upper[j]);
  need(!crossed, `For ${quoted(crossed ?? "")}, “At least” is above “At most”. Change one.`);
  const whole = names.filter((_, j) => variables[j].whole);
  const rules = rulesOf(setup, names);
  const isCapped = rules.length > 0 || upper.every(Number.isFinite);
  need(
    setup.goal !== "serve" || setup.kind !== "covering" || isCapped,
    "Unlimited amounts would serve everyone. Add a rule, such as a budget, or give each an “At most”.",
  );
  need(
    setup.goal !== "serve" || setup.kind !== "packing" || rules.length > 0 || lower.some(Boolean),
    "Zero of everything would serve everyone. Add a rule, or give some an “At least”.",
  );
  return {
    names,
    ...objective,
    lower: lower.some(Boolean) ? lower : undefined,
    upper: upper.some(Number.isFinite) ? upper : undefined,
    integer: whole.length === names.length || (whole.length > 0 ? whole : undefined),
    rules: rules.length > 0 ? rules : undefined,
    groups: columns.group === null ? undefined : groups,
  };
}

export function needHeadcount({ hidesWhoTookPart, headcount }: Setup): void {
  need(!hidesWhoTookPart || checked(headcount), `Enter the ${quoted(LABELS.headcount)}.`);
}

export function tableRecipeOf(setup: Setup): TableRecipe {
  const { layout, variables, groups } = setup;
  need(setup.confirmed, "Check the first rows, then tick the box below them.");
  const roles = rolesOf(setup);
  for (const role of { wide: [], long: ["person", "item"], list: ["list"] }[layout]) {
    need(role in roles, `Choose the ${quoted(LABELS[role as keyof typeof roles])}.`);
  }
  need(!("group" in roles) || groups.length > 0, `Fill in ${quoted(LABELS.groups)}.`);
  needHeadcount(setup);
  const blocks = blocksOf(setup);
  need(variables.length > 0, "Say what is being decided.");

  const columns = variables.map(({ key }) => key);
  const bounds = new Set(blocks.flatMap(({ column }) => column ?? []));
  const used = [...Object.values(roles), ...bounds, ...(layout === "wide" ? columns : [])];
  const twice = used.find((column, k) => used.indexOf(column) < k);
  need(twice === undefined, `The column ${quoted(nameOf(twice ?? ""))} has two parts. Keep one.`);
  return {
    reader: "readTable",
    sheet: setup.source === "workbook" ? setup.format.sheet : undefined,
    options: { strict: true, ...formatOf(setup), ...roles, columns },
    blocks,
    fields: fieldsOf(setup),
  };
}

function patternOf(source: string): RegExp {
  try {
    return new RegExp(source);
  } catch {
    throw new Unfinished(`${quoted(LABELS.people)} is not a regular expression. Correct it.`);
  }
}

export function modelReadingOf({ source, model }: Setup): Omit<ModelRecipe, "rules"> {
  if (source === "pabulib") return { reader: "readPabulib", options: {} };
  const people = { private: model.isPattern ? patternOf(model.people) : model.people };
  if (source === "lp") return { reader: "readLp", options: people };
  return { reader: "readMps", options: { ...people, sense: model.sense ?? undefined } };
}
