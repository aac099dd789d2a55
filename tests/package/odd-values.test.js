// Valid input never throws because of its values, and never gives NaN.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { solve } from "private-lp";
import { plantedMixed, problemOf, randomRows, SEEDED } from "../support/problems.js";
import { seededRandom } from "../support/random.js";
import { election } from "../support/realistic.js";
import { solveChecked, solveTypical } from "../support/solving.js";
import { assertClose, assertValid, measure } from "../support/validator.js";

const ROWS = 20_000;
const base = randomRows({ rows: ROWS, cols: 6, density: 0.6 });
const mapped = (A, change) => A.map((row, i) => row.map((value, j) => change(value, j, i)));

async function solved(problem, more = {}, status = "solved") {
  const options = { ...SEEDED, beta: 0.001, ...more };
  const result = await solve(problem, options);
  assertValid(problem, options, result);
  if (status) assert.equal(result.status, status);
  return result;
}

for (const kind of ["packing", "covering"]) {
  describe(`odd values in a ${kind} problem`, () => {
    const objective = kind === "packing" ? "maximize" : "minimize";

    test("800,000 identical rows all hold, at the optimum", async () => {
      const data = Float32Array.from({ length: 800_000 * 3 }, (_, k) => [1, 2, 4][k % 3]);
      const A = { rows: 800_000, cols: 3, data };
      const result = await solved({ [objective]: [1, 1, 1], [kind]: { A } });
      assertClose(result.objective, kind === "packing" ? 1 : 0.25, 0.03);
    });

    test("scaling every coefficient scales the answer", async () => {
      const { objective: expected } = await solved(problemOf(kind, base));
      for (const scale of [1e-12, 1e12]) {
        const A = mapped(base, (value) => value * scale);
        assertClose((await solved(problemOf(kind, A))).objective * scale, expected, 0.04);
        assertClose((await solved(problemOf(kind, A, scale))).objective, expected, 0.04);
      }
    });

    test("columns in units a million apart give the same objective", async () => {
      const problem = problemOf(kind, base);
      const { objective: expected } = await solveTypical(problem);
      for (const unit of [(j) => 1e6 ** (j % 2), (j) => 1e-6 ** (j === 0), (j) => 16 ** j]) {
        const A = mapped(base, (value, j) => value * unit(j));
        const costs = problem[objective].map((cost, j) => cost * unit(j));
        assertClose(
          (await solveTypical({ [objective]: costs, [kind]: { A } })).objective,
          expected,
          0.05,
        );
      }
    });

    test("one column a million times larger, at its old cost, does no harm", async () => {
      const without = mapped(base, (value, j) => (j === 0 && kind === "packing" ? 0 : value));
      const upper = kind === "packing" ? [0, ...Array(5).fill(Infinity)] : Infinity;
      const { objective: bar } = await solved({ ...problemOf(kind, without), upper });
      const A = mapped(base, (value, j) => (j === 0 ? value * 1e6 : value));
      const { objective: found } = await solved(problemOf(kind, A));
      assert.ok(kind === "packing" ? found > 0.9 * bar : found < bar, `${found} against ${bar}`);
    });

    test("a few empty rows, an empty column and some b = 0 are solved", async () => {
      const A = mapped(base, (value, j, i) => (i % 100 === 0 || j === 2 ? 0 : value));
      const b = A.map((_, i) => (i % 100 === 1 ? 0 : 1));
      const { x, objective: objectiveValue } = await solved({
        ...problemOf(kind, A, b),
        upper: 50,
      });
      assert.ok(kind === "packing" ? x[2] === 50 : x[2] < objectiveValue / 100, `${x[2]}`);
    });

    test("b = 0 everywhere gives x = 0", async () => {
      assert.ok((await solved(problemOf(kind, base, 0))).objective < 1e-12);
    });

    test("a variable with c = 0 goes to the bound that helps", async () => {
      const problem = { [objective]: [0, 1, 1, 1, 1, 1], [kind]: { A: base } };
      const { x } = await solved({ ...problem, lower: 0.01, upper: 9 });
      assert.equal(x[0], kind === "packing" ? 0.01 : 9);
      const { warnings } = await solved(problem);
      const named = warnings.some(({ message }) => message.includes("variable 0"));
      assert.equal(named, kind === "covering");
      assert.equal((await solved({ ...problem, [objective]: Array(6).fill(0) })).objective, 0);
    });

    test("one variable lands on the quantile", async () => {
      const A = Array.from({ length: ROWS }, (_, i) => [(i + 1) / ROWS]);
      const { x } = await solved(problemOf(kind, A));
      assertClose(x[0], kind === "packing" ? 1 / 0.95 : 1 / 0.05, 0.12);
    });

    test("more unsatisfiable rows than allowed end uncertified, with advice", async () => {
      const hopeless = kind === "packing" ? 1e4 : 0;
      const A = mapped(base, (value, _, i) => (i % 5 === 0 ? hopeless : value));
      const result = await solved({ ...problemOf(kind, A), lower: 0.001 }, {}, "uncertified");
      assert.ok(result.warnings.some(({ code }) => code === "uncertified"));
      assert.ok(result.violatedAtMost < 0.3 * ROWS, "the other rows are still served");
    });

    test("a matrix of zeros has an answer", async () => {
      const A = mapped(base, () => 0);
      await solved(problemOf(kind, A), {}, kind === "packing" ? "solved" : "uncertified");
    });
  });
}

test("a packing variable that almost no row uses stays finite and is named", async () => {
  const names = ["a", "b", "c", "caviar", "e", "f"];
  const others = { ...problemOf("packing", base), upper: names.map((_, j) => (j === 3 ? 0 : 99)) };
  const { objective: expected } = await solved(others);
  for (const users of [0, 15]) {
    const A = mapped(base, (value, j, i) => (j === 3 && i >= users ? 0 : value));
    const { x, objective, warnings } = await solved({ ...problemOf("packing", A), names });
    const { message } = warnings.find(({ code }) => code === "runaway-variable");
    assert.deepEqual(message.match(/"\w+"/g), ['"caviar"']);
    assertClose(objective - 2 * x[3], expected, 0.07);
  }
});

test("rows with b = 0 shut the variable that they use, and no other", async () => {
  const A = mapped(base, (value, j, i) => (i % 4 === 0 ? Number(j === 0) : value));
  const b = A.map((_, i) => (i % 4 === 0 ? 0 : 1));
  const { x, objective } = await solved(problemOf("packing", A, b));
  assert.equal(x[0], 0);
  assert.ok(objective > 0.5);
});

test("a mixed problem is solved in any units", async () => {
  const problem = plantedMixed({ rows: ROWS, cols: 8 });
  const units = [() => 1e-12, () => 1e12, (j) => 1e6 ** (j % 2), (j) => 1e-6 ** (j === 0)];
  for (const unit of [...units, (j) => 1e6 ** (j === 0), (j) => 7 ** j]) {
    const scaled = ({ A, b }) => ({ A: mapped(A, (value, j) => value * unit(j)), b });
    const blocks = { packing: scaled(problem.packing), covering: scaled(problem.covering) };
    await solved(blocks, { maxViolated: 0.01 });
  }
});

test("extreme numbers anywhere give a finite answer and a true certificate", async () => {
  const random = seededRandom(7);
  const extremes = [0, 5e-324, 1e-300, 1e-40, 1e-9, 1, 1, 3, 1e9, 1e40, 1e300, Number.MAX_VALUE];
  const extreme = () => extremes[Math.floor(random() * extremes.length)];
  const ballots = election({ rows: 600, cols: 5, approvals: 2 }).covering.A;
  for (let trial = 0; trial < 240; trial++) {
    const sometimes = (usual) => {
      const rate = [0, 0.02, 0.5, 1][Math.floor(random() * 4)];
      const shared = random() < 0.5 ? extreme() : undefined;
      return (value) => (random() < rate ? (shared ?? extreme()) : usual(value));
    };
    const block = () => ({
      A: mapped(ballots, sometimes(trial % 2 ? (value) => value : random)),
      // With a denormal b, the validator's own products would underflow.
      b: ballots.map(sometimes(() => 1)).map((bound) => (bound === 5e-324 ? 1e-300 : bound)),
    });
    const lower = ballots[0].map(sometimes(() => 0));
    const upper = lower.map(sometimes(() => Infinity)).map((value, j) => Math.max(value, lower[j]));
    const costs = lower.map(sometimes(() => 1));
    const shape = [
      () => ({ maximize: costs, packing: block() }),
      () => ({ minimize: costs, covering: block() }),
      () => ({ packing: block(), covering: block() }),
    ][trial % 3]();
    const target = trial % 3 < 2 && trial % 5 === 0 ? extreme() || 1 : undefined;
    const options = { epsilon: [8, 1e3, 1e12, 1e300][trial % 4], maxViolated: 0.2, target };
    const problem = { ...shape, lower, upper };
    const onProgress = ({ x }) => assert.ok(x.every(Number.isFinite), `progress, trial ${trial}`);
    const result = await solve(problem, { ...SEEDED, ...options, beta: 1e-6, onProgress });
    const { violated } = measure(problem, result.x);
    const inside = result.x.every((value, j) => value >= lower[j] && value <= upper[j]);
    assert.ok(inside && result.x.every(Number.isFinite), `x, trial ${trial}`);
    assert.ok(Number.isFinite(result.objective ?? 0), `objective, trial ${trial}`);
    assert.ok(violated <= result.violatedAtMost, `certificate, trial ${trial}`);
  }
});

test("with next to no noise, the answer uses its allowance and no more", async () => {
  const random = seededRandom(4);
  const A = Array.from({ length: 2003 }, () => Array.from({ length: 4 }, random));
  const costs = [1, 1, 1, 1];
  for (const problem of [
    { minimize: costs, covering: { A } },
    { maximize: costs, packing: { A } },
  ]) {
    const { status, exact } = await solveChecked(problem, { epsilon: 1e6 });
    assert.equal(status, "solved");
    assert.ok(exact.violated >= 90 && exact.violated <= 100, `${exact.violated}`);
  }
});
