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
const toSixDigits = (view) =>
  JSON.stringify(view, (_, value) => {
    if (ArrayBuffer.isView(value)) return [...value];
    return typeof value === "number" ? Number(value.toPrecision(6)).toFixed(9) : value;
  });

test("the watched solver gives what the package gives", async () => {
  for (const { problem, options } of SCENARIOS) {
    const seeded = { ...options, unsafeSeed: 1 };
    const shipped = await packageSolver.view(problem, seeded);
    assert.equal(toSixDigits(probe.record(problem, seeded).view), toSixDigits(shipped));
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
