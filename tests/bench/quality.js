// npm run bench:quality -- [folder] [--runs 21] [--method load-share] [--epsilon 0.3,1,8]
//
// The folder holds instances.json and the CSV files that it names (docs/benchmarks.md has the
// format). Generated elections are always measured too, against a local search.
import { readFileSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { gunzipSync } from "node:zlib";
import { plan, solve } from "private-lp";
import { readTable } from "private-lp/io";
import { election } from "../support/realistic.js";
import { cheapestSetNonPrivate } from "../support/set-search.js";
import { toFlat } from "../support/problems.js";
import { measure } from "../support/validator.js";

const SHARES = [0.05, 0.01];

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "21" },
    method: { type: "string", default: "auto" },
    epsilon: { type: "string", default: "0.3,1,8" },
  },
});

async function* instancesIn(folder) {
  const listed = JSON.parse(readFileSync(path.join(folder, "instances.json"), "utf8"));
  for (const [name, { kind, file, b, objective, reference }] of Object.entries(listed)) {
    const bytes = readFileSync(path.join(folder, file));
    const { A } = await readTable(file.endsWith(".gz") ? gunzipSync(bytes) : bytes);
    yield { name, kind, A, b, costs: objective, reference };
  }
}

function* generatedElections() {
  const [rows, cols, approvals] = [15_000, 60, 10];
  for (const seed of [1, 2, 3]) {
    const problem = election({ rows, cols, approvals, seed });
    const allInPart = problem.minimize.reduce((sum, cost) => sum + cost / approvals, 0);
    const best = (share) =>
      Math.min(allInPart, cheapestSetNonPrivate(problem, share * rows, 60_000));
    yield {
      name: `generated-election-${seed}`,
      kind: "covering",
      A: toFlat(problem.covering.A),
      costs: problem.minimize,
      reference: Object.fromEntries(SHARES.map((share) => [share, best(share)])),
    };
  }
}

/** All x_j equal is a problem in one variable, whose only column holds the rows' sums. */
function withEqualX({ A, costs, ...rest }) {
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const data = Float64Array.from({ length: A.rows }, (_, i) =>
    sum(A.data.subarray(i * A.cols, (i + 1) * A.cols)),
  );
  return { ...rest, A: { rows: A.rows, cols: 1, data }, costs: [sum(costs)] };
}

// No two runs share a seed, or their certificates would err together.
let lastSeed = 0;

/** The median quality over seeded runs, in which an uncertified run counts as 0. */
async function qualityOf({ kind, A, b, costs, reference }, options, tally = {}) {
  const problem = { [kind === "packing" ? "maximize" : "minimize"]: costs, [kind]: { A, b } };
  const qualities = [];
  for (let run = 0; run < Number(flags.runs); run++) {
    const unsafeSeed = ++lastSeed;
    const { status, x, objective, violatedAtMost } = await solve(problem, {
      ...options,
      unsafeSeed,
    });
    const ratio = objective / reference[options.maxViolated];
    qualities.push(status === "solved" ? ratio ** (kind === "packing" ? 1 : -1) : 0);
    tally.runs++;
    tally.solved += status === "solved";
    tally.wrong += measure(problem, x).violated > violatedAtMost;
  }
  return qualities.sort((low, high) => low - high)[qualities.length >> 1];
}

const instances = [];
for await (const instance of positionals[0] ? instancesIn(positionals[0]) : [])
  instances.push(instance);
instances.push(...generatedElections());

const epsilons = flags.epsilon.split(",").map(Number);
const total = { runs: 0, solved: 0, wrong: 0 };
let leastSolved = 1;
for (const maxViolated of SHARES) {
  console.log(
    `\n| ${100 * maxViolated}% violated | ${epsilons.map((e) => `ε = ${e}`).join(" | ")} |`,
  );
  console.log(`| --- |${" --- |".repeat(epsilons.length)}`);
  for (const instance of instances) {
    const cells = [];
    for (const epsilon of epsilons) {
      const options = { epsilon, delta: 1e-6, maxViolated, method: flags.method };
      const { kind, A } = instance;
      if (!(await plan({ kind, rows: A.rows, cols: A.cols }, options)).ok) {
        cells.push("refused");
        continue;
      }
      const solvedBefore = total.solved;
      const quality = await qualityOf(instance, options, total);
      leastSolved = Math.min(leastSolved, (total.solved - solvedBefore) / Number(flags.runs));
      const baseline = await qualityOf(withEqualX(instance), { ...options, method: "auto" });
      cells.push(`**${quality.toFixed(3)}** (${baseline.toFixed(2)})`);
    }
    console.log(`| ${instance.name} | ${cells.join(" | ")} |`);
  }
}
const percent = (share) => `${(100 * share).toFixed(1)}%`;
console.log(`\nIn brackets: equal x with a private scale. Of ${total.runs} runs,`);
console.log(
  `${percent(total.solved / total.runs)} ended solved (least in a cell: ${percent(leastSolved)}),`,
);
console.log(`and ${percent(total.wrong / total.runs)} had a wrong certificate (beta is 5%).`);
