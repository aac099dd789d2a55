// The audit must catch each planted fault. The certificate's coverage is checked here too, with and
// without its margin.
import assert from "node:assert/strict";
import { test } from "node:test";
import { seededRandom } from "../support/random.js";
import { FEWEST_RUNS, Observations, auditBlackBox, epsilonLowerBound } from "./black-box.js";
import { lowerBound, upperBound } from "./binomial.js";
import { COVERAGE_CASES, checkCoverage } from "./coverage.js";
import { packageSolver } from "./package-solver.js";
import { NO_MARGIN, PRIVACY_FAULTS, patched, witnessesOf } from "./probe/patches.js";
import { openProbe } from "./probe/probe.js";
import { LOUDEST, scenarioNamed } from "./scenarios.js";
import { auditWhiteBox } from "./white-box.js";

test("a patch that no longer applies is an error", () => {
  const patch = { file: "a.cpp", after: "f() {", add: "g();" };
  assert.equal(patched("f() {}", patch), "f() {\ng();}");
  assert.throws(() => patched("h() {}", patch), /a\.cpp holds .* 0 times/);
  assert.throws(() => patched("f() {} f() {}", patch), /2 times/);
});

test("the binomial bounds match their closed forms", () => {
  assert.ok(Math.abs(lowerBound(50, 50, 0.01) - 0.01 ** (1 / 50)) < 1e-6);
  assert.ok(Math.abs(lowerBound(1, 50, 0.01) - (1 - 0.99 ** (1 / 50))) < 1e-6);
  assert.equal(upperBound(50, 50, 0.01), 1);
});

test("the bound on epsilon is just below that of randomised response", () => {
  const random = seededRandom(1);
  const truthful = Math.E / (1 + Math.E);
  const observations = new Observations(2000);
  for (let run = 0; run < observations.runs; run++) {
    for (const bit of [0, 1]) {
      const answer = random() < truthful ? bit : 1 - bit;
      observations.add(bit, run, Object.entries({ answer, decoy: random() }));
    }
  }
  const { epsilon } = epsilonLowerBound(observations, 0);
  assert.ok(epsilon > 0.7 && epsilon <= 1, `the bound is ${epsilon}, and the truth is 1`);
});

for (const fault of PRIVACY_FAULTS) {
  test(`the white-box form catches ${fault}`, async () => {
    const probe = await openProbe(fault);
    for (const name of witnessesOf(fault)) {
      assert.notEqual(auditWhiteBox(probe, scenarioNamed(name), 1).breaches.size, 0, name);
    }
  });
}

for (const [fault, scenario, runs] of [
  ["a quarter of the noise", LOUDEST, 12 * FEWEST_RUNS],
  ["no clipping", LOUDEST, 8 * FEWEST_RUNS],
  ["an exact count in the certificate", LOUDEST, FEWEST_RUNS],
]) {
  test(`the black-box form catches ${fault}`, async () => {
    const probe = await openProbe(fault);
    const { pair } = auditWhiteBox(probe, scenario, 1);
    const { epsilon } = await auditBlackBox(probe, scenario, pair, runs);
    assert.ok(epsilon > scenario.options.epsilon, `the bound is only ${epsilon}`);
  });
}

for (const [name, scenario] of Object.entries(COVERAGE_CASES)) {
  test(`the certificate holds, and only with its margin: ${name}`, async () => {
    const real = await checkCoverage(packageSolver, scenario, 200);
    assert.ok(!real.refuted, `too low in ${real.misses} of 200 runs`);
    const bare = await checkCoverage(await openProbe(NO_MARGIN), scenario, 80);
    assert.ok(bare.refuted, `with no margin, too low in only ${bare.misses} of 80 runs`);
  });
}
