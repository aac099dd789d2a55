// The short form of the audit, on the code that ships. faults.test.js shows that it can fail.
import assert from "node:assert/strict";
import { test } from "node:test";
import { FEWEST_RUNS, auditBlackBox } from "./black-box.js";
import { packageSolver } from "./package-solver.js";
import { openProbe } from "./probe/probe.js";
import { LOUDEST, SCENARIOS, WHITE_BOX_SCENARIOS, scenarioNamed } from "./scenarios.js";
import { auditWhiteBox } from "./white-box.js";

const probe = await openProbe();

// The two are linked with different optimisation, and x differs in its last bits.
function assertAlike(a, b, place) {
  if (typeof a === "number" && typeof b === "number") {
    assert.ok(a === b || Math.abs(a - b) <= 1e-6 * Math.abs(b) + 1e-9, `${place}: ${a}, ${b}`);
  } else if (a && b && typeof a === "object") {
    const keys = (value) =>
      Object.keys(value).filter(
        (key) => value[key] !== undefined && typeof value[key] !== "function",
      );
    assert.deepEqual(keys(a), keys(b), place);
    for (const key of keys(a)) assertAlike(a[key], b[key], `${place}.${key}`);
  } else {
    assert.equal(a, b, place);
  }
}

test("the watched solver gives what the package gives", async () => {
  for (const { problem, options } of SCENARIOS) {
    const seeded = { ...options, unsafeSeed: 1 };
    const shipped = await packageSolver.view(problem, seeded);
    assertAlike(probe.record(problem, seeded).view, shipped, "view");
  }
});

test("a broken invariant has the code internal", async () => {
  const { problem, options } = scenarioNamed("load-share, people with many rows");
  // The bindings number people without gaps.
  const packing = { ...problem.packing, person: problem.packing.person.map((id) => 2 * id) };
  const broken = await openProbe();
  assert.throws(
    () => broken.view({ ...problem, packing }, { ...options, unsafeSeed: 1 }),
    /^Error: internal: .*report/,
  );
});

for (const scenario of [...SCENARIOS, ...WHITE_BOX_SCENARIOS]) {
  test(scenario.name, async () => {
    const { breaches, steps, pair } = auditWhiteBox(probe, scenario, 1);
    if (scenario.mustReach)
      assert.ok(steps.get(scenario.mustReach) > 0, "that step must read the person who changes");
    assert.deepEqual([...breaches], []);
    assert.ok(Math.max(...steps.values()) > 0.1, "the neighbours are too mild to test anything");
    if (!SCENARIOS.includes(scenario)) return;

    const runs = scenario === LOUDEST ? 12 * FEWEST_RUNS : FEWEST_RUNS;
    const { epsilon, feature } = await auditBlackBox(packageSolver, scenario, pair, runs);
    assert.ok(epsilon <= scenario.options.epsilon, `${feature} shows epsilon >= ${epsilon}`);
  });
}
