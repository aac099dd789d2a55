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
import { search } from "./strategy.js";
import { addReferences, casesForRounds, casesForSets, trialsOf } from "./trials.js";

const GROUPS = /^group/;
const SETS = /^set/;
const hasCap = ({ options }) => options.maxViolatedPerGroup !== undefined;

/** The constants of each part, the cases that bear on them, and how far a generation steps. */
const PARTS = {
  rounds: {
    owns: (name) => !GROUPS.test(name) && !SETS.test(name),
    cases: (folder) => casesForRounds(folder).filter((one) => !hasCap(one)),
    rate: 20,
  },
  groups: {
    owns: (name) => GROUPS.test(name),
    cases: (folder) => casesForRounds(folder).filter(hasCap),
    rate: 2,
  },
  sets: { owns: (name) => SETS.test(name), cases: casesForSets, rate: 35 },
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

let searches = 0;

/** All the constants, after a search from `tuning` on the cases of all files but `without`. */
async function searchFrom(tuning, { generations, rate }, without = []) {
  const start = Object.fromEntries(Object.entries(tuning).filter(([name]) => part.owns(name)));
  const run = (runs) =>
    solvers.run(runs.map((one) => ({ ...one, tuning: { ...tuning, ...one.tuning } })));
  const trials = trialsOf(cases.filter(({ file }) => !without.includes(file)));
  const settings = { generations, rate, seed: ++searches };
  return { ...tuning, ...(await search({ run }, trials, start, settings)) };
}

async function report(problem, tuning) {
  const run = { problem, epsilon: 1, maxViolated: 0.05, tuning };
  const outcomes = await solvers.run(Array.from({ length: 21 }, (_, seed) => ({ ...run, seed })));
  const quality = median(outcomes.map((outcome) => outcome.quality));
  const solved = outcomes.filter((outcome) => outcome.solved).length;
  console.log(`| ${problem.name} | ${quality.toFixed(3)} | ${solved} of 21 |`);
}

/**
 * `tuning` has seen none of `files`. Each half of them goes on to search on all but its own, so the
 * folds share their early work (Joulani, György and Szepesvári 2015).
 */
async function leaveOut(files, tuning, pace) {
  if (files.length === 1) {
    for (const problem of instances.filter(({ file }) => file === files[0]))
      await report(problem, tuning);
    return;
  }
  for (const parity of [0, 1]) {
    const half = files.filter((_, k) => k % 2 === parity);
    const finer = { generations: Math.ceil(pace.generations / 3), rate: pace.rate * 0.7 };
    await leaveOut(half, await searchFrom(tuning, pace, half), finer);
  }
}

// Long steps wander where quality is flat, so only a search from scratch takes them.
const pace = { generations: Number(flags.generations), rate: part.rate / (fromScratch ? 1 : 3) };
if (flags["leave-one-out"]) {
  console.log("| instance | quality | solved |\n| --- | --- | --- |");
  await leaveOut([...new Set(instances.map(({ file }) => file))], fixed, pace);
} else {
  const found = await searchFrom(fixed, pace);
  for (const name of Object.keys(found).filter(part.owns))
    console.log(name, Number(found[name].toPrecision(2)));
}
solvers.close();
