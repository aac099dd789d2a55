// npm run bench:sampling
//
// What reading samples costs, against a copy of the solver that reads every row, to its last
// bit, in every round. Each figure is for one matrix.
import { packageSolver } from "../audit/package-solver.js";
import { NO_SAMPLING } from "../audit/probe/patches.js";
import { openProbe } from "../audit/probe/probe.js";
import { signals } from "../support/realistic.js";
import { median } from "./judge.js";

const COLS = 32;
const ones = Array(COLS).fill(1);

/** The median objective, or its inverse for covering. An uncertified run counts as 0. */
async function worthOf(solver, problem, runs) {
  const found = [];
  for (let unsafeSeed = 0; unsafeSeed < runs; unsafeSeed++) {
    const { result } = await solver.view(problem, { epsilon: 1, delta: 1e-6, unsafeSeed });
    found.push(result.status === "solved" ? result.objective ** (problem.minimize ? -1 : 1) : 0);
  }
  return median(found);
}

const everyRow = await openProbe(NO_SAMPLING);
console.log(`| rows × ${COLS} | runs | covering | packing |\n| --- | --- | --- | --- |`);
for (const [rows, runs, seeds] of [
  [200_000, 21, [1, 2, 3]],
  [1_000_000, 5, [1]],
  [8_000_000, 3, [1]],
]) {
  const ratios = { covering: [], packing: [] };
  for (const seed of seeds) {
    const block = { A: signals({ rows, cols: COLS, seed }), b: new Float64Array(rows).fill(1) };
    for (const [side, goal] of [
      ["covering", "minimize"],
      ["packing", "maximize"],
    ]) {
      const problem = { [goal]: ones, [side]: block };
      const sampled = await worthOf(packageSolver, problem, runs);
      ratios[side].push((sampled / (await worthOf(everyRow, problem, runs))).toFixed(4));
    }
  }
  const cells = [
    rows.toLocaleString("en"),
    runs,
    ratios.covering.join(", "),
    ratios.packing.join(", "),
  ];
  console.log(`| ${cells.join(" | ")} |`);
}
