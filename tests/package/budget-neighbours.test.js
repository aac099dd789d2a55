// What each relation costs each kind of budget. Costs go in as any copy of the package hands them in.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as esbuild from "esbuild";
import { Budget, plan, solve } from "private-lp";
import { inRoot } from "../../scripts/lib/project.js";
import { problemOf, SEEDED } from "../support/problems.js";
import { refusal, unreadableRows } from "../support/refusal.js";
import { assertClose } from "../support/validator.js";

const LEDGER = Symbol.for("private-lp.ledger");
const delta = 1e-6;

const newBudget = (neighbours) => new Budget({ epsilon: 1, delta, neighbours });

async function costOf(epsilon, neighbours) {
  const { privacy } = await plan({ kind: "packing", rows: 20_000, cols: 3 }, { epsilon, delta });
  return { epsilon, delta, rho: privacy.rho, neighbours };
}

/** The message with which both `check` and `charge` refuse the cost, at no charge. */
function messageFor(budget, cost, code) {
  const before = budget.spent;
  let message;
  for (const step of ["check", "charge"]) {
    assert.throws(
      () => budget[LEDGER][step](cost),
      (error) => refusal(code)(error) && Boolean((message = error.message)),
    );
  }
  assert.deepEqual(budget.spent, before);
  return message;
}

test("neighbours is replace unless given, and cannot be changed or misspelt", () => {
  assert.equal(newBudget().neighbours, "replace");
  assert.equal(newBudget("add-remove").neighbours, "add-remove");
  assert.throws(() => (newBudget().neighbours = "add-remove"), TypeError);
  for (const wrong of ["add", null, 1]) {
    assert.throws(() => newBudget(wrong), refusal("invalid-options", /"replace", "add-remove"/));
  }
  const american = { epsilon: 1, delta, neighbors: "add-remove" };
  assert.throws(() => new Budget(american), refusal("invalid-options", /mean "neighbours"/));
});

test("only an add-remove solve on a replace budget costs 4 times its rho", async () => {
  for (const [ofBudget, ofSolve, factor] of [
    ["replace", undefined, 1],
    ["replace", "replace", 1],
    ["replace", "add-remove", 4],
    ["add-remove", "add-remove", 1],
  ]) {
    const budget = newBudget(ofBudget);
    const cost = await costOf(0.3, ofSolve);
    budget[LEDGER].check(cost);
    budget[LEDGER].charge(cost);
    assert.equal(budget.spent.rho, factor * cost.rho, `${ofSolve} on ${ofBudget}`);
  }
});

test("an add-remove budget refuses a replace solve before the rows are read", async () => {
  const budget = newBudget("add-remove");
  for (const neighbours of [undefined, "replace"]) {
    assert.match(messageFor(budget, await costOf(0.1, neighbours), "invalid-options"), /headcount/);
  }
  const solving = solve(problemOf("packing", unreadableRows(20_000, 3)), { ...SEEDED, budget });
  await assert.rejects(solving, refusal("invalid-options", /headcount/));
  assert.equal(budget.spent.rho, 0);
});

test("the epsilon that a refusal advises is the largest that fits", async () => {
  for (const neighbours of ["replace", "add-remove"]) {
    for (const spentRho of [0, 0.001, 0.02]) {
      const budget = Budget.fromJSON({ ...newBudget(neighbours).toJSON(), spentRho });
      const message = messageFor(budget, await costOf(2, "add-remove"), "budget-exhausted");
      const advised = Number(/epsilon (\S+) or less/.exec(message)[1]);
      messageFor(budget, await costOf(advised * 1.0001, "add-remove"), "budget-exhausted");
      budget[LEDGER].charge(await costOf(advised, "add-remove"));
      assertClose(budget.spent.epsilon, 1, 1e-8);
    }
  }
});

test("an add-remove budget is advised only where it would fit and forget nothing", async () => {
  const advice = /make the budget with neighbours: "add-remove"/;
  const refuse = async (budget, epsilon) =>
    messageFor(budget, await costOf(epsilon, "add-remove"), "budget-exhausted");
  assert.match(await refuse(newBudget(), 1), advice);
  assert.doesNotMatch(await refuse(newBudget(), 1.1), advice);
  const used = Budget.fromJSON({ ...newBudget().toJSON(), spentRho: 0.001 });
  assert.doesNotMatch(await refuse(used, 0.8), advice);
});

test("a budget of the first release, which knows no relations, is charged 4 times too", async () => {
  const entryPoints = [inRoot("bindings/ts/budget.ts")];
  const built = await esbuild.build({ entryPoints, bundle: true, format: "esm", write: false });
  const source = encodeURIComponent(built.outputFiles[0].text);
  const { ledgerOf } = await import(`data:text/javascript,${source}`);
  const seen = [];
  const record = ({ rho }) => seen.push(rho);
  const ledger = ledgerOf({ [LEDGER]: Object.freeze({ check: record, charge: record }) });
  for (const neighbours of ["replace", "add-remove"]) {
    ledger.check({ rho: 1, neighbours });
    ledger.charge({ rho: 1, neighbours });
  }
  assert.deepEqual(seen, [1, 1, 4, 4]);
  const current = newBudget();
  ledgerOf(current).charge({ rho: 0.001, neighbours: "add-remove" });
  assert.equal(current.spent.rho, 0.004);
});
