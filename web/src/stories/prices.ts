// Packing: the highest prices that nearly every household can still afford.
import type { Rule } from "private-lp";
import type { Dataset } from "../dataset.ts";
import { formatCount, formatDollars } from "../format.ts";
import { ExampleRandom } from "./random.ts";
import { exampleOf, SAMPLE_ROWS, withoutRulesOrGroups, type Story } from "./story.ts";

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
const RULES: Rule[] = [
  { name: "bus no dearer than parking", sum: { "Bus, ride": 1, "Parking, hour": -1 }, atMost: 0 },
  { name: "energy cap", sum: { "Power, 10 kWh": 1, "Heat, 10 kWh": 1 }, atMost: 3.5 },
];

/** Typical monthly use of each service, and dollars to spend, for five kinds of household. */
const LIFESTYLES = [
  { group: "Students", use: [5, 14, 14, 3, 42, 0, 0, 0, 5, 0], budget: 300 },
  { group: "Commuters", use: [9, 28, 24, 5, 4, 44, 0, 0, 2, 0], budget: 440 },
  { group: "Young families", use: [14, 32, 32, 10, 8, 10, 50, 4, 1, 0], budget: 620 },
  { group: "School families", use: [17, 42, 32, 9, 24, 8, 0, 34, 6, 0], budget: 640 },
  { group: "Retired", use: [7, 20, 48, 3, 10, 2, 0, 0, 1, 12], budget: 440 },
];

function generate(): Dataset {
  const random = new ExampleRandom(1);
  const households = Array.from({ length: HOUSEHOLDS }, () => {
    const { group, use, budget } = LIFESTYLES[random.below(LIFESTYLES.length)];
    return {
      group,
      amounts: use.map((typical) => Math.round(typical * random.factor(0.4))),
      bound: Math.round(budget * random.factor(0.15)),
    };
  });
  const names = SERVICES.map(({ name }) => name);
  const example = exampleOf(households, [{ side: "packing", column: "budget" }], {
    fields: {
      names,
      maximize: SERVICES.map(({ forecast }) => forecast),
      lower: LOWEST_PRICE,
      upper: SERVICES.map(({ cap }) => cap),
      rules: RULES,
      groups: LIFESTYLES.map(({ group }) => group),
    },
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
  });
  const rows = households
    .slice(0, SAMPLE_ROWS)
    .map(({ group, amounts, bound }) => [group, `$${bound}`, ...amounts.map(String)]);
  const dataset = { ...example, sample: { header: ["Group", "Budget", ...names], rows } };
  return { ...dataset, plain: withoutRulesOrGroups(dataset) };
}

export const prices: Story = {
  question: "What can a town charge, so that nearly every household can still pay?",
  summary:
    `${formatCount(HOUSEHOLDS)} households each have a private budget and use of ` +
    `${SERVICES.length} services. Find the prices that earn the most on the town's public sales ` +
    "forecast. Two rules always hold: a bus ride costs no more than an hour’s parking, and power " +
    "and heat together cost at most $3.50.",
  origin: "Generated data",
  settings: {},
  load: generate,
};
