// Who the people are, and what it takes to serve one.
import { capitalise } from "../../format.ts";
import type { Child } from "../../ui/dom.ts";
import { choice, linesBox, numberBox, POSITIVE, row, tick, wholeFrom } from "../fields.ts";
import { BOUND_NOUNS, LABELS } from "../labels.ts";
import { sidesOf } from "../setup-recipe.ts";
import { isTable } from "../setup.ts";
import { columnChoices, columnsOf, type Draft, type Step } from "./step.ts";

function personControls(draft: Draft): Child[] {
  const { setup } = draft;
  const { columns } = setup;
  if (!isTable(setup)) return [];
  return [
    row(
      choice(LABELS.person, [columns, "person"], columnChoices(draft, "None: a line is a person"), {
        help: "If anyone has several lines, choose the column that names them.",
      }),
      choice(LABELS.group, [columns, "group"], columnChoices(draft, "No groups"), {
        help: "To see, and cap, who misses out in each district or age band.",
      }),
      columns.group !== null &&
        linesBox(LABELS.groups, setup.groups, (lines) => (setup.groups = lines), {
          help: "Type them from public knowledge. A list taken from the rows would give away a rare one.",
        }),
    ),
  ];
}

function headcountControls({ setup }: Draft): Child[] {
  return [
    tick(
      "Also hide who took part, and how many did",
      setup.hidesWhoTookPart,
      (checked) => (setup.hidesWhoTookPart = checked),
    ),
    setup.hidesWhoTookPart &&
      row(
        numberBox(LABELS.headcount, [setup, "headcount"], wholeFrom(1), {
          help: "A public estimate, not a count of this file. Shares are shares of it.",
        }),
      ),
  ];
}

export const peopleStep: Step = {
  title: "Whom do you protect?",
  parts: [
    {
      layout: (draft) => [columnsOf(draft), draft.setup.columns.group === null],
      build: personControls,
    },
    { layout: ({ setup }) => setup.hidesWhoTookPart, build: headcountControls },
  ],
};

function boundControls(draft: Draft): Child[] {
  const { setup } = draft;
  const bounds = sidesOf(setup).flatMap((side) => {
    const [bound, noun] = [setup.bounds[side], capitalise(BOUND_NOUNS[side])];
    const help = side === "covering" ? "For ballots, 1 means one of their choices." : undefined;
    return [
      choice(`${noun} column`, [bound, "column"], columnChoices(draft, "None: same for all")),
      bound.column === null &&
        numberBox(`${noun} for everyone`, [bound, "value"], POSITIVE, { help }),
    ];
  });
  const kinds = choice(
    LABELS.kind,
    [setup, "kind"],
    [
      [null, "Choose…"],
      ["packing", "A limit, such as a budget"],
      ["covering", "A need, such as a vote to honour"],
      ["mixed", "Both a need and a limit"],
    ],
  );
  return [row(kinds, ...bounds)];
}

export const boundStep: Step = {
  title: "When is a person served?",
  parts: [
    {
      layout: (draft) => [
        columnsOf(draft),
        sidesOf(draft.setup).map((side) => [side, draft.setup.bounds[side].column === null]),
      ],
      build: boundControls,
    },
  ],
};
