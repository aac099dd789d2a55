// Public rules: a factor for each variable, a relation and a number.
import { button, el, hint, type Child } from "../../ui/dom.ts";
import { ANY_NUMBER, choice, numberBox, row, textBox } from "../fields.ts";
import { nameOf, type Setup } from "../setup.ts";
import type { Draft, Step } from "./step.ts";

type RuleDraft = Setup["rules"][number];

const namesOf = ({ setup, model }: Draft): string[] =>
  model?.problem.names ?? setup.variables.map(({ key }) => nameOf(key));

/** A factor of a variable that has gone stays on show: dropping it would change the rule unseen. */
function alignTerms(rule: RuleDraft, names: string[]): void {
  const factors = new Map(rule.terms.map(({ variable, factor }) => [variable, factor]));
  rule.terms = [
    ...names.map((variable) => ({ variable, factor: factors.get(variable) ?? null })),
    ...rule.terms.filter(({ variable, factor }) => factor && !names.includes(variable)),
  ];
}

function ruleControls(draft: Draft, rule: RuleDraft, index: number): HTMLElement {
  alignTerms(rule, namesOf(draft));
  const title = `Rule ${index + 1}`;
  const named = (label: string): { name: string } => ({ name: `${title}: ${label}` });
  const factors = rule.terms.map((term) =>
    numberBox(`${term.variable} ×`, [term, "factor"], ANY_NUMBER, {
      ...named(`${term.variable} ×`),
      placeholder: "0",
    }),
  );
  const relations: [RuleDraft["relation"], string][] = [
    ["atMost", "At most"],
    ["atLeast", "At least"],
    ["equals", "Exactly"],
  ];
  const remove = (): unknown => draft.setup.rules.splice(index, 1);
  return el(
    "fieldset",
    { class: "rule stack" },
    el("legend", {}, title),
    el("div", { class: "factors" }, ...factors),
    row(
      choice("Add up to", [rule, "relation"], relations, named("Add up to")),
      numberBox("Number", [rule, "value"], ANY_NUMBER, named("Number")),
      textBox("Name", [rule, "name"], { ...named("Name"), placeholder: "optional" }),
    ),
    el("div", {}, button(`Remove rule ${index + 1}`, "link", remove)),
  );
}

function ruleList(draft: Draft): Child[] {
  return draft.setup.rules.map((rule, index) => ruleControls(draft, rule, index));
}

function addControl({ setup }: Draft): Child[] {
  const add = (): unknown =>
    setup.rules.push({ name: "", terms: [], relation: "atMost", value: null });
  return [
    hint(
      "A rule is public and always holds. For a budget, enter each thing’s cost. For “bus at most tram”, enter 1 and −1, at most 0.",
    ),
    el("div", {}, button("Add a rule", "button", add)),
  ];
}

export const rulesStep: Step = {
  title: "Which rules must always hold?",
  parts: [
    { layout: (draft) => [namesOf(draft), draft.setup.rules.length], build: ruleList },
    { layout: () => null, build: addControl },
  ],
};
