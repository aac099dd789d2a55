// The solver with its noise laid open. Problems have flat matrices and one b per row, and their
// people and groups are numbered from 0.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { buildProbe } from "./build.js";

const CHUNK_ROWS = 2 ** 16;

export const sidesOf = (problem) => ["packing", "covering"].filter((side) => problem[side]);

async function instantiate(file, host) {
  const { default: createCore } = await import(pathToFileURL(`${file}.mjs`));
  const instantiateWasm = (imports, done) => {
    WebAssembly.instantiate(readFileSync(`${file}.wasm`), imports).then((made) =>
      done(made.instance, made.module),
    );
    return {};
  };
  return createCore({ host, instantiateWasm });
}

function solveOn(core, problem, options) {
  const sides = sidesOf(problem);
  const { cols } = problem[sides[0]].A;
  const { lower = 0, upper = Infinity, rules = [], integer = [], groups } = problem;
  const costs = problem.maximize ?? problem.minimize;
  const whole = Float64Array.from(
    { length: cols },
    (_, j) => integer === true || integer.includes(j),
  );
  const lastId = (side) => problem[side].person?.reduce((a, b) => Math.max(a, b)) ?? -1;
  const shape = {
    kind: sides.length === 2 ? "mixed" : sides[0],
    packingRows: problem.packing?.A.rows ?? 0,
    coveringRows: problem.covering?.A.rows ?? 0,
    cols,
    goal: problem.maximize ? "maximize" : costs ? "minimize" : "none",
    total: costs === "total",
    packingIds: problem.packing?.person !== undefined,
    coveringIds: problem.covering?.person !== undefined,
    people: Math.max(...sides.map(lastId)) + 1,
    groups: groups?.length,
    hasRules: rules.length > 0,
    hasWhole: whole.includes(1),
    yesOrNo: integer === true && upper === 1,
  };
  const variables = {
    objective: Array.isArray(costs) ? Float64Array.from(costs) : undefined,
    lower: new Float64Array(cols).fill(lower),
    upper: new Float64Array(cols).fill(upper),
    whole,
    rules: rules.map(({ sum, atLeast = -Infinity, atMost = Infinity }) => ({
      columns: Float64Array.from(sum.keys()),
      factors: Float64Array.from(sum),
      least: atLeast,
      most: atMost,
      name: "",
    })),
    groups: groups?.map(String),
  };
  const session = new core.Session(shape, variables, options);
  session.prepare();
  const addRows = () => {
    for (const side of sides) {
      const { A, b, person, group } = problem[side];
      for (let row = 0; row < A.rows; row += CHUNK_ROWS) {
        const cut = (list, width = 1) => list?.slice(row * width, (row + CHUNK_ROWS) * width);
        session.addRows({
          side,
          bounds: cut(b),
          values: cut(A.data, cols),
          people: cut(person),
          groups: cut(group),
        });
      }
    }
  };
  addRows();
  if (session.propose()) addRows();
  const result = session.certify();
  session.delete();
  return result;
}

/** Writes down each release. Given an earlier tape, it releases that tape's outputs again. */
function recorder(tape, script) {
  const draw = (entry, drawn) => {
    if (tape.length === 0) tape.push({ step: "(none)", draws: [] });
    const { draws } = tape.at(-1);
    const scripted = script?.[tape.length - 1]?.draws[draws.length];
    // A run that has left the script goes on by itself, and is found out by its tape.
    const fits = scripted !== undefined && scripted.scores?.length === entry.scores?.length;
    entry.output = fits ? scripted.output : drawn;
    draws.push(entry);
    return entry.output;
  };
  return {
    charged: (step) => void tape.push({ step, draws: [] }),
    sum: (value, sigma, drawn) => draw({ value, sigma }, drawn),
    choice: (bytes, rate, drawn) =>
      draw({ scores: new BigInt64Array(bytes.slice().buffer), rate }, drawn),
  };
}

const PASS_THROUGH = {
  charged() {},
  sum: (value, sigma, drawn) => drawn,
  choice: (bytes, rate, drawn) => drawn,
};

/**
 * The real solver, or the one with the named fault. `view` gives all that a caller sees of a solve,
 * as `{ result, events }`. `record` gives `{ view, tape }`.
 */
export async function openProbe(fault) {
  const fail = (code, message) => {
    throw new Error(`${code}: ${message}`);
  };
  const host = { fault, fail, shouldPause: () => false };
  const core = await instantiate(buildProbe({ faulty: fault !== undefined }), host);
  const run = (problem, options, watcher) => {
    const events = [];
    const progress = (round, rounds, x) => events.push({ round, rounds, x });
    core.host = { ...host, ...watcher, progress };
    const { groups, ...result } = solveOn(core, problem, options);
    if (groups.length > 0) result.groups = groups.map((group, name) => ({ name, ...group }));
    return { result, events };
  };
  return {
    view: (problem, options) => run(problem, options, PASS_THROUGH),
    record(problem, options, script) {
      const tape = [];
      return { view: run(problem, options, recorder(tape, script)), tape };
    },
  };
}
