// The playground's arithmetic, on inputs that its pages cannot be made to produce.
import assert from "node:assert/strict";
import { test } from "node:test";
import loadHighs from "highs";
import Papa from "papaparse";
import { runnerImport } from "vite";
import { solve as solveWithYalps } from "yalps";
import { WEB } from "./site.js";

const load = async (file) => (await runnerImport(`${WEB}/src/${file}`)).module;

test("the CSV export neutralises every start of a formula, and keeps the rest", async () => {
  const { toCsv } = await load("exports.ts");
  const formulas = ["=1", "+1", "-1", "@a", "\tb", "\rc", " =1", '=1\n"2",3'];
  const plain = ["a=b", 'two, "quoted"\nlines', "m³"];
  const names = [...formulas, ...plain];
  const result = { x: names.map((_, j) => j / 3), privacy: { steps: [] }, warnings: [] };
  const { data } = Papa.parse(toCsv({ inputs: { names }, options: {}, result }), { header: true });
  const variables = data.filter(({ section }) => section === "variable");
  assert.deepEqual(
    variables.map(({ name }) => name),
    [...formulas.map((name) => `'${name}`), ...plain],
  );
  assert.deepEqual(
    variables.map(({ value }) => Number(value)),
    result.x,
  );
});

test("feeding HiGHS rows in turns finds the optimum of the whole problem", async () => {
  const { solveExactly } = await load("compare/exact-lp.ts");
  const highs = await loadHighs();
  const costs = [3, 2, 4];
  const A = Array.from({ length: 600 }, (_, i) =>
    costs.map((_, j) => 1.1 + Math.sin(i * (j + 1.7))),
  );
  const excused = [...A.keys()].filter((i) => i % 5 === 1);
  const kept = [...A.keys()].filter((i) => i % 5 !== 1);
  const cases = [
    { direction: "maximize", side: "packing", limit: { max: 2 * 1.1 } },
    { direction: "minimize", side: "covering", limit: { min: 2 * 0.9 } },
  ];
  for (const { direction, side, limit } of cases) {
    const { result } = solveWithYalps({
      direction,
      objective: "cost",
      constraints: kept.map((i) => [i, limit]),
      variables: costs.map((cost, j) => [j, [["cost", cost], ...kept.map((i) => [i, A[i][j]])]]),
    });
    const problem = { [direction]: costs, [side]: { A, b: 2 } };
    const optimum = solveExactly(highs, { problem, cols: 3, tolerance: 0.1, excused });
    assert.ok(Math.abs(optimum / result - 1) < 1e-5, `${side}: ${optimum}, not ${result}`);
  }

  // 3x ≤ 1 + t and x ≥ 1 − t first meet at t = 1/2.
  const problem = { packing: { A: [[3]] }, covering: { A: [[1]] } };
  const least = solveExactly(highs, { problem, cols: 1, tolerance: 0, excused: [] });
  assert.ok(Math.abs(least - 0.5) < 1e-9);
});
