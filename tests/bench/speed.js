// npm run bench -- [node] [chromium]
//
// Whole `solve` calls from the built package, beside exact solvers and the machine's own limit.
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { gzipSync } from "node:zlib";
import { buildWasm } from "../../scripts/lib/build.js";
import { inRoot } from "../../scripts/lib/project.js";
import { assertClose } from "../support/validator.js";
import { median } from "./judge.js";
import { HIGHS_SETTINGS } from "./speed/exact-solvers.js";
import { inChromium, inNode } from "./speed/runners.js";

const SMALL = { rows: 4_000, cols: 32 };
const TRIAL = { rows: 50_000, cols: 32 };
const MEDIUM = { rows: 200_000, cols: 32 };
const LARGE = { rows: 8_000_000, cols: 32 };
const SPARSE = { rows: 1_000_000, cols: 500 };

const TURNS = 5;

const whole = (number) => Math.round(number).toLocaleString("en-US");
const megabytes = (bytes) => (bytes === undefined ? "" : `${whole(bytes / 1e6)} MB`);
const ratio = (value) => `${value.toFixed(1)} ×`;

/** An exact solver that gave up early must not count as fast. */
function assertAgree(results) {
  for (const { value } of results) assertClose(value, results[0].value, 1e-5);
}

async function report({ measure, version }) {
  console.log(`\n${version}\n\n| rows × variables | solver | median | first call | extra memory |`);
  console.log("| --- | --- | --- | --- | --- |");
  const print = (label, parameters, result) => {
    const size = `${whole(parameters.rows)} × ${parameters.cols}`;
    const solver = result.status === "uncertified" ? `${label} (uncertified)` : label;
    const first = result.first === undefined ? "" : `${whole(result.first)} ms`;
    console.log(
      `| ${size} | ${solver} | ${whole(result.time)} ms | ${first} | ${megabytes(result.memory)} |`,
    );
    return result;
  };
  const row = async (label, name, parameters) =>
    print(label, parameters, await measure(name, parameters));
  const ours = (size, runs, more = {}) => {
    const label = [more.method ?? "private-lp", more.form].filter(Boolean).join(", ");
    return row(label, "privateLp", { ...size, ...more, runs });
  };

  const trials = [];
  for (const setting of Object.keys(HIGHS_SETTINGS)) {
    trials.push({ setting, ...(await measure("highs", { ...TRIAL, setting, runs: 1 })) });
  }
  const { setting } = trials.sort((a, b) => a.time - b.time)[0];

  await ours(SMALL, 11);
  assertAgree([
    await row("HiGHS", "highs", { ...SMALL, setting, runs: 3 }),
    await row("glpk.js", "glpk", SMALL),
    await row("YALPS", "yalps", SMALL),
  ]);
  // A shared machine has slow spells, so the cases that make the ratios take turns.
  const compared = [
    ["private-lp", "privateLp", { ...MEDIUM, runs: 11 }],
    ["private-lp, doubles", "privateLp", { ...MEDIUM, form: "doubles", runs: 11 }],
    ["HiGHS", "highs", { ...MEDIUM, setting, runs: 3 }],
  ];
  const turns = compared.map(() => []);
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [k, [, name, parameters]] of compared.entries())
      turns[k].push(await measure(name, parameters));
  }
  const [medium, doubles, highs] = turns.map((results, k) => {
    const [time, first] = ["time", "first"].map((key) => median(results.map((one) => one[key])));
    return print(compared[k][0], MEDIUM, { ...results[0], time, first });
  });
  const mwu = await ours(MEDIUM, 3, { method: "dense-mwu" });
  assertAgree([highs, await row("YALPS", "yalps", MEDIUM)]);
  const large = await ours(LARGE, 5);
  const stream = await row("one streaming read", "stream", LARGE);
  await ours(LARGE, 3, { form: "doubles" });
  await ours({ rows: 1_000_000, cols: 32 }, 5);
  await ours(SPARSE, 3, { form: "csr" });
  await ours(SPARSE, 1, { form: "sparse, given densely" });

  console.log(`
- HiGHS at its fastest setting: ${setting}.
- At 200,000 × 32, HiGHS takes ${ratio(highs.time / medium.time)} as long as private-lp (first calls: ${ratio(highs.first / medium.first)}), and ${ratio(highs.time / mwu.time)} as long as dense-mwu.
- With doubles, it takes ${ratio(highs.time / doubles.time)} as long (first calls: ${ratio(highs.first / doubles.first)}).
- 8,000,000 × 32 takes ${ratio(large.time / medium.time)} as long as 200,000 × 32, and ${ratio(large.time / 2 / stream.time)} as long as two streaming reads.`);
}

const RUNNERS = { node: inNode, chromium: inChromium };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(RUNNERS);

buildWasm("stream_read");
console.log(`${cpus().length} cores of ${cpus()[0].model}`);
console.log(
  "The other solvers answer a different question: exact, for every row, and not private.",
);
const entry = gzipSync(readFileSync(inRoot("dist/esm/index.js")));
console.log(`The core entry point is ${whole(entry.length / 1000)} kB gzipped.`);
for (const name of chosen) {
  const runner = await RUNNERS[name]();
  try {
    await report(runner);
  } finally {
    await runner.close();
  }
}
