import assert from "node:assert/strict";
import { test } from "node:test";
import { Budget, plan, solve } from "private-lp";
import { problemOf, randomRows, SEEDED } from "../support/problems.js";
import { refusal, unreadableRows } from "../support/refusal.js";
import { assertClose } from "../support/validator.js";

const SIZE = { kind: "covering", rows: 20_000, cols: 5 };

test("a plan foretells the solve, and spends nothing", async () => {
  const budget = new Budget({ epsilon: 1, delta: 1e-6 });
  const planned = await plan(SIZE, { ...SEEDED, budget });
  assert.equal(budget.spent.rho, 0);

  let rounds;
  const onProgress = (progress) => (rounds = progress.rounds);
  const result = await solve(problemOf("covering", randomRows(SIZE)), { ...SEEDED, onProgress });
  assert.deepEqual(
    [planned.ok, planned.reason, planned.method, planned.rounds, planned.privacy],
    [true, undefined, result.method, rounds, result.privacy],
  );
});

test("smallestMaxViolated is the edge of what is accepted", async () => {
  const { smallestMaxViolated: edge } = await plan(SIZE, SEEDED);
  assert.equal((await plan(SIZE, { ...SEEDED, maxViolated: edge })).ok, true);
  assert.equal((await plan(SIZE, { ...SEEDED, maxViolated: edge * 0.8 })).ok, false);
});

test("three rows a person need three times the allowance", async () => {
  const single = await plan(SIZE, SEEDED);
  const triple = await plan(SIZE, { ...SEEDED, rowsPerPerson: 3 });
  assertClose(triple.smallestMaxViolated, 3 * single.smallestMaxViolated, 0.15);
});

test("too few rows are refused before any is read, with what would do", async () => {
  const { ok, reason } = await plan({ ...SIZE, rows: 300 }, SEEDED);
  assert.equal(ok, false);
  const cures = [/rows/, /epsilon/, /maxViolated/];
  const solving = solve(problemOf("covering", unreadableRows(300, 5)), SEEDED);
  await assert.rejects(solving, refusal("too-few-rows", ...cures));
  await assert.rejects(solving, { message: reason });
});

test("plan and solve warn of a rough answer, and each cure that they name works", async () => {
  const roughIn = ({ warnings }) => warnings.find(({ code }) => code === "rough-answer");
  const planned = async (size, more) =>
    roughIn(await plan({ ...SIZE, ...size }, { ...SEEDED, ...more }));
  assert.equal(await planned({}), undefined);
  const wide = { cols: 300 };
  const { message } = await planned(wide);
  const [rows, maxViolated, cols] = /least ([\d,]+) rows.* of ([\d.]+), at most (\d+)/
    .exec(message)
    .slice(1)
    .map((text) => Number(text.replace(",", "")));
  for (const cure of [
    [{ ...wide, rows }],
    [wide, { maxViolated }],
    [{ cols }],
    [wide, { epsilon: 3 }],
  ]) {
    assert.equal(await planned(...cure), undefined);
  }
  const few = { rows: 3000 };
  const result = await solve(problemOf("covering", randomRows({ ...SIZE, ...few })), SEEDED);
  assert.match(roughIn(result).message, /150 miss out/);
  assert.deepEqual(roughIn(result), await planned(few));
});

test("a mixed plan takes the rows of both blocks", async () => {
  const size = { kind: "mixed", rows: { packing: 20_000, covering: 20_000 }, cols: 5 };
  assert.equal((await plan(size, SEEDED)).ok, true);
});

test("a wrong size is refused by name", async () => {
  const cases = [
    [{ ...SIZE, kind: "cover" }, /kind.*"covering"/],
    [{ ...SIZE, rows: -1 }, /rows/],
    [{ ...SIZE, cols: "5" }, /cols/],
    [{ ...SIZE, kind: "mixed" }, /rows.*\{ packing, covering \}/],
    [{ kind: "packing", rows: 5, columns: 5 }, /"cols"/],
  ];
  for (const [size, pattern] of cases) {
    await assert.rejects(plan(size, SEEDED), refusal("invalid-problem", pattern));
  }
});

test("hundreds of plans may be asked for at once, and a refused one spoils no other", async () => {
  const epsilons = Array.from({ length: 500 }, (_, i) => (i % 100 === 50 ? -1 : 1 + i / 100));
  const plans = await Promise.allSettled(
    epsilons.map((e) => plan(SIZE, { ...SEEDED, epsilon: e })),
  );
  plans.forEach(({ value, reason }, i) => {
    if (epsilons[i] < 0) refusal("invalid-options", /epsilon/)(reason);
    else assertClose(value.privacy.epsilon, epsilons[i], 1e-6);
  });
});
