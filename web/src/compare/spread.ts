// The same question, asked many times.
import { solve, type Result } from "private-lp";
import { Chart } from "../charts/chart.ts";
import { spreadDrawing } from "../charts/spread.ts";
import type { Wording } from "../dataset.ts";
import { formatNumber, formatPercentBound } from "../format.ts";
import { optionsFor } from "../settings.ts";
import { el } from "../ui/dom.ts";
import { DRAWS, type Experiment } from "./experiment.ts";

function qualityOf(results: Result[], wording: Wording): string {
  const { objective, formatObjective = formatNumber, people, missed } = wording;
  const values = results.map((result) => result.objective ?? result.violatedAtMost / result.rows);
  const format = objective ? formatObjective : formatPercentBound;
  const measure = objective?.toLowerCase() ?? `bound on ${people} ${missed}`;
  const [least, most] = [Math.min(...values), Math.max(...values)].map(format);
  const range = least === most ? `stays at ${least}` : `runs from ${least} to ${most}`;
  return `Over these answers, the ${measure} ${range}.`;
}

export const spreadOfAnswers: Experiment = async function* ({ problem, inputs }, settings, signal) {
  const results: Result[] = [];
  let chart: Chart | undefined;
  while (results.length < DRAWS) {
    results.push(await solve(problem, { ...optionsFor(inputs, settings), signal }));
    const answers = results.map(({ x }) => x);
    const drawing = spreadDrawing(`${inputs.wording.solution}, solve after solve`, inputs, answers);
    (chart ??= new Chart(drawing)).show(drawing);
    yield [chart.element, el("p", {}, qualityOf(results, inputs.wording))];
  }
};
