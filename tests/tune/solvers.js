// Native solvers that take any Tuning, one process for each core.
import { spawn } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { cores } from "../../scripts/lib/checks.js";
import { inRoot, runStep } from "../../scripts/lib/project.js";
import { judge } from "../bench/judge.js";
import { factorsOf } from "../support/validator.js";

const FOLDER = "build/tune";
const TAPER = ["first", "last"];

export function buildDriver() {
  const flags = "-DCMAKE_CXX_FLAGS=-O2 -march=native -DNDEBUG";
  runStep("cmake", ["-S", ".", "-B", FOLDER, "-G", "Ninja", flags]);
  runStep("cmake", ["--build", FOLDER, "--target", "tune_driver"]);
}

/** The fields of `Tuning` in order, with their values: `floor`, `tail.first`. */
export function readTuning() {
  const source = readFileSync(inRoot("src/solvers/tuning.h"), "utf8");
  const [body] = source.split("struct Tuning {")[1].split("\n};");
  const tuning = {};
  for (const [, type, name, value] of body
    .replace(/\/\/.*/g, "")
    .matchAll(/(\w+) (\w+)[ =]*([^;]+);/g)) {
    const numbers = value.match(/[-\d.]+/g).map(Number);
    if (type === "double") tuning[name] = numbers[0];
    else numbers.forEach((number, k) => (tuning[`${name}.${TAPER[k]}`] = number));
  }
  return tuning;
}

/** Writes a case as tests/tune/driver.cpp reads it. */
function writeCase({ name, problem, options }) {
  const { packing, covering, upper = Infinity, rules = [], groups = [] } = problem;
  const blocks = [packing, covering].filter(Boolean);
  const { cols } = blocks[0].A;
  const ids = new Map();
  const idOf = (id) => ids.get(id) ?? ids.set(id, ids.size).get(id);
  const rows = blocks.flatMap(({ A, b, person = [], group = [] }) => [
    ...[b, A.data, A.indptr, A.indices],
    Array.from(person, idOf),
    group.map((label) => groups.indexOf(label)),
  ]);
  const costs = problem.maximize ?? problem.minimize;
  const lists = [
    [
      ...[blocks.length === 2 ? 2 : packing ? 0 : 1, packing?.A.rows ?? 0, covering?.A.rows ?? 0],
      ...[cols, ids.size, groups.length, problem.maximize ? 1 : costs ? 2 : 0],
      ...[
        costs === "total",
        rules.length,
        options.maxViolatedPerGroup ?? 0,
        problem.integer ?? false,
      ],
    ],
    Array.isArray(costs) ? costs : [],
    Array(cols).fill(0),
    Array(cols).fill(upper),
    ...rules.map(({ equals, atLeast = equals, atMost = equals, ...rule }) => [
      ...[atLeast ?? -Infinity, atMost ?? Infinity],
      ...factorsOf(rule, problem),
    ]),
    ...rows,
  ];
  const bytes = (list) => Buffer.from(Float64Array.from(list).buffer);
  const file = `${FOLDER}/cases/${name}`;
  writeFileSync(
    inRoot(file),
    Buffer.concat(lists.flatMap((list) => [[list.length], list].map(bytes))),
  );
  return file;
}

export function openSolvers(cases) {
  mkdirSync(inRoot(FOLDER, "cases"), { recursive: true });
  const files = new Map(cases.map((one) => [one.name, writeCase(one)]));
  const places = Object.keys(readTuning());
  const lanes = Array.from({ length: cores }, () => {
    const stdio = ["pipe", "pipe", "inherit"];
    const child = spawn(inRoot(FOLDER, "tune_driver"), { cwd: inRoot(), stdio });
    return { input: child.stdin, lines: createInterface(child.stdout)[Symbol.asyncIterator]() };
  });

  async function runOn({ input, lines }, { problem, epsilon, maxViolated, seed, tuning }) {
    const fields = Object.entries(tuning).flatMap(([name, value]) => [places.indexOf(name), value]);
    input.write(`${[files.get(problem.name), epsilon, maxViolated, seed, ...fields].join(" ")}\n`);
    const { value } = await lines.next();
    if (!value)
      throw new Error(`The solver failed on ${problem.name} with ${JSON.stringify(tuning)}.`);
    const [solved, ...x] = value.split(" ").map(Number);
    return judge(problem, { ...problem.options, maxViolated }, { solved: solved === 1, x });
  }

  return {
    /** Judges each of the runs `{ problem, epsilon, maxViolated, seed, tuning }`. */
    async run(runs) {
      const queue = runs.entries();
      const outcomes = [];
      const work = async (lane) => {
        for (const [k, run] of queue) outcomes[k] = await runOn(lane, run);
      };
      await Promise.all(lanes.map(work));
      return outcomes;
    },
    close: () => lanes.forEach(({ input }) => input.end()),
  };
}
