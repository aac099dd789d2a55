// The exact spread of one block's loads against its limit.
import * as Plot from "@observablehq/plot";
import type { Side, Wording } from "../dataset.ts";
import { formatCount, formatPercent } from "../format.ts";
import type { Drawing } from "./chart.ts";

const ROUND_WIDTHS = [0.025, 0.05, 0.1, 0.2];
const MOST_BINS = 60;
/** The share of rows that the axis must reach. The rest are gathered in the last bin. */
const SHOWN = 0.99;

export function isViolated(side: Side, load: number, tolerance: number): boolean {
  return side === "packing" ? load > 1 + tolerance : load < 1 - tolerance;
}

function binsOf(
  loads: Float64Array,
  side: Side,
  tolerance: number,
): { from: number; to: number; count: number; fill: string }[] {
  const high = loads.toSorted()[Math.floor((loads.length - 1) * SHOWN)];
  const end = Math.max(1.25 + tolerance, high * 1.05);
  const width =
    ROUND_WIDTHS.find((candidate) => end / candidate <= MOST_BINS) ?? Math.max(...ROUND_WIDTHS);
  const length = Math.min(MOST_BINS, Math.ceil(end / width));
  const [met, missed] = [new Uint32Array(length), new Uint32Array(length)];
  for (const load of loads) {
    // The nudge keeps a load of exactly 1 from rounding into the bin below.
    const bin = Math.min(length - 1, Math.floor(load / width + 1e-9));
    (isViolated(side, load, tolerance) ? missed : met)[bin]++;
  }
  return Array.from({ length }, (_, bin) => {
    const span = { from: bin * width, to: (bin + 1) * width };
    return [
      { ...span, count: missed[bin], fill: "var(--missed)" },
      { ...span, count: met[bin], fill: "var(--met)" },
    ];
  }).flat();
}

export function loadsDrawing(
  loads: Float64Array,
  side: Side,
  tolerance: number,
  wording: Wording,
): Drawing {
  const bins = binsOf(loads, side, tolerance);
  const missed = loads.reduce(
    (count, load) => count + Number(isViolated(side, load, tolerance)),
    0,
  );
  const limit = side === "packing" ? 1 + tolerance : 1 - tolerance;
  const limitName = (side === "packing" ? "Limit" : "Need") + (tolerance ? " with tolerance" : "");
  const missedLabel = `${side === "packing" ? "Over the limit" : "Short of the need"}: ${formatCount(missed)}`;
  return {
    title: wording.loads[side] ?? "",
    note: `Rows at each level. The last bar holds all higher levels.`,
    description: `${missedLabel} of ${formatCount(loads.length)}.`,
    legend: [
      [`Met: ${formatCount(loads.length - missed)}`, "var(--met)"],
      [missedLabel, "var(--missed)"],
    ],
    plot: (width) => ({
      height: 190,
      marginTop: 22,
      marginLeft: 12 + 7 * formatCount(loads.length).length,
      marginBottom: 24,
      x: { label: null, ticks: width / 90, tickFormat: (load: number) => formatPercent(load, 0) },
      y: { label: null, ticks: 4, tickFormat: formatCount, tickSize: 0, grid: true },
      marks: [
        Plot.rectY(bins, { x1: "from", x2: "to", y: "count", fill: "fill", insetRight: 1 }),
        Plot.ruleX([limit], { strokeDasharray: "4 3", strokeWidth: 1.5 }),
        Plot.text([limit], {
          x: Plot.identity,
          text: () => limitName,
          frameAnchor: "top",
          dy: -16,
          fontWeight: 600,
        }),
      ],
    }),
  };
}
