// `npm run audit`: the long form. It prints its figures, and fails if the real solver breaks a
// promise or a planted fault goes unseen.
import { RISK, auditBlackBox } from "./black-box.js";
import { BETA, COVERAGE_CASES, checkCoverage } from "./coverage.js";
import { packageSolver } from "./package-solver.js";
import { NO_MARGIN, PRIVACY_FAULTS } from "./probe/patches.js";
import { openProbe } from "./probe/probe.js";
import {
  LOUDEST,
  SCENARIOS,
  SLOW_SCENARIO,
  WHITE_BOX_SCENARIOS,
  scenarioNamed,
} from "./scenarios.js";
import { auditWhiteBox } from "./white-box.js";

const RECORDED_RUNS = 3;
const COVERAGE_RUNS = 500;
const runsFor = (scenario) => (scenario === LOUDEST ? 2000 : 300);
const { epsilon: claimed, delta } = LOUDEST.options;

const failures = [];
const percent = (share) => `${(100 * share).toFixed(1)}%`;

function printRow(name, ...cells) {
  console.log(name.padEnd(40) + cells.map((cell) => String(cell).padStart(18)).join(""));
}

async function auditRealSolver() {
  console.log("\nThe real solver. Costs are shares of what was charged.");
  printRow("", "dearest release", "dearest run", "epsilon at least");
  const probe = await openProbe();
  for (const scenario of [...SCENARIOS, ...WHITE_BOX_SCENARIOS, SLOW_SCENARIO]) {
    const recorded = scenario === SLOW_SCENARIO ? 1 : RECORDED_RUNS;
    const { breaches, steps, spent, pair } = auditWhiteBox(probe, scenario, recorded);
    const bound =
      SCENARIOS.includes(scenario) &&
      (await auditBlackBox(packageSolver, scenario, pair, runsFor(scenario), { seeded: false }));
    if (bound.epsilon > claimed) breaches.add(`${bound.feature} gives one row away`);
    failures.push(...[...breaches].map((breach) => `${scenario.name}: ${breach}`));
    const dearest = Math.max(...steps.values());
    printRow(scenario.name, percent(dearest), percent(spent), bound.epsilon?.toFixed(2) ?? "-");
  }
}

async function auditFaults() {
  console.log("\nPlanted faults: scenarios in which the white-box form objects, and the black-box");
  console.log("form's bound on epsilon for each method.");
  printRow("", "white-box", "dense-mwu", "load-share");
  for (const fault of PRIVACY_FAULTS) {
    const probe = await openProbe(fault);
    const findings = new Map(SCENARIOS.map((each) => [each, auditWhiteBox(probe, each, 1)]));
    const caught = [...findings.values()].filter(({ breaches }) => breaches.size > 0).length;
    if (caught === 0) failures.push(`The audit missed ${fault}`);
    const bounds = [];
    for (const scenario of [LOUDEST, scenarioNamed("load-share, packing")]) {
      const { pair } = findings.get(scenario);
      bounds.push((await auditBlackBox(probe, scenario, pair, runsFor(scenario))).epsilon);
    }
    printRow(fault, `${caught} of ${SCENARIOS.length}`, ...bounds.map((bound) => bound.toFixed(2)));
  }
}

async function auditCertificate() {
  console.log(`\nCertificates that were too low, in ${COVERAGE_RUNS} runs at beta = ${BETA}.`);
  printRow("", "real", "with no margin");
  const bareSolver = await openProbe(NO_MARGIN);
  for (const [name, scenario] of Object.entries(COVERAGE_CASES)) {
    const real = await checkCoverage(packageSolver, scenario, COVERAGE_RUNS);
    const bare = await checkCoverage(bareSolver, scenario, COVERAGE_RUNS);
    if (real.refuted) failures.push(`${name}: the certificate is too low too often`);
    if (!bare.refuted) failures.push(`${name}: the audit missed ${NO_MARGIN}`);
    printRow(name, ...[real, bare].map(({ misses }) => percent(misses / COVERAGE_RUNS)));
  }
}

console.log(`The claim: epsilon = ${claimed}, delta = ${delta}.`);
console.log(`Each lower bound on epsilon holds with ${percent(1 - RISK)} confidence.`);
await auditRealSolver();
await auditFaults();
await auditCertificate();
console.log(`\n${failures.length > 0 ? failures.join("\n") : "The audit passed."}`);
process.exitCode = failures.length > 0 ? 1 : 0;
