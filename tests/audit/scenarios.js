// The problems under audit: every method and kind, small enough to solve thousands of times.
import { seededRandom } from "../support/random.js";

/**
 * A large delta buys much rho for a small epsilon. One row is then as loud as it gets, and a few
 * hundred runs can show a breach. The code that runs is the same at any delta.
 */
const PRIVACY = { epsilon: 2, delta: 0.01 };

const ROWS = 1000;
const COLS = 3;

function block(entry, { rows = ROWS, cols = COLS, b = 1, seed = 1 } = {}) {
  const random = seededRandom(seed);
  const data = Float64Array.from({ length: rows * cols }, (_, k) =>
    entry(random, Math.floor(k / cols), k % cols),
  );
  return { A: { rows, cols, data }, b: new Float64Array(rows).fill(b) };
}

const spread = (random) => 0.1 + random();
const ballot = (random, row, column) => Number(column === row % 3 || random() < 0.2);
const ones = (cols) => Array(cols).fill(1);

const packing = { maximize: ones(COLS), packing: block(spread) };
const covering = { minimize: ones(COLS), covering: block(spread) };
const ballots = { minimize: ones(6), covering: block(ballot, { cols: 6 }), upper: 1 };
const mixed = { packing: block(spread, { b: 2 }), covering: block(spread, { seed: 2 }) };

/** Gives each person two rows. */
const withIds = (rows) => ({ ...rows, person: Uint32Array.from(rows.b, (_, row) => row >> 1) });
const withGroups = (rows) => ({
  ...rows,
  group: Uint8Array.from(rows.b, (_, row) => (row >> 1) % 2),
});
const twice = { rows: 2 * ROWS };
const rules = [{ sum: [1, -1, 0.5], atLeast: 0.1, atMost: 0.3 }];
const people = { ...packing, packing: withIds(block(spread, twice)) };
const band = {
  minimize: ones(COLS),
  packing: withIds(block(spread, { ...twice, b: 4 })),
  covering: withIds(block(spread, twice)),
};
const grouped = { ...covering, covering: withGroups(block(spread, twice)), groups: [0, 1] };
const election = {
  covering: ballots.covering,
  upper: 1,
  integer: true,
  rules: [{ sum: ones(6), atMost: 2 }],
};
const everything = {
  ...band,
  packing: withGroups(band.packing),
  covering: withGroups(band.covering),
  groups: [0, 1],
  rules,
};
const large = { rows: 60000 };

// Rows that never push back, so that every move of x is noise or the replaced row.
const quietPacking = { maximize: ones(2), packing: block(() => 0, { cols: 2 }) };
const quietMixed = {
  packing: block(() => 0, { cols: 2 }),
  covering: block(() => 1e3, { cols: 2 }),
  lower: 0.98,
  upper: 1.02,
};

const scenario = (name, problem, options) => ({
  name,
  problem,
  options: { ...PRIVACY, maxViolated: 0.15, ...options },
});
const loadShare = (name, problem, options) =>
  scenario(`load-share, ${name}`, problem, { method: "load-share", ...options });
const denseMwu = (name, problem, options) =>
  scenario(`dense-mwu, ${name}`, problem, { method: "dense-mwu", ...options });

export const SCENARIOS = [
  loadShare("packing", packing),
  loadShare("packing, target", packing, { target: 1.2 }),
  loadShare("covering", covering),
  loadShare("covering, target", covering, { target: 2.5 }),
  loadShare("0/1 covering", ballots),
  loadShare("0/1 covering, target", ballots, { target: 2 }),
  loadShare("mixed", mixed),
  loadShare("mixed, quiet rows", quietMixed),
  loadShare("people with many rows", people),
  loadShare("a cap for each group", grouped, { maxViolatedPerGroup: 0.15 }),
  loadShare("headcount", packing, { headcount: ROWS }),
  loadShare("whole projects", election),
  ...Object.entries({ packing, covering, mixed }).flatMap(([kind, problem]) => [
    denseMwu(kind, problem),
    denseMwu(`${kind}, clip`, problem, { clip: true }),
  ]),
  denseMwu("covering, target", covering, { target: 2.5 }),
  denseMwu("packing, target, quiet rows", quietPacking, { target: 1, clip: true }),
];

// The proofs' constants fit so few rows only at a huge epsilon.
const theorem = { schedule: "theorem", epsilon: 1e6, tolerance: 0.9 };
const pureTheorem = { ...theorem, target: 1, known: { maxEntry: 2 } };

/** Too slow, or at too large an epsilon, for thousands of runs to say anything. */
export const WHITE_BOX_SCENARIOS = [
  loadShare("packing, 60,000 rows", { ...packing, packing: block(spread, large) }),
  loadShare("covering, 60,000 rows", { ...covering, covering: block(spread, large) }),
  loadShare("mixed, 60,000 rows", {
    packing: block(spread, { rows: 30000, b: 2 }),
    covering: block(spread, { rows: 30000 }),
  }),
  loadShare("0/1 covering, 60,000 rows", {
    ...ballots,
    covering: block(ballot, { ...large, cols: 6 }),
  }),
  loadShare(
    "people, 20,000 of them",
    { ...packing, packing: withIds(block(spread, { rows: 40000 })) },
    { maxViolated: 0.3 },
  ),
  loadShare(
    "headcount, 60,000 rows",
    { ...covering, covering: block(spread, large) },
    { headcount: 50000 },
  ),
  {
    ...loadShare(
      "covering, in two passes",
      { ...covering, covering: block(spread, { rows: 150000 }) },
      { maxViolated: 0.5 },
    ),
    // This seed deals the person who changes to a pile that is stored.
    firstSeed: 3,
    mustReach: "rounds",
  },
  {
    ...loadShare("packing, stored as halves", {
      maximize: ones(20),
      packing: block(spread, { rows: 100000, cols: 20 }),
    }),
    mustReach: "rounds",
  },
  loadShare(
    "packing, in two passes, groups, headcount",
    { ...packing, packing: withGroups(block(spread, { rows: 150000 })), groups: [0, 1] },
    { maxViolated: 0.5, headcount: 140000 },
  ),
  loadShare("rules", { ...packing, rules }),
  loadShare("rules, target", { ...covering, rules }, { target: 2.5 }),
  loadShare("no objective", {
    covering: covering.covering,
    rules: [{ sum: ones(COLS), atMost: 2 }],
  }),
  loadShare("mixed, objective", { ...mixed, maximize: ones(COLS) }),
  loadShare("total", { ...covering, minimize: "total" }),
  loadShare("total, people", { ...people, maximize: "total" }),
  loadShare("total, people, headcount", { ...people, maximize: "total" }, { headcount: ROWS }),
  loadShare("people in both blocks", band),
  loadShare("groups, reported", grouped),
  loadShare("groups, people, rules", everything, { maxViolatedPerGroup: 0.3 }),
  loadShare("groups, people, rules, headcount", everything, {
    maxViolatedPerGroup: 0.3,
    headcount: 1200,
  }),
  loadShare("0/1 covering, headcount", ballots, { headcount: 900 }),
  loadShare(
    "whole projects, people, groups",
    {
      ...election,
      covering: withGroups(withIds(block(ballot, { ...twice, cols: 6 }))),
      groups: [0, 1],
    },
    { maxViolatedPerGroup: 0.4 },
  ),
  loadShare("whole packing", {
    ...packing,
    packing: block(spread, { b: 1.6 }),
    upper: 1,
    integer: true,
  }),
  loadShare("some whole", { ...packing, packing: block(spread, { b: 20 }), integer: [0, 2] }),
  loadShare("covering, 2 rows a person", covering, { rowsPerPerson: 2, maxViolated: 0.3 }),
  denseMwu("packing, 2 rows a person", packing, { rowsPerPerson: 2, maxViolated: 0.3 }),
  denseMwu("packing, theorem", packing, pureTheorem),
  denseMwu("covering, theorem", covering, pureTheorem),
  denseMwu("packing, theorem, clip", packing, { ...theorem, clip: true }),
];

/** Tens of thousands of rounds, so for the long form only. */
export const SLOW_SCENARIO = denseMwu("mixed, theorem", mixed, {
  ...theorem,
  known: { maxEntry: 1, total: 1 },
});

export function scenarioNamed(name) {
  const found = [...SCENARIOS, ...WHITE_BOX_SCENARIOS].find((scenario) => scenario.name === name);
  if (!found) throw new Error(`No scenario is called "${name}".`);
  return found;
}

/** Where outputs alone say most about one row: the progress events show each choice of the oracle. */
export const LOUDEST = scenarioNamed("dense-mwu, packing, target, quiet rows");
