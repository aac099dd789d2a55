// Private answers against epsilon, each beside the exact answer to the same question.
import * as Plot from "@observablehq/plot";
import { SWEEP_EPSILONS, type Point } from "../compare/like-for-like.ts";
import type { Drawing } from "./chart.ts";

export interface Measure {
  title: string;
  note: string;
  exactLabel: string;
  format(value: number): string;
}

export function sweepDrawing(points: Point[], measure: Measure): Drawing {
  const { title, note, exactLabel, format } = measure;
  const describe = ({ epsilon, achieved, exact }: Point): string =>
    `at ε = ${epsilon}, private ${format(achieved)} and exact ${format(exact)}`;
  const values = points.flatMap(({ achieved, exact }) => [achieved, exact]);
  const x = "epsilon";
  return {
    title,
    note,
    description: points.map(describe).join("; "),
    legend: [
      ["Private", "var(--accent)"],
      [exactLabel, "var(--private-mark)"],
    ],
    plot: () => ({
      height: 240,
      marginLeft: 54,
      marginTop: 12,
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
        // Not from 0, or the lines would coincide; not too tight, or a trifle would look large.
        domain: [Math.min(...values) * 0.95, Math.max(...values) * 1.05],
        grid: true,
        ticks: 5,
        tickSize: 0,
        tickFormat: (value: number) => format(value).replace(".00", ""),
      },
      marks: [
        Plot.line(points, { x, y: "exact", stroke: "var(--private-mark)", strokeWidth: 2 }),
        Plot.dot(points, { x, y: "exact", stroke: "var(--private-mark)", r: 7 }),
        Plot.line(points, { x, y: "achieved", stroke: "var(--accent)", strokeWidth: 2 }),
        Plot.dot(points, { x, y: "achieved", fill: "var(--accent)", title: describe, r: 4 }),
      ],
    }),
  };
}
