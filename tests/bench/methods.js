// npm run bench:methods -- [--runs 3]
//
// Rows violated by each method on problems with a planted solution, beside the theorem's bound.
// It prints the table in docs/algorithms.md.
import { parseArgs } from "node:util";
import { plan, solve } from "private-lp";
import { plantedSides } from "../support/planted-sides.js";
import { measure } from "../support/validator.js";

const { runs } = parseArgs({ options: { runs: { type: "string", default: "3" } } }).values;

const COMMON = { delta: 1e-6, tolerance: 0.02 };
const METHODS = {
  "load-share": { method: "load-share" },
  tuned: { method: "dense-mwu" },
  "tuned, `clip`": { method: "dense-mwu", clip: true },
};
const USUAL = { rows: 40_000, cols: 16, epsilon: 1 };
const CHANGES = [
  {},
  { rows: 10_000 },
  { rows: 160_000 },
  { cols: 4 },
  { cols: 64 },
  { epsilon: 0.3 },
  { epsilon: 8 },
];

function caseOf(kind, size) {
  const { packing, covering, maxEntry } = plantedSides(size);
  const ones = new Array(size.cols).fill(1);
  if (kind === "mixed") {
    const rows = { packing: size.rows, covering: size.rows };
    return { problem: { packing, covering }, rows, known: { maxEntry, total: 1 } };
  }
  const problem = kind === "packing" ? { maximize: ones, packing } : { minimize: ones, covering };
  return { problem, rows: size.rows, target: 1, known: { maxEntry } };
}

async function medianViolated(problem, options) {
  const counts = [];
  for (let unsafeSeed = 1; unsafeSeed <= Number(runs); unsafeSeed++) {
    const { x } = await solve(problem, { ...options, unsafeSeed });
    counts.push(measure(problem, x, options.tolerance).violated);
  }
  return counts.sort((a, b) => a - b)[Math.floor(counts.length / 2)];
}

const count = (number) => number.toLocaleString("en-US");
const print = (cells) => console.log(`| ${cells.join(" | ")} |`);

const heads = [
  "kind",
  "rows a side",
  "variables",
  "ε",
  "equal x",
  ...Object.keys(METHODS),
  "theorem's s",
];
print(heads);
print(heads.map((_, column) => (column === 0 ? "---" : "--:")));
for (const kind of ["packing", "covering", "mixed"]) {
  for (const change of CHANGES) {
    const { epsilon, ...size } = { ...USUAL, ...change };
    const { problem, rows, target, known } = caseOf(kind, size);
    const shape = { kind, rows, cols: size.cols };
    const options = { ...COMMON, epsilon, target };
    const equal = measure(problem, new Array(size.cols).fill(1 / size.cols), options.tolerance);
    const cells = [kind, count(size.rows), size.cols, epsilon, count(equal.violated)];
    for (const method of Object.values(METHODS)) {
      const { ok } = await plan(shape, { ...options, ...method });
      cells.push(ok ? count(await medianViolated(problem, { ...options, ...method })) : "refused");
    }
    const { theorem } = await plan(shape, { ...options, schedule: "theorem", known });
    print([...cells, theorem.violations.toExponential(1)]);
  }
}
