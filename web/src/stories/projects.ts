// Covering: the whole projects, within a budget, that give the most voters one they asked for.
import type { Dataset } from "../dataset.ts";
import { formatCount, formatDollars } from "../format.ts";
import { ExampleRandom } from "./random.ts";
import { exampleOf, SAMPLE_ROWS, type Person, type Story } from "./story.ts";

const VOTERS = 50_000;
const BUDGET = 1_000_000;
const INTERESTS = ["parks", "travel", "families", "culture"] as const;
/** The voters of each district lean to the interest at the same index. */
const DISTRICTS = ["Riverside", "Outskirts", "New town", "Old town"];
const LEANING = 0.6;

/** `cost` is the public price tag. `appeal` is the chance of a vote from someone with the interest. */
const PROJECTS = [
  { name: "Street trees", interest: "parks", cost: 180_000, appeal: 0.85 },
  { name: "River walk", interest: "parks", cost: 520_000, appeal: 0.65 },
  { name: "Shared gardens", interest: "parks", cost: 90_000, appeal: 0.45 },
  { name: "Dog park", interest: "parks", cost: 160_000, appeal: 0.2 },
  { name: "Cycle lanes", interest: "travel", cost: 640_000, appeal: 0.7 },
  { name: "Safer crossings", interest: "travel", cost: 210_000, appeal: 0.85 },
  { name: "Bus shelters", interest: "travel", cost: 120_000, appeal: 0.45 },
  { name: "Footbridge", interest: "travel", cost: 780_000, appeal: 0.3 },
  { name: "Playgrounds", interest: "families", cost: 240_000, appeal: 0.9 },
  { name: "Outdoor pool", interest: "families", cost: 850_000, appeal: 0.6 },
  { name: "Skate park", interest: "families", cost: 260_000, appeal: 0.25 },
  { name: "Youth club", interest: "families", cost: 310_000, appeal: 0.4 },
  { name: "Library hours", interest: "culture", cost: 150_000, appeal: 0.85 },
  { name: "Open-air stage", interest: "culture", cost: 380_000, appeal: 0.5 },
  { name: "Murals", interest: "culture", cost: 60_000, appeal: 0.35 },
  { name: "Town museum", interest: "culture", cost: 690_000, appeal: 0.35 },
];
/** How much less a project appeals to someone with another interest. */
const OUTSIDE_APPEAL = 0.12;

function castBallot(random: ExampleRandom): Person {
  const district = random.below(DISTRICTS.length);
  const own = INTERESTS[random.uniform() < LEANING ? district : random.below(INTERESTS.length)];
  const ballot = PROJECTS.map(({ interest, appeal }) =>
    Number(random.uniform() < appeal * (interest === own ? 1 : OUTSIDE_APPEAL)),
  );
  return ballot.includes(1) ? { amounts: ballot, group: DISTRICTS[district] } : castBallot(random);
}

function generate(): Dataset {
  const random = new ExampleRandom(2);
  const ballots = Array.from({ length: VOTERS }, () => castBallot(random));
  const names = PROJECTS.map(({ name, cost }) => `${name}, ${formatDollars(cost)}`);
  const example = exampleOf(ballots, [{ side: "covering", value: 1 }], {
    fields: {
      names,
      integer: true,
      upper: 1,
      rules: [{ name: "budget", sum: PROJECTS.map(({ cost }) => cost), atMost: BUDGET }],
      groups: DISTRICTS,
    },
    credit: "Generated data: no real voter is in it.",
    wording: {
      people: "voters",
      missed: "left out",
      solution: `Projects to fund within ${formatDollars(BUDGET)}`,
      formatValue: (share) => (share > 0.5 ? "Yes" : "No"),
      loads: { covering: "Funded picks of a voter, where 100% is one project" },
    },
  });
  const rows = ballots.slice(0, SAMPLE_ROWS).map(({ group, amounts }) => [
    group,
    PROJECTS.filter((_, j) => amounts[j])
      .map(({ name }) => name)
      .join(", "),
  ]);
  return { ...example, sample: { header: ["District", "Voted for"], rows } };
}

export const projects: Story = {
  question: "Which projects should a city fund, so that nearly every voter gets one?",
  summary:
    `${formatCount(VOTERS)} secret ballots each pick some of ${PROJECTS.length} projects. Fund ` +
    `whole projects, so that the most voters get a pick. One rule always holds: the budget is ${formatDollars(BUDGET)}.`,
  origin: "Generated data",
  settings: { share: 0.1 },
  load: generate,
};
