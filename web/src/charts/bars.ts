// The bar charts of the public area: the solution, who is left out, and where the privacy went.
import * as Plot from "@observablehq/plot";
import type { Numbers } from "private-lp";
import type { Answer } from "../answers/answer.ts";
import type { Wording } from "../dataset.ts";
import { capitalise, formatCount, formatPercent, formatPercentBound } from "../format.ts";
import type { Drawing } from "./chart.ts";
import { MOST_LINES, nameLabels, ROW_HEIGHT, widthOf } from "./name-labels.ts";

interface Bar {
  name: string;
  value: number;
  label: string;
}

function barPlot(bars: Bar[], fill: string, width: number, fullScale?: number): Plot.PlotOptions {
  const { marginLeft, mark: names } = nameLabels(
    bars.map(({ name }) => name),
    width,
  );
  const end = fullScale ?? (Math.max(...bars.map(({ value }) => value)) || 1);
  // Bars are placed by position, since names from a file may repeat.
  const y = (_: Bar, index: number): number => index;
  return {
    height: bars.length * ROW_HEIGHT,
    margin: 0,
    marginLeft,
    marginRight: Math.max(52, widthOf(bars.map(({ label }) => label)) + 6),
    x: { axis: null, domain: [0, end] },
    y: { axis: null, type: "band", padding: 0.3 },
    marks: [
      Plot.barX(bars, { y, x: end, fill: "var(--page)", rx: 3 }),
      Plot.barX(bars, { y, x: "value", fill, rx: 3 }),
      names,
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
  names: readonly string[],
  wording: Wording,
  x: Numbers | undefined,
  note: string,
): Drawing {
  let shown = names.map((_, j) => j);
  if (names.length > MOST_LINES) {
    if (x) shown.sort((j, k) => x[k] - x[j]);
    shown = shown.slice(0, MOST_LINES);
    note += ` The ${x ? "largest" : "first"} ${MOST_LINES} of ${formatCount(names.length)}; downloads hold all.`;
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

export function groupsDrawing(answer: Answer, { people, missed }: Wording): Drawing {
  const { groups = [], maxViolatedPerGroup: cap } = answer;
  const bars = groups.map(({ name, violatedShareAtMost: share }) => ({
    name: String(name),
    value: share,
    label: `≤ ${formatPercentBound(share)}`,
  }));
  return {
    title: capitalise(`${people} ${missed}, by group`),
    note: cap
      ? `The cap for each group is ${formatPercent(cap)}.`
      : "An answer that suits most can still fall on one group. “Cap for each group” limits that.",
    description: describe(bars),
    plot: (width) => barPlot(bars, "var(--missed)", width),
  };
}

export function receiptDrawing({ steps, rho, epsilon }: Answer["privacy"]): Drawing {
  const bars = steps.map(({ count = 1, ...step }) => ({
    name: capitalise(step.name) + (count > 1 ? ` × ${formatCount(count)}` : ""),
    value: step.rho / rho,
    label: formatPercent(step.rho / rho, 0),
  }));
  return {
    title: "Where the privacy budget went",
    note: `Each noisy look at the data takes a share of ε\u00a0=\u00a0${epsilon}. The certificate counts who misses out.`,
    description: describe(bars),
    plot: (width) => barPlot(bars, "var(--accent)", width, 1),
  };
}
