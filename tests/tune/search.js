// npm run tune -- <folder> [--part rounds] [--generations 200] [--scratch] [--leave-one-out]
//
// Searches for one part of src/solvers/tuning.h, from its shipped values or from start.js, and prints
// what it finds. With --leave-one-out, it measures each instance with constants that a search from
// scratch found without that instance's data.
import { parseArgs } from "node:util";
import { readCases } from "../bench/instances.js";
import { median } from "../bench/judge.js";
import { buildDriver, openSolvers, readTuning } from "./solvers.js";
import { START } from "./start.js";
import { asDirected, asSolved, search } from "./strategy.js";
import { addReferences, casesForRounds, casesForSets, trialsOf } from "./trials.js";

const FINISH = /^(finish|choice|caution|\w+Rung|curve)/;
const GROUPS = /^(group|correction)/;
const hasCap = ({ options }) => options.maxViolatedPerGroup !== undefined;

/** The constants of each part, the cases that bear on them, and how far a generation steps. */
const PARTS = {
  rounds: {
    owns: (name) => ![FINISH, GROUPS, /^sets/].some((other) => other.test(name)),
    cases: (folder) => casesForRounds(folder).filter((one) => !hasCap(one)),
    settings: { rate: 20, scoreOf: asDirected },
  },
  finish: {
    owns: (name) => FINISH.test(name),
    cases: (folder) => casesForRounds(folder).filter((one) => !hasCap(one)),
    settings: { rate: 8, scoreOf: asSolved },
  },
  groups: {
    owns: (name) => GROUPS.test(name),
    cases: (folder) => casesForRounds(folder).filter(hasCap),
    settings: { rate: 2, scoreOf: asSolved },
  },
  sets: {
    owns: (name) => /^sets/.test(name),
    cases: casesForSets,
    settings: { rate: 35, scoreOf: asSolved },
  },
};

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    part: { type: "string", default: "rounds" },
    generations: { type: "string", default: "200" },
    scratch: { type: "boolean", default: false },
    "leave-one-out": { type: "boolean", default: false },
  },
});
const [folder] = positionals;
const part = PARTS[flags.part];
if (!folder || !part)
  throw new Error(`Give a folder of instances, and a part: ${Object.keys(PARTS)}.`);

buildDriver();
const fromScratch = flags.scratch || flags["leave-one-out"];
const fixed = { ...readTuning(), ...(fromScratch && START) };
const cases = part.cases(folder);
const instances = readCases(folder).filter(
  ({ name, base }) => !base && /^ballots/.test(name) === (flags.part === "sets"),
);
const solvers = openSolvers([...cases, ...instances]);
await addReferences(solvers, cases);

async function searchOn(some) {
  const start = Object.fromEntries(Object.entries(fixed).filter(([name]) => part.owns(name)));
  const withFixed = {
    run: (runs) =>
      solvers.run(runs.map((run) => ({ ...run, tuning: { ...fixed, ...run.tuning } }))),
  };
  return search(withFixed, trialsOf(some), start, {
    ...part.settings,
    generations: Number(flags.generations),
  });
}

if (flags["leave-one-out"]) {
  console.log("| instance | quality | solved |\n| --- | --- | --- |");
  const found = new Map();
  for (const problem of instances) {
    const others = cases.filter(({ file }) => file !== problem.file);
    const key = others.length === cases.length ? "none" : problem.file;
    if (!found.has(key)) found.set(key, { ...fixed, ...(await searchOn(others)) });
    const run = { problem, epsilon: 1, maxViolated: 0.05, tuning: found.get(key) };
    const outcomes = await solvers.run(Array.from({ length: 21 }, (_, seed) => ({ ...run, seed })));
    const solved = outcomes.filter((outcome) => outcome.solved).length;
    console.log(
      `| ${problem.name} | ${median(outcomes.map(({ quality }) => quality)).toFixed(3)} | ${solved} of 21 |`,
    );
  }
} else {
  for (const [name, value] of Object.entries(await searchOn(cases)))
    console.log(name, Number(value.toPrecision(2)));
}
solvers.close();
