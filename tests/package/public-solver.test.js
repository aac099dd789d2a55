// The C++ Model against HiGHS. HiGHS gets each case in tidy numbers; the Model gets it rescaled.
import assert from "node:assert/strict";
import { test } from "node:test";
import loadHighs from "highs";
import { buildWasm } from "../../scripts/lib/build.js";
import { inRoot } from "../../scripts/lib/project.js";
import { seededRandom } from "../support/random.js";
import { loadModelDriver, Refusal } from "./fixtures/model-driver.js";
import {
  dot,
  dualBound,
  obeys,
  objectiveAt,
  randomModel,
  randomStep,
  rescaled,
  stepTowards,
} from "./fixtures/public-problems.js";

buildWasm("model_driver");
const construct = loadModelDriver(inRoot("build/wasm/model_driver.wasm"));
const highs = await loadHighs();

const signed = (value) => `${value < 0 ? "-" : "+"} ${Math.abs(value)}`;
const terms = (factors) => factors.map((factor, j) => `${signed(factor)} x${j}`).join(" ");
const bound = (value) => String(value).replace("Infinity", "inf");

function solveExactly({ lower, upper, rules }, objective = "0 x0", extraRows = []) {
  const rows = rules.flatMap(({ sum, least, most }) => {
    const sides = least === most ? [["=", most]] : Object.entries({ ">=": least, "<=": most });
    const finite = sides.filter(([, limit]) => Number.isFinite(limit));
    return finite.map(([relation, limit]) => `${terms(sum)} ${relation} ${limit}`);
  });
  const bounds = lower.map((least, j) => `${bound(least)} <= x${j} <= ${bound(upper[j])}`);
  const text = ["Minimize", objective, "Subject To", ...rows, ...extraRows, "Bounds", ...bounds];
  // The limit stops the QP solver where it cycles.
  return highs.solve([...text, "End"].join("\n"), { qp_iteration_limit: 2000 });
}

const isFeasible = (model) => solveExactly(model).Status === "Optimal";

/** The best value of a step, or undefined where HiGHS gives up. Its variables are the moves. */
function bestValue(model, step) {
  const { from, unit, gain, curvature, shortest, longest, limits } = step;
  const moves = {
    lower: from.map((start, j) => Math.max(shortest[j], (model.lower[j] - start) / unit[j])),
    upper: from.map((start, j) => Math.min(longest[j], (model.upper[j] - start) / unit[j])),
    rules: model.rules.map(({ sum, least, most }) => ({
      sum: sum.map((factor, j) => factor * unit[j]),
      least: least - dot(sum, from),
      most: most - dot(sum, from),
    })),
  };
  const penalties = limits.map(({ penalty }, k) => `+ ${penalty} s${k}`).join(" ");
  const squares = curvature.map((value, j) => `${value} x${j}^2`).join(" + ");
  const objective = `${terms(gain.map((value) => -value))} ${penalties} + [ ${squares} ] / 2`;
  const soft = limits.map(({ slope, most }, k) => `${terms(slope)} - s${k} <= ${most}`);
  const { Status, ObjectiveValue } = solveExactly(moves, objective, soft);
  return Status === "Optimal" ? -ObjectiveValue : undefined;
}

/** Two cases in three have variables from 1e-30 to 1e30, up to 1e12 apart. */
function randomCase(seed, largest, shifted) {
  const random = seededRandom(seed);
  const cols = 1 + Math.floor(random() * largest);
  const tidy = randomModel(random, { cols, count: Math.floor(random() * 1.3 * largest), shifted });
  const spread = (digits) => (seed % 3 === 0 ? 1 : 10 ** (digits * (2 * random() - 1)));
  const common = spread(24);
  const scales = tidy.lower.map(() => common * spread(6));
  const ruleScales = tidy.rules.map(() => spread(10));
  return { random, tidy, scales, model: rescaled(tidy, scales, ruleScales) };
}

/** The rules and bounds that a refusal names, with all other bounds lifted. */
function namedConflict({ lower, upper, rules }, message) {
  const named = (side, j) => new RegExp(`${side} bound of variable ${j}\\b`).test(message);
  return {
    lower: lower.map((value, j) => (named("lower", j) ? value : 0)),
    upper: upper.map((value, j) => (named("upper", j) ? value : Infinity)),
    rules: rules.filter((_, i) => message.includes(`rules[${i}]`)),
  };
}

test("rules are refused when HiGHS finds them infeasible, naming an irreducible conflict", () => {
  const seen = { accepted: 0, conflicts: 0 };
  for (let seed = 0; seed < 300; seed++) {
    const { tidy, model } = randomCase(seed, 10, true);
    let message;
    try {
      construct(model);
      seen.accepted++;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      message = error.message;
    }
    const about = `seed ${seed}: ${message}`;
    assert.equal(message === undefined, isFeasible(tidy), about);
    if (message === undefined || /\d more/.test(message)) continue;
    seen.conflicts++;
    const conflict = namedConflict(tidy, message);
    assert.ok(!isFeasible(conflict), about);
    for (const dropped of conflict.rules) {
      const rules = conflict.rules.filter((rule) => rule !== dropped);
      assert.ok(isFeasible({ ...tidy, rules }), about);
    }
  }
  assert.ok(seen.accepted > 100 && seen.conflicts > 100, JSON.stringify(seen));
});

test("projections and steps obey the rules and reach HiGHS's objective", () => {
  let [tried, compared] = [0, 0];
  for (let seed = 0; seed < 250; seed++) {
    const { random, tidy, scales, model } = randomCase(seed, seed % 10 === 0 ? 40 : 10, false);
    const unscaled = (values) => values.map((value, j) => value / scales[j]);
    const judge = (step, x) => {
      assert.ok(obeys(model, x), `seed ${seed}`);
      const value = objectiveAt(step, x);
      const best = bestValue(tidy, {
        ...step,
        from: unscaled(step.from),
        unit: unscaled(step.unit),
      });
      tried++;
      if (best === undefined) return;
      compared++;
      const close = Math.abs(value - best) <= 1e-5 * (1 + Math.abs(best));
      assert.ok(close, `seed ${seed}: ${value} against ${best}`);
    };

    const solver = construct(model);
    const target = scales.map((scale) => scale * (8 * random() - 2));
    let answer = { x: solver.nearest(target, scales) };
    judge(stepTowards(target, model.lower, scales), answer.x);
    const floors = scales.map((scale) => scale / 20);
    for (let round = 0; round < 2; round++) {
      const step = randomStep(random, answer.x, floors);
      answer = solver.bestStep(step, answer.rulePrices);
      judge(step, answer.x);
    }
  }
  assert.ok(compared > 0.9 * tried, `HiGHS solved ${compared} of ${tried}`);
});

test("prices prove each step of a long run optimal, and its average obeys the rules", () => {
  for (let seed = 0; seed < 12; seed++) {
    const { random, scales, model } = randomCase(seed, 100, false);
    const solver = construct(model);
    const floors = scales.map((scale) => scale / 1000);
    let answer = { x: solver.nearest(scales, scales) };
    let mean = answer.x;
    for (let round = 0; round < 20; round++) {
      const step = randomStep(random, answer.x, floors);
      answer = solver.bestStep(step, answer.rulePrices);
      const gap = dualBound(model, step, answer) - objectiveAt(step, answer.x);
      assert.ok(Math.abs(gap) < 1e-5, `seed ${seed}, round ${round}: gap ${gap}`);
      const { x } = answer;
      mean = mean.map((value, j) => value + (x[j] - value) / (round + 2));
      assert.ok(obeys(model, x) && obeys(model, mean), `seed ${seed}, round ${round}`);
    }
  }
});
