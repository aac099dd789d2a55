// Reads a folder of real instances and models, in the format that docs/benchmarks.md describes.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";

function readText(folder, file) {
  const bytes = readFileSync(path.join(folder, file));
  return (file.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
}

export const readListing = (folder, file) =>
  existsSync(path.join(folder, file)) ? JSON.parse(readText(folder, file)) : {};

function readCsv(folder, file) {
  const [header, ...lines] = readText(folder, file).trim().split(/\r?\n/);
  return { header: header.split(","), lines };
}

/** The rows as CSR, which is quick to judge, with the names of the variables. */
function readBlock(folder, { file, b = 1, person }) {
  const { header, lines } = readCsv(folder, file);
  const first = person ? 1 : 0;
  const names = header.slice(first, b === "column" ? -1 : undefined);
  const [indptr, indices, data, bounds, ids] = [[0], [], [], [], []];
  for (const line of lines) {
    const cells = line.split(",");
    for (let j = 0; j < names.length; j++) {
      const value = Number(cells[first + j]);
      if (value === 0) continue;
      indices.push(j);
      data.push(value);
    }
    indptr.push(data.length);
    bounds.push(b === "column" ? Number(cells.at(-1)) : b);
    ids.push(cells[0]);
  }
  const A = {
    rows: lines.length,
    cols: names.length,
    indptr: Uint32Array.from(indptr),
    indices: Uint32Array.from(indices),
    data: Float64Array.from(data),
  };
  return { names, block: { A, b: Float64Array.from(bounds), ...(person && { person: ids }) } };
}

function caseOf(name, folder, instance) {
  const { kind, file, objective, upper, reference } = instance;
  const { names, block } = readBlock(folder, instance);
  const goal = kind === "packing" ? "maximize" : "minimize";
  const problem = { names, [goal]: objective, [kind]: block, upper };
  return { name, file, kind, goal, costs: objective, problem, options: {}, reference };
}

function labelsOf(folder, column, block) {
  if (column === "b") return Array.from(block.b);
  const { header, lines } = readCsv(folder, "towers-places.csv.gz");
  return lines.map((line) => line.split(",")[header.indexOf(column)]);
}

function withModel(name, folder, base, { rules, upper, limit, group, reference, ...options }) {
  const problem = { ...base.problem, rules, upper: upper ?? base.problem.upper };
  const block = problem[base.kind];
  if (limit) {
    const person = Uint32Array.from(block.b, (_, row) => row);
    problem.covering = { ...block, person };
    problem.packing = { A: block.A, b: block.b.map(() => limit), person };
  }
  if (group) {
    problem[base.kind] = { ...block, group: labelsOf(folder, group, block) };
    problem.groups = [...new Set(problem[base.kind].group)].sort();
  }
  const { maxViolatedPerGroup } = options;
  return {
    ...base,
    name,
    problem,
    options: { maxViolatedPerGroup },
    baseReference: base.reference,
    reference: { 0.05: reference },
  };
}

/** The listed objectives of these are their columns' means, so they can judge `"total"`. */
const TOTALS = ["household-levy", "food-fortify"];

/** Each case has `{ name, file, kind, goal, costs, problem, options, reference }`; models also `base`. */
export function readCases(folder, wanted = /./) {
  const instances = readListing(folder, "instances.json");
  const read = new Map();
  const instance = (name) =>
    read.get(name) ?? read.set(name, caseOf(name, folder, instances[name])).get(name);
  const cases = Object.keys(instances)
    .filter((name) => wanted.test(name))
    .map(instance);
  for (const [name, model] of Object.entries(readListing(folder, "models.json"))) {
    if (!wanted.test(name)) continue;
    cases.push({
      ...withModel(name, folder, instance(model.instance), model),
      base: model.instance,
    });
  }
  for (const base of TOTALS.filter((name) => instances[name] && wanted.test(`${name}-total`))) {
    const { problem, goal, reference } = instance(base);
    cases.push({
      ...instance(base),
      name: `${base}-total`,
      base,
      problem: { ...problem, [goal]: "total" },
      reference: { 0.05: reference[0.05] },
    });
  }
  return cases;
}
