// What is being decided, and to what end. Nothing is a variable until it is ticked or typed.
import { button, el, hint, type Child } from "../../ui/dom.ts";
import { choice, linesBox, NOT_NEGATIVE, numberBox, row, tick } from "../fields.ts";
import { LABELS } from "../labels.ts";
import { rolesOf, sidesOf } from "../setup-recipe.ts";
import { nameOf, newVariable, type Column, type Setup, type Variable } from "../setup.ts";
import { columnChoices, columnsOf, type Draft, type Step } from "./step.ts";

const keysOf = ({ variables }: Setup): Column[] => variables.map(({ key }) => key);

/** What was entered for a variable stays as long as the variable does. */
function decide(setup: Setup, keys: Column[]): void {
  const known = new Map(setup.variables.map((variable) => [variable.key, variable]));
  setup.variables = keys.map((key) => known.get(key) ?? newVariable(key, setup.layout === "list"));
}

/** The columns with no other part. One that is ticked stays on show, so it can be unticked. */
function candidatesOf(draft: Draft): Column[] {
  const { setup } = draft;
  const bounds = sidesOf(setup).map((side) => setup.bounds[side].column);
  const taken = [...Object.values(rolesOf(setup)), ...bounds];
  return columnsOf(draft).filter((key) => !taken.includes(key) || keysOf(setup).includes(key));
}

function columnTicks(draft: Draft): Child[] {
  const { setup } = draft;
  const candidates = candidatesOf(draft);
  const ticks = candidates.map((key) =>
    tick(nameOf(key), keysOf(setup).includes(key), (checked) =>
      decide(
        setup,
        candidates.filter((other) => (other === key ? checked : keysOf(setup).includes(other))),
      ),
    ),
  );
  return [
    hint(
      "Tick each column that you set a price, an amount or a yes or no for. Its cells say how much each person uses or gains. Facts about a person, such as age, stay unticked.",
    ),
    el("div", { class: "ticks", role: "group", "aria-label": "Columns to decide" }, ...ticks),
  ];
}

function itemControls(draft: Draft): Child[] {
  const { setup } = draft;
  const pick = (role: "item" | "amount" | "list", none: string): HTMLElement =>
    choice(LABELS[role], [setup.columns, role], columnChoices(draft, none));
  const columns =
    setup.layout === "long"
      ? [pick("item", "Choose…"), pick("amount", "None: each line is 1")]
      : [pick("list", "Choose…")];
  const items = linesBox(LABELS.items, keysOf(setup).map(nameOf), (keys) => decide(setup, keys), {
    help: "Spell them as the cells do, but take them from a public list: one taken from the rows would give away a rare item.",
  });
  return [row(...columns, items)];
}

function layoutControl({ setup }: Draft): Child[] {
  const layouts: [Setup["layout"], string][] = [
    ["wide", "A column for each thing"],
    ["long", "A line for each person and thing"],
    ["list", "Lists of choices, such as 3,12,15"],
  ];
  const onChoose = (): void => decide(setup, []);
  return [row(choice(LABELS.layout, [setup, "layout"], layouts, { onChoose }))];
}

export const decisionStep: Step = {
  title: "What is being decided?",
  parts: [
    { layout: () => null, build: layoutControl },
    {
      layout: (draft) => [
        draft.setup.layout,
        draft.setup.layout === "wide" ? candidatesOf(draft) : columnsOf(draft),
      ],
      build: (draft) => (draft.setup.layout === "wide" ? columnTicks : itemControls)(draft),
    },
  ],
};

function goalControl({ setup }: Draft): Child[] {
  const goals: [Setup["goal"], string, applies: boolean][] = [
    [null, "Choose…", true],
    ["total", "Most paid by everyone together", setup.kind === "packing"],
    ["total", "Least paid out to everyone", setup.kind === "covering"],
    ["maximize", "Most value, by my own figures", setup.kind !== "covering"],
    ["minimize", "Least cost, by my own figures", setup.kind !== "packing"],
    ["serve", "Serve as many people as possible", true],
  ];
  const offered = goals.flatMap(([goal, text, applies]): [Setup["goal"], string][] =>
    applies ? [[goal, text]] : [],
  );
  return [row(choice(LABELS.goal, [setup, "goal"], offered))];
}

function variableControls(variable: Variable, goal: Setup["goal"]): HTMLElement {
  const name = nameOf(variable.key);
  const box = (label: string, key: "weight" | "lower" | "upper", placeholder = "0"): HTMLElement =>
    numberBox(label, [variable, key], NOT_NEGATIVE, { name: `${label}: ${name}`, placeholder });
  return el(
    "div",
    { class: "variable" },
    el("b", {}, name),
    goal === "maximize" && box("Value of one", "weight"),
    goal === "minimize" && box("Cost of one", "weight"),
    box("At least", "lower"),
    box("At most", "upper", "no limit"),
    tick("Whole number", variable.whole, (on) => (variable.whole = on), `Whole number: ${name}`),
  );
}

function variableList({ setup }: Draft): Child[] {
  if (setup.variables.length === 0) return [];
  const list = el("div");
  const draw = (): void =>
    list.replaceChildren(...setup.variables.map((each) => variableControls(each, setup.goal)));
  draw();
  const makeYesOrNo = button("Make each a yes or no", "link", () => {
    for (const each of setup.variables) Object.assign(each, { lower: null, upper: 1, whole: true });
    draw();
  });
  return [
    list,
    el("div", {}, makeYesOrNo),
    hint("These numbers are treated as public. Do not work them out from the rows."),
  ];
}

export const goalStep: Step = {
  title: "What is the goal?",
  parts: [
    { layout: ({ setup }) => setup.kind, build: goalControl },
    { layout: ({ setup }) => [keysOf(setup), setup.goal], build: variableList },
  ],
};
