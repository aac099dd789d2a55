// The default method against optima that the tests work out for themselves.
import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "private-lp";
import { plantedSides } from "../support/planted-sides.js";
import { SEEDED } from "../support/problems.js";
import { seededRandom } from "../support/random.js";
import { election, planted } from "../support/realistic.js";
import { cheapestSetNonPrivate } from "../support/set-search.js";
import { measure } from "../support/validator.js";

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median of five runs: of the objective, and of the exact number of violated rows. */
async function typical(problem, more = {}) {
  const runs = [];
  for (let unsafeSeed = 1; unsafeSeed <= 5; unsafeSeed++) {
    const options = { ...SEEDED, unsafeSeed, ...more };
    const result = await solve(problem, options);
    runs.push({ ...result, violated: measure(problem, result.x, options.tolerance).violated });
  }
  return {
    objective: median(runs.map((run) => run.objective)),
    violated: median(runs.map((run) => run.violated)),
    solved: runs.filter((run) => run.status === "solved").length,
    x: runs[0].x,
  };
}

/**
 * Each row uses one variable, so the best way to spend the allowed violations can be found exactly
 * enough by trying prices: at a price per row, each variable picks its own best quantile.
 */
function separable(kind, rows, cols) {
  const random = seededRandom(3);
  const costs = Array.from({ length: cols }, () => 0.2 + 3 * random());
  const columns = costs.map(() => []);
  const A = Array.from({ length: rows }, (_, i) => {
    const j = i % cols;
    const entry = (1 + j) * Math.exp(0.5 * (random() + random() + random()) * (1 + (j % 3)));
    columns[j].push(1 / entry);
    return costs.map((_, k) => (k === j ? entry : 0));
  });
  const sign = kind === "packing" ? 1 : -1;
  for (const column of columns) column.sort((a, b) => sign * (a - b));
  const allowed = 0.05 * rows;
  let optimum = -Infinity;
  for (let price = 1e-7; price < 1; price *= 1.01) {
    const given = columns.map((column, j) => {
      const worths = column.slice(0, allowed).map((x, k) => sign * costs[j] * x - price * k);
      return worths.indexOf(Math.max(...worths));
    });
    if (given.reduce((sum, k) => sum + k) > allowed) continue;
    optimum = Math.max(
      optimum,
      given.reduce((sum, k, j) => sum + sign * costs[j] * columns[j][k], 0),
    );
  }
  const problem = { [kind === "packing" ? "maximize" : "minimize"]: costs, [kind]: { A } };
  return { problem, optimum: sign * optimum };
}

for (const kind of ["packing", "covering"]) {
  test(`a ${kind} answer is near the optimum, and nearer at a larger epsilon`, async () => {
    const { problem, optimum } = separable(kind, 30_000, 10);
    const qualityAt = async (epsilon) => {
      const { objective, solved } = await typical(problem, { epsilon });
      assert.ok(solved >= 4);
      return kind === "packing" ? objective / optimum : optimum / objective;
    };
    const [low, usual, high] = [await qualityAt(0.3), await qualityAt(1), await qualityAt(8)];
    assert.ok(usual > 0.94 && high > 0.975 && high > low, `${low}, ${usual}, ${high}`);
  });

  test(`a ${kind} target at the optimum violates about as many rows`, async () => {
    const { problem, optimum } = separable(kind, 30_000, 10);
    const { violated } = await typical(problem, { target: optimum, maxViolated: 0.1 });
    assert.ok(violated < 0.06 * 30_000, `${violated}`);
  });
}

test("ballots give a set of projects that is nearly the cheapest", async () => {
  const problem = { ...election({ rows: 15_000, cols: 60, approvals: 10 }), upper: 1 };
  const cheapest = cheapestSetNonPrivate(problem, 750);
  const { objective, x, solved } = await typical(problem);
  assert.ok(cheapest / objective > 0.88 && solved >= 4, `${cheapest / objective}`);
  assert.ok(x.every((value) => value === 0 || value === 1));

  const withBudget = await typical(problem, { target: cheapest, maxViolated: 0.1 });
  assert.ok(
    withBudget.objective <= cheapest && withBudget.violated < 900,
    `${withBudget.violated}`,
  );
});

test("ballots that need two funded projects beat funding all in part", async () => {
  const { minimize, covering } = election({ rows: 30_000, cols: 40, approvals: 8 });
  const { objective, solved } = await typical({
    minimize,
    covering: { ...covering, b: 2 },
    upper: 1,
  });
  const allInPart = minimize.reduce((sum, cost) => sum + cost / 4, 0);
  assert.ok(objective < 0.9 * allInPart && solved >= 4, `${objective / allInPart}`);
});

test("a planted mixed problem violates at most 0.5% of its rows", async () => {
  const problem = planted({ rows: 40_000, cols: 16, slack: 0.5 });
  const { violated, solved } = await typical(problem, { tolerance: 0.1 });
  assert.ok(violated <= 0.005 * 80_000 && solved === 5, `${violated}`);
});

test("0/1 rows of which a fifth need twice as much are solved", async () => {
  const { minimize, covering } = election({ rows: 20_000, cols: 20, approvals: 1 });
  const b = covering.A.map((_, i) => (i % 5 === 0 ? 2 : 1));
  assert.equal((await typical({ minimize, covering: { ...covering, b } })).solved, 5);
});

test("x stays in a narrow gap between two blocks, where no row pushes back", async () => {
  const { packing, covering } = plantedSides({ rows: 40_000, cols: 4 });
  const { violated } = await typical({ packing, covering }, { tolerance: 0.02 });
  assert.ok(violated < 80, `${violated}`);
});
