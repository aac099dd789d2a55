// The objective against epsilon for both methods, beside the exact answers.
import * as Plot from "@observablehq/plot";
import type { Method, Result } from "private-lp";
import { METHODS, SWEEP_EPSILONS, type Sweep } from "../compare/sweep.ts";
import type { Dataset } from "../dataset.ts";
import { capitalise, formatNumber, formatPercent } from "../format.ts";
import type { Settings } from "../ui/settings.ts";
import type { Drawing } from "./chart.ts";

const COLOURS: Record<Method, string> = {
  "load-share": "var(--accent)",
  "dense-mwu": "var(--private-mark)",
};

interface Reference {
  label: string;
  value: number;
}

function referencesOf(
  sweep: Sweep,
  { wording }: Dataset,
  { tolerance, share }: Settings,
): Reference[] {
  const { exact, exactForServed } = sweep;
  if (wording.objective === undefined) {
    const allowed = { label: "Allowed", value: share };
    return exact <= tolerance ? [allowed, { label: "Exact", value: 0 }] : [allowed];
  }
  const everyone = { label: `Exact, all ${wording.people}`, value: exact };
  if (!exactForServed) return [everyone];
  return [everyone, { label: `Exact, same ${wording.people}`, value: exactForServed.value }];
}

/** A mixed problem has no objective, so its answers are compared by how many they miss. */
export function sweepDrawing(sweep: Sweep, dataset: Dataset, settings: Settings): Drawing {
  const { wording, headcount, problem } = dataset;
  const format = wording.objective ? (wording.formatObjective ?? formatNumber) : formatPercent;
  const measure = wording.objective ?? capitalise(`${wording.people} ${wording.missed}, at most,`);
  const references = referencesOf(sweep, dataset, settings);
  const x = (result: Result): number => result.privacy.epsilon;
  const y = (result: Result): number => result.objective ?? result.violatedAtMost / headcount;
  const stroke = (result: Result): string => COLOURS[result.method];
  const fill = (result: Result): string =>
    result.status === "solved" ? stroke(result) : "var(--card)";
  const title = (result: Result): string =>
    `${result.method} at ε = ${x(result)}: ${format(y(result))}`;
  const labelOf = ({ label, value }: Reference): string => `${label}: ${format(value)}`;
  const results = [...sweep.results];
  return {
    title: `${measure} against ε`,
    note:
      `${problem.maximize ? "Higher" : "Lower"} is better. One solve a point, with ` +
      `${formatPercent(settings.share)} allowed to miss out. Hollow points are not certified.`,
    description: [...references.map(labelOf), ...results.map(title)].join("; "),
    legend: METHODS.map((method) => [method, COLOURS[method]]),
    plot: () => ({
      height: 280,
      marginLeft: 54,
      marginTop: 24,
      marginBottom: 40,
      x: {
        type: "log",
        domain: [Math.min(...SWEEP_EPSILONS), Math.max(...SWEEP_EPSILONS)],
        ticks: SWEEP_EPSILONS,
        tickFormat: (epsilon: number) => String(epsilon),
        label: "← more private · ε · less private →",
        labelAnchor: "center",
        labelArrow: false,
        inset: 12,
      },
      y: {
        label: null,
        zero: true,
        nice: true,
        grid: true,
        ticks: 5,
        tickSize: 0,
        tickFormat: (value: number) => format(value).replace(".00", ""),
      },
      marks: [
        Plot.ruleY(references, { y: "value", strokeDasharray: "5 4" }),
        Plot.line(results, { x, y, stroke, strokeWidth: 2 }),
        Plot.dot(results, { x, y, stroke, fill, title, r: 4, strokeWidth: 2 }),
        ...references.map((reference) =>
          Plot.text([reference], {
            y: "value",
            text: labelOf,
            frameAnchor: reference.value === 0 ? "left" : "right",
            // The private answers lie between the two lines, so labels go on the outer sides.
            dy:
              references.some(({ value }) => value > reference.value) && reference.value > 0
                ? 12
                : -12,
            fill: "currentColor",
            stroke: "var(--card)",
            fontWeight: 600,
          }),
        ),
      ],
    }),
  };
}
