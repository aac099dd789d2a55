// The model in plain words, from public inputs alone.
import type { Rule } from "private-lp";
import { at, factorsOf, isWhole, isYesOrNo } from "../dataset.ts";
import type { PublicFields, PublicInputs } from "../dataset.ts";
import { formatCount, formatExactly, formatPercent, listOfWords, quoted } from "../format.ts";
import type { Recipe } from "../recipe/recipe.ts";
import type { Settings } from "../settings.ts";
import { nameOf } from "./setup.ts";

const MOST_TERMS = 6;

function sumInWords(factors: number[], names: readonly string[]): string {
  const termsOf = (sign: number): string[] =>
    factors.flatMap((factor, j) => {
      if (Math.sign(factor) !== sign) return [];
      const times = factor === sign ? "" : `${formatExactly(sign * factor)} × `;
      return `${sign < 0 ? "−" : "+"}\u00a0${times}${quoted(names[j])}`;
    });
  const terms = [...termsOf(1), ...termsOf(-1)];
  const rest = terms.length > MOST_TERMS ? ` and ${terms.length - MOST_TERMS} more terms` : "";
  return terms.slice(0, MOST_TERMS).join(" ").replace(/^\+\s/, "") + rest || "0";
}

function limitsInWords({ atLeast, atMost, equals }: Omit<Rule, "sum">): string[] {
  return Object.entries({ "at least": atLeast, "at most": atMost, exactly: equals }).flatMap(
    ([words, value]) => (Number.isFinite(value) ? [`${words} ${formatExactly(value ?? 0)}`] : []),
  );
}

export function ruleInWords(rule: Rule, names: readonly string[]): string {
  return `${sumInWords(factorsOf(rule, names), names)} is ${limitsInWords(rule).join(" and ")}`;
}

function decisionOf(fields: PublicFields): string {
  const { names, lower = 0, upper = Infinity } = fields;
  if (isYesOrNo(fields) && names.every((_, j) => at(lower, j) === 0 && at(upper, j) === 1)) {
    return `You decide yes or no for ${listOfWords(names.map(quoted))}.`;
  }
  const described = names.map((name, j) => {
    const limits = limitsInWords({ atLeast: at(lower, j) || undefined, atMost: at(upper, j) });
    const notes = isWhole(fields, j) ? ["whole", ...limits] : limits;
    return quoted(name) + (notes.length > 0 ? ` (${notes.join(", ")})` : "");
  });
  return `You decide a number, such as a price or an amount, for ${listOfWords(described)}.`;
}

function servingOf(recipe: Recipe): string {
  if (recipe.reader === "readPabulib") return "A voter is served by any project they support.";
  if (recipe.reader !== "readTable") return "A person is served if all their rows hold.";
  const { person, item, list } = recipe.options;
  const conditions = recipe.blocks.map(({ side, column, value = 1 }) => {
    const bound = column === undefined ? formatExactly(value) : `their ${quoted(nameOf(column))}`;
    return `${side === "packing" ? "at most" : "at least"} ${bound}`;
  });
  const sum =
    list === undefined
      ? "their amounts times those numbers add up to"
      : "the numbers of their choices add up to";
  const lines = person !== undefined && item === undefined ? ", on each of their lines," : "";
  return `A person is served if${lines} ${sum} ${conditions.join(" and ")}.`;
}

function goalOf({ maximize, minimize, names }: PublicFields): string {
  const objective = maximize ?? minimize;
  if (!objective) return "The goal is to serve as many people as possible.";
  const what =
    objective === "total" ? "that sum over everyone" : sumInWords(Array.from(objective), names);
  return `The goal is to make ${what} as ${maximize ? "high" : "low"} as possible.`;
}

function protectionOf({ people, hidesWhoTookPart }: PublicInputs, recipe: Recipe): string {
  const column = recipe.reader === "readTable" ? recipe.options.person : undefined;
  const each = column === undefined ? "" : `, one for each ${quoted(nameOf(column))}`;
  const crowd = `${formatCount(people)} people${each}`;
  return hidesWhoTookPart
    ? `You protect about ${crowd}, and hide who took part.`
    : `You protect ${crowd}; that count is published.`;
}

export function statementOf(inputs: PublicInputs, recipe: Recipe): string {
  const { fields } = inputs;
  const rules = (fields.rules ?? []).map((rule) => ruleInWords(rule, fields.names));
  const sentences = [
    protectionOf(inputs, recipe),
    decisionOf(fields),
    servingOf(recipe),
    goalOf(fields),
    rules.length > 0 && `Whatever the data say, ${listOfWords(rules)}.`,
    fields.groups && `Who misses out is reported for ${listOfWords(fields.groups.map(quoted))}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

export function settingsInWords({ fields }: PublicInputs, settings: Settings): string {
  const { share, groupCap, tolerance, epsilon } = settings;
  const cap =
    fields.groups && groupCap < 1 ? `, and ${formatPercent(groupCap)} of each group,` : "";
  const slack = tolerance ? ` by more than ${formatPercent(tolerance)}` : "";
  const crowd = `${formatPercent(share)} of people${cap}`;
  const allowance =
    (fields.maximize ?? fields.minimize)
      ? `Up to ${crowd} may miss out${slack}.`
      : `It counts as solved if at most ${crowd} miss out${slack}.`;
  return `${allowance} Solving spends ε\u00a0=\u00a0${epsilon}.`;
}
