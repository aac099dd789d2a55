// Covering: the cheapest set of projects that gives nearly every voter one they asked for.
import type { Dataset } from "../dataset.ts";
import { formatCount, formatDollars, formatPercent } from "../format.ts";
import { ExampleRandom } from "./random.ts";
import { SAMPLE_ROWS, type Story } from "./story.ts";

const VOTERS = 50_000;
const INTERESTS = ["parks", "travel", "families", "culture"] as const;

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

function castBallot(random: ExampleRandom): number[] {
  const own = INTERESTS[random.below(INTERESTS.length)];
  const ballot = PROJECTS.map(({ interest, appeal }) =>
    Number(random.uniform() < appeal * (interest === own ? 1 : OUTSIDE_APPEAL)),
  );
  return ballot.includes(1) ? ballot : castBallot(random);
}

function generate(): Dataset {
  const random = new ExampleRandom(2);
  const ballots = Array.from({ length: VOTERS }, () => castBallot(random));
  const names = PROJECTS.map(({ name, cost }) => `${name}, ${formatDollars(cost)}`);
  return {
    problem: {
      minimize: PROJECTS.map(({ cost }) => cost),
      covering: { A: ballots },
      upper: 1,
      names,
    },
    names,
    headcount: VOTERS,
    rowsPerPerson: 1,
    credit: "Generated data: no real voter is in it.",
    wording: {
      people: "voters",
      missed: "left out",
      objective: "Total cost",
      formatObjective: formatDollars,
      solution: "Share of each project that is funded",
      formatValue: (share) => formatPercent(share, 0),
      loads: { covering: "Funding of a voter's picks, where 100% is one whole project" },
    },
    sample: {
      header: ["Voted for"],
      rows: ballots.slice(0, SAMPLE_ROWS).map((ballot) => [
        PROJECTS.filter((_, j) => ballot[j])
          .map(({ name }) => name)
          .join(", "),
      ]),
    },
  };
}

export const projects: Story = {
  question: "Which projects should a city fund, so that nearly every voter gets one?",
  summary:
    `${formatCount(VOTERS)} secret ballots each pick some of ${PROJECTS.length} projects. Find ` +
    "the cheapest plan that funds a pick for nearly everyone. Projects can be part-funded: two " +
    "half-funded picks count as one.",
  origin: "Generated data",
  tolerance: 0,
  load: generate,
};
