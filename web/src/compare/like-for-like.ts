// What privacy costs: private answers at several ε, each against the exact answer to the same question.
import { evaluateNonPrivate, plan, solve } from "private-lp";
import type { AnyProblem, DenseMatrix, Evaluation } from "private-lp";
import { Chart } from "../charts/chart.ts";
import { isViolated } from "../charts/loads.ts";
import { sweepDrawing, type Measure } from "../charts/sweep.ts";
import { factorsOf, sizeOf, type Dataset } from "../dataset.ts";
import { capitalise, formatNumber, formatPercent } from "../format.ts";
import { optionsFor } from "../settings.ts";
import { el, folded, hint, type Child } from "../ui/dom.ts";
import { fewestLeftOut } from "./best-projects.ts";
import { askHighs } from "./exact.ts";
import type { Experiment } from "./experiment.ts";

export const SWEEP_EPSILONS = [0.1, 0.25, 0.5, 1, 2, 4];

export interface Point {
  epsilon: number;
  achieved: number;
  exact: number;
}

/** How one kind of example is measured. */
interface Yardstick extends Measure {
  measure(evaluation: Evaluation, x: Float64Array): Promise<Omit<Point, "epsilon">>;
  verdict(point: Point): string;
  aside?: Child;
}

/** An exact solver is held to the same people as the private answer serves. */
async function byObjective(
  { problem, inputs: { fields, wording } }: Dataset,
  tolerance: number,
  signal: AbortSignal,
): Promise<Yardstick> {
  const { people, objective = "", formatObjective: format = formatNumber } = wording;
  const question = { problem, cols: fields.names.length, tolerance, excused: [] };
  const forAll = (await askHighs(question, signal)).value;
  return {
    title: `${objective} against ε`,
    note: `Higher is better. More noise also makes the choice of ${people} worse, which lowers both lines.`,
    exactLabel: `Exact, for the same ${people}`,
    format,
    async measure({ loads, objective }) {
      const excused = [...loads.keys()].filter((i) => isViolated("packing", loads[i], tolerance));
      const { value } = await askHighs({ ...question, excused }, signal);
      return { achieved: objective ?? NaN, exact: value };
    },
    verdict: ({ achieved, exact }) =>
      `reaches ${formatPercent(achieved / exact, 2)} of what an exact solver gets from the same ${people}.`,
    aside: folded(
      `What if all ${people} had to be served?`,
      hint(
        `That is another question. The most extreme ${people} would set every price, for ${format(forAll)}, and the prices would give them away.`,
      ),
    ),
  };
}

/** With a budget and whole projects, the exact solver answers the very same question. */
function byLeftOut({ problem, inputs: { fields, wording, people } }: Dataset): Yardstick {
  const [budget] = fields.rules ?? [];
  const costs = factorsOf(budget, fields.names);
  const exact =
    fewestLeftOut(problem.covering?.A as DenseMatrix, costs, budget.atMost ?? 0) / people;
  const format = (share: number): string => formatPercent(share, 2);
  return {
    title: capitalise(`${wording.people} ${wording.missed} against ε`),
    note: "Lower is better.",
    exactLabel: "Exact, within the same budget",
    format,
    measure: async ({ violated }) => ({ achieved: violated / people, exact }),
    verdict: ({ achieved }) =>
      `misses ${format(achieved)} of ${wording.people}, and the best possible one ${format(exact)}.`,
  };
}

/** How much of the capped total an exact solver needs for the people that the private answer serves. */
function byTotal({ problem, inputs }: Dataset, tolerance: number, signal: AbortSignal): Yardstick {
  const { fields, wording, people } = inputs;
  const thrifty = { ...problem, minimize: fields.names.map(() => 1) } as AnyProblem;
  const question = { problem: thrifty, cols: fields.names.length, tolerance };
  return {
    title: "Total power against ε",
    note: "The smaller the gap, the less is wasted.",
    exactLabel: `Exact, for the same ${wording.people}`,
    format: formatNumber,
    async measure({ loads }, x) {
      const missesOut = (i: number): boolean =>
        isViolated("packing", loads[i], tolerance) ||
        isViolated("covering", loads[people + i], tolerance);
      const excused = [...loads.keys()].filter((row) => missesOut(row % people));
      const { value } = await askHighs({ ...question, excused }, signal);
      return { achieved: x.reduce((sum, power) => sum + power), exact: value };
    },
    verdict: ({ achieved, exact }) =>
      `uses a total power of ${formatNumber(achieved)}, where an exact solver needs ${formatNumber(exact)} for the same ${wording.people}.`,
  };
}

const YARDSTICKS = { packing: byObjective, covering: byLeftOut, mixed: byTotal };

export const likeForLike: Experiment = async function* (example, settings, signal) {
  const { problem, inputs } = example;
  const { tolerance } = settings;
  const yardstick = await YARDSTICKS[inputs.kind](example, tolerance, signal);
  const distance = (epsilon: number): number => Math.abs(epsilon - settings.epsilon);
  const points: Point[] = [];
  let chart: Chart | undefined;
  // The nearest to the chosen ε comes first, and leads the text.
  for (const epsilon of SWEEP_EPSILONS.toSorted((a, b) => distance(a) - distance(b))) {
    const options = optionsFor(inputs, { ...settings, epsilon });
    if (!(await plan(sizeOf(inputs), options)).ok) continue;
    const { x } = await solve(problem, { ...options, signal });
    const evaluation = await evaluateNonPrivate(problem, x, { tolerance });
    points.push({ epsilon, ...(await yardstick.measure(evaluation, x)) });
    const inOrder = points.toSorted((a, b) => a.epsilon - b.epsilon);
    const drawing = sweepDrawing(inOrder, yardstick);
    (chart ??= new Chart(drawing)).show(drawing);
    const lead = `At ε = ${points[0].epsilon}, the private answer ${yardstick.verdict(points[0])}`;
    yield [el("p", {}, el("b", {}, lead)), chart.element, yardstick.aside];
  }
};
