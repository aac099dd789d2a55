// npm run bench:sampling
//
// What reading samples costs, against a copy of the solver that reads every row in every round.
import { packageSolver } from "../audit/package-solver.js";
import { NO_SAMPLING } from "../audit/probe/patches.js";
import { openProbe } from "../audit/probe/probe.js";
import { signals } from "../support/realistic.js";
import { median } from "./judge.js";

console.log("| rows × 32 | runs | quality against reading every row |\n| --- | --- | --- |");
for (const [rows, runs, seeds] of [
  [200_000, 11, [1, 2, 3]],
  [8_000_000, 3, [1]],
]) {
  const ratios = [];
  for (const seed of seeds) {
    const covering = { A: signals({ rows, cols: 32, seed }), b: new Float64Array(rows).fill(1) };
    const objectives = [];
    for (const solver of [await openProbe(NO_SAMPLING), packageSolver]) {
      const found = [];
      for (let unsafeSeed = 0; unsafeSeed < runs; unsafeSeed++) {
        const { result } = await solver.view(
          { minimize: Array(32).fill(1), covering },
          { epsilon: 1, delta: 1e-6, unsafeSeed },
        );
        found.push(result.status === "solved" ? result.objective : Infinity);
      }
      objectives.push(median(found));
    }
    ratios.push((objectives[0] / objectives[1]).toFixed(4));
  }
  console.log(`| ${rows.toLocaleString("en")} | ${runs} | ${ratios.join(", ")} |`);
}
