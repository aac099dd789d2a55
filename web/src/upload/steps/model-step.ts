// An LP, MPS or Pabulib file states its own problem. The user says which rows are people, and
// confirms that the rest is public.
import { at, type PublicFields } from "../../dataset.ts";
import { countOf, formatExactly } from "../../format.ts";
import { hint, sampleTable, table, type Child } from "../../ui/dom.ts";
import { choice, row, textBox, tick } from "../fields.ts";
import { LABELS } from "../labels.ts";
import { ruleInWords } from "../statement.ts";
import type { Draft, Step } from "./step.ts";

/** More rules than this are surely people that the prefix missed, and would stall the page. */
const MOST_RULES_SHOWN = 200;

function readingControls({ setup: { source, model } }: Draft): Child[] {
  if (source === "pabulib") return [hint("Each ballot is one person, and stays private.")];
  return [
    row(
      textBox(LABELS.people, [model, "people"], {
        help: "Other rows become public rules. Leave it empty if every row is a person.",
      }),
      source === "mps" &&
        choice(
          LABELS.sense,
          [model, "sense"],
          [
            [null, "As the file says"],
            ["maximize", "Maximise"],
            ["minimize", "Minimise"],
          ],
        ),
    ),
    tick(
      "It is a regular expression, where (?<person>…) joins one person’s rows",
      model.isPattern,
      (checked) => (model.isPattern = checked),
    ),
  ];
}

function publicPart({ model, setup }: Draft): Child[] {
  if (!model) return [];
  const fields: PublicFields = model.problem;
  const { names, lower = 0, upper = Infinity, maximize, minimize, rules = [] } = fields;
  const costs = maximize ?? minimize;
  const variables = names.map((name, j) => [
    name,
    typeof costs === "object" ? formatExactly(costs[j]) : "–",
    formatExactly(at(lower, j)),
    formatExactly(at(upper, j)),
  ]);
  const ruleRows = rules
    .slice(0, MOST_RULES_SHOWN)
    .map((rule) => [rule.name ?? "", ruleInWords(rule, names)]);
  return [
    sampleTable(`${countOf(names.length, "variable")} and ${countOf(rules.length, "rule")}`, {
      header: ["Variable", "In the objective", "At least", "At most"],
      rows: variables,
    }),
    rules.length > 0 && table("The file’s rules", ["Rule", "What always holds"], ruleRows),
    rules.length > MOST_RULES_SHOWN && hint(`Only the first ${MOST_RULES_SHOWN} rules are shown.`),
    tick(
      "These variables and rules describe no person, and may be published.",
      setup.confirmed,
      (checked) => (setup.confirmed = checked),
    ),
  ];
}

export const modelStep: Step = {
  title: "What in the file is public?",
  parts: [
    { layout: () => null, build: readingControls },
    {
      layout: ({ model, setup }) => [Boolean(model), setup.model, setup.confirmed],
      build: publicPart,
    },
  ],
};
