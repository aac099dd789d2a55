// Why it matters: change one person, and the exact answer jumps while the private ones stay put.
import { solve, type DenseMatrix, type Numbers, type PackingProblem } from "private-lp";
import { Chart } from "../charts/chart.ts";
import { stripsDrawing, type Strip } from "../charts/spread.ts";
import { at, type Dataset } from "../dataset.ts";
import { formatCount, quoted } from "../format.ts";
import { optionsFor } from "../settings.ts";
import { el } from "../ui/dom.ts";
import { askHighs } from "./exact.ts";
import { DRAWS, type Experiment } from "./experiment.ts";

/** The changed person can afford this share of the way from the lowest price to the exact one. */
const AFFORDABLE = 0.05;

export const canChangeOnePerson = ({ inputs }: Dataset): boolean => inputs.kind === "packing";

/** Makes the first person a heavy user of the variable that earns most, and of nothing else. */
export function withOneChanged(
  problem: PackingProblem,
  exact: Numbers,
): { changed: PackingProblem; variable: number } {
  const prices = Array.from(exact);
  const earnings = prices.map((price, j) => price * problem.maximize[j]);
  const variable = earnings.indexOf(Math.max(...earnings));
  const lowest = at(problem.lower ?? 0, variable);
  const A = problem.packing.A as DenseMatrix;
  const data = Float64Array.from(A.data).fill(0, 0, A.cols);
  data[variable] =
    at(problem.packing.b ?? 1, 0) / (lowest + AFFORDABLE * (prices[variable] - lowest));
  return { variable, changed: { ...problem, packing: { ...problem.packing, A: { ...A, data } } } };
}

export const onePersonChanged: Experiment = async function* (example, settings, signal) {
  const { inputs } = example;
  const { wording, fields, people } = inputs;
  const problem = example.problem as PackingProblem;
  const question = { cols: fields.names.length, tolerance: settings.tolerance, excused: [] };
  const before = await askHighs({ ...question, problem }, signal);
  const { changed, variable } = withOneChanged(problem, before.x);
  const after = await askHighs({ ...question, problem: changed }, signal);

  const exact = (name: string, x: Numbers): Strip => ({
    name,
    values: [x[variable]],
    colour: "var(--missed)",
  });
  const [privateBefore, privateAfter] = ["Private, before", "Private, after"].map(
    (name): Strip => ({ name, values: [], colour: "var(--accent)" }),
  );
  const strips = [exact("Exact, before", before.x), exact("Exact, after", after.x)];
  const name = quoted(fields.names[variable]);
  const moral = el(
    "p",
    {},
    `One of ${formatCount(people)} ${wording.people} becomes a heavy user of ${name}. Anyone who sees the exact price can tell. The private prices scatter in the same way before and after, so they tell almost nothing.`,
  );
  const options = { ...optionsFor(inputs, settings), signal };
  let chart: Chart | undefined;
  while (privateAfter.values.length < DRAWS) {
    privateBefore.values.push((await solve(problem, options)).x[variable]);
    privateAfter.values.push((await solve(changed, options)).x[variable]);
    const drawing = stripsDrawing(
      `The price of ${name}, before and after one person changes`,
      "A dot for each solve.",
      [...strips, privateBefore, privateAfter],
      wording.formatValue,
    );
    (chart ??= new Chart(drawing)).show(drawing);
    yield [chart.element, moral];
  }
};
