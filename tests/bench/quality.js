// npm run bench:quality -- <folder> [--runs 21] [--only <pattern>] [--method load-share] [--brief]
//
// The folder holds instances.json and the files that it names (docs/benchmarks.md has the format).
import { parseArgs } from "node:util";
import { plan, solve } from "private-lp";
import { assertObeys } from "../support/validator.js";
import { readCases } from "./instances.js";
import { judge, median } from "./judge.js";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "21" },
    only: { type: "string", default: "." },
    method: { type: "string", default: "auto" },
    brief: { type: "boolean", default: false },
  },
});
if (!positionals[0]) throw new Error("Give a folder of instances.");

const USUAL = { epsilon: 1, maxViolated: 0.05 };
const COLUMNS = {
  "ε = 0.3": { ...USUAL, epsilon: 0.3 },
  "ε = 1": USUAL,
  "ε = 8": { ...USUAL, epsilon: 8 },
  "ε = 1,000": { ...USUAL, epsilon: 1000 },
  "ε = 1, 1%": { ...USUAL, maxViolated: 0.01 },
};

// No two runs share a seed, or their certificates would err together.
const total = { runs: 0, solved: 0, wrong: 0 };

/** The median quality; "rough" if the result warns of that; and the runs that were not solved. */
async function cellOf(one, level) {
  const options = { ...one.options, ...level, delta: 1e-6, method: flags.method };
  const { kind, problem } = one;
  const { rows, cols } = problem[kind].A;
  if (!(await plan({ kind, rows, cols }, { ...level, delta: 1e-6, method: flags.method })).ok)
    return "refused";
  const outcomes = [];
  let rough;
  // Without noise, runs hardly differ.
  for (let run = 0; run < (level.epsilon > 100 ? 3 : Number(flags.runs)); run++) {
    const { status, x, violatedAtMost, warnings } = await solve(problem, {
      ...options,
      unsafeSeed: ++total.runs,
    });
    assertObeys(problem, x);
    const outcome = judge(one, options, { solved: status === "solved", x });
    outcomes.push(outcome);
    rough = warnings.some(({ code }) => code === "rough-answer");
    total.solved += outcome.solved;
    total.wrong += outcome.violated > violatedAtMost;
  }
  const failed = outcomes.filter(({ solved }) => !solved).length;
  const quality = median(outcomes.map(({ quality }) => quality)).toFixed(3);
  return `${quality}${rough ? " rough" : ""}${failed > 0 ? ` (${failed})` : ""}`;
}

async function printTable(cases, columns) {
  console.log(
    `\n| case | ${Object.keys(columns).join(" | ")} |\n| --- |${" --- |".repeat(Object.keys(columns).length)}`,
  );
  for (const one of cases) {
    const cells = [];
    for (const level of Object.values(columns)) cells.push(await cellOf(one, level));
    console.log(`| ${one.name} | ${cells.join(" | ")} |`);
  }
}

const cases = readCases(positionals[0], new RegExp(flags.only));
const models = cases.filter(({ base }) => base);
// The groups of a capped model again, reported but not capped, against the instance's reference.
const reported = models
  .filter(({ options }) => options.maxViolatedPerGroup)
  .map((one) => ({
    ...one,
    name: `${one.name}, report only`,
    options: {},
    reference: one.baseReference,
  }));
await printTable(
  cases.filter(({ base }) => !base),
  flags.brief ? { "ε = 1": USUAL, "ε = 1, 1%": COLUMNS["ε = 1, 1%"] } : COLUMNS,
);
await printTable([...models, ...reported], { "ε = 1": USUAL });

const percent = (count) => `${((100 * count) / total.runs).toFixed(1)}%`;
console.log(
  `\nIn brackets: runs that were not solved. Of ${total.runs} runs, ${percent(total.solved)} ended solved,`,
);
console.log(`and ${percent(total.wrong)} had a wrong certificate (beta is 5%).`);
