// Packing: the highest prices that nearly every household can still afford.
import type { Dataset } from "../dataset.ts";
import { formatCount, formatDollars } from "../format.ts";
import { ExampleRandom } from "./random.ts";
import { SAMPLE_ROWS, type Story } from "./story.ts";

const HOUSEHOLDS = 40_000;

/** `forecast` is the town's published sales in units a month, and `cap` its highest legal price. */
const SERVICES = [
  { name: "Water, m³", forecast: 420_000, cap: 8 },
  { name: "Power, 10 kWh", forecast: 1_100_000, cap: 6 },
  { name: "Heat, 10 kWh", forecast: 1_200_000, cap: 5 },
  { name: "Waste, bag", forecast: 240_000, cap: 10 },
  { name: "Bus, ride", forecast: 700_000, cap: 6 },
  { name: "Parking, hour", forecast: 520_000, cap: 6 },
  { name: "Childcare, hour", forecast: 400_000, cap: 8 },
  { name: "School meal", forecast: 300_000, cap: 8 },
  { name: "Pool, visit", forecast: 110_000, cap: 12 },
  { name: "Home help, hour", forecast: 100_000, cap: 20 },
];
const LOWEST_PRICE = 0.5;

/** Typical monthly use of each service, and dollars to spend, for five kinds of household. */
const LIFESTYLES = [
  { use: [5, 14, 14, 3, 42, 0, 0, 0, 5, 0], budget: 300 },
  { use: [9, 28, 24, 5, 4, 44, 0, 0, 2, 0], budget: 440 },
  { use: [14, 32, 32, 10, 8, 10, 50, 4, 1, 0], budget: 620 },
  { use: [17, 42, 32, 9, 24, 8, 0, 34, 6, 0], budget: 640 },
  { use: [7, 20, 48, 3, 10, 2, 0, 0, 1, 12], budget: 440 },
];

function generate(): Dataset {
  const random = new ExampleRandom(1);
  const households = Array.from({ length: HOUSEHOLDS }, () => {
    const { use, budget } = LIFESTYLES[random.below(LIFESTYLES.length)];
    return {
      use: use.map((typical) => Math.round(typical * random.factor(0.4))),
      budget: Math.round(budget * random.factor(0.15)),
    };
  });
  const names = SERVICES.map(({ name }) => name);
  return {
    problem: {
      maximize: SERVICES.map(({ forecast }) => forecast),
      packing: { A: households.map(({ use }) => use), b: households.map(({ budget }) => budget) },
      lower: LOWEST_PRICE,
      upper: SERVICES.map(({ cap }) => cap),
      names,
    },
    names,
    headcount: HOUSEHOLDS,
    rowsPerPerson: 1,
    credit: "Generated data: no real household is in it.",
    wording: {
      people: "households",
      missed: "over budget",
      objective: "Forecast revenue a month",
      formatObjective: formatDollars,
      solution: "Price of each service",
      formatValue: formatDollars,
      loads: { packing: "Bill as a share of the household's budget" },
    },
    sample: {
      header: ["Budget", ...names],
      rows: households
        .slice(0, SAMPLE_ROWS)
        .map(({ use, budget }) => [`$${budget}`, ...use.map(String)]),
    },
  };
}

export const prices: Story = {
  question: "What can a town charge, so that nearly every household can still pay?",
  summary:
    `${formatCount(HOUSEHOLDS)} households each have a private budget and use of ` +
    `${SERVICES.length} services. Find the prices that earn the most on the town's public sales ` +
    "forecast, without giving any household away.",
  origin: "Generated data",
  tolerance: 0,
  load: generate,
};
