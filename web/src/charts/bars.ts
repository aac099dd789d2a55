// The two bar charts of the public area: the solution, and where the privacy went.
import * as Plot from "@observablehq/plot";
import type { PrivacyReceipt } from "private-lp";
import { capitalise, formatCount, formatPercent } from "../format.ts";
import type { PublicInputs } from "../release.ts";
import type { Drawing } from "./chart.ts";

const MOST_BARS = 30;
const ROW_HEIGHT = 22;
const CHARACTER_WIDTH = 7;

interface Bar {
  name: string;
  value: number;
  label: string;
}

function barPlot(bars: Bar[], fill: string, width: number, fullScale?: number): Plot.PlotOptions {
  const widest = (texts: string[]): number =>
    Math.max(...texts.map(({ length }) => length)) * CHARACTER_WIDTH + 10;
  const marginLeft = Math.min(width * 0.42, widest(bars.map(({ name }) => name)));
  const end = fullScale ?? (Math.max(...bars.map(({ value }) => value)) || 1);
  // Bars are placed by position, since names from a file may repeat.
  const y = (_: Bar, index: number): number => index;
  return {
    height: bars.length * ROW_HEIGHT,
    margin: 0,
    marginLeft,
    marginRight: Math.max(52, widest(bars.map(({ label }) => label))),
    x: { axis: null, domain: [0, end] },
    y: { axis: null, type: "band", padding: 0.3 },
    marks: [
      Plot.barX(bars, { y, x: end, fill: "var(--page)", rx: 3 }),
      Plot.barX(bars, { y, x: "value", fill, rx: 3 }),
      Plot.text(bars, {
        y,
        text: ({ name }: Bar) => name.replace(/\s+/g, " "),
        title: "name",
        frameAnchor: "left",
        textAnchor: "end",
        dx: -8,
        textOverflow: "ellipsis",
        lineWidth: marginLeft / 13,
      }),
      Plot.text(bars, {
        y,
        text: "label",
        frameAnchor: "right",
        textAnchor: "start",
        dx: 8,
        fontWeight: 600,
      }),
    ],
  };
}

const describe = (bars: Bar[]): string =>
  bars.map(({ name, label }) => `${name}: ${label}`).join("; ");

/** Without `x`, the empty tracks show what the answer will be made of. */
export function solutionDrawing(
  { names, wording }: PublicInputs,
  x: Float64Array | undefined,
  note: string,
): Drawing {
  let shown = names.map((_, j) => j);
  if (names.length > MOST_BARS) {
    if (x) shown.sort((j, k) => x[k] - x[j]);
    shown = shown.slice(0, MOST_BARS);
    note += ` The ${x ? "largest" : "first"} ${MOST_BARS} of ${formatCount(names.length)}; downloads hold all.`;
  }
  const bars = shown.map((j) => ({
    name: names[j],
    value: x?.[j] ?? 0,
    label: x ? wording.formatValue(x[j]) : "?",
  }));
  return {
    title: wording.solution,
    note,
    description: x ? describe(bars) : "Not solved yet.",
    plot: (width) => barPlot(bars, "var(--public-mark)", width),
  };
}

export function receiptDrawing({ steps, rho, epsilon }: PrivacyReceipt, spent: boolean): Drawing {
  const bars = steps.map((step) => ({
    name: capitalise(step.name) + (step.count > 1 ? ` × ${formatCount(step.count)}` : ""),
    value: step.rho / rho,
    label: formatPercent(step.rho / rho, 0),
  }));
  return {
    title: spent ? "Where the privacy budget went" : "Where the privacy budget will go",
    note: `Each noisy look at the data takes a share of ε\u00a0=\u00a0${epsilon}. The certificate counts who misses out.`,
    description: describe(bars),
    plot: (width) => barPlot(bars, spent ? "var(--accent)" : "var(--met)", width, 1),
  };
}
