// The mast story's two maps: the public one of masts, and the private one of homes.
import * as Plot from "@observablehq/plot";
import type { Numbers } from "private-lp";
import type { Answer } from "../answers/answer.ts";
import type { PublicMap } from "../dataset.ts";
import { formatCount, formatPercentBound } from "../format.ts";
import type { Place } from "../stories/places.ts";
import type { Drawing } from "./chart.ts";
import { isViolated } from "./loads.ts";

const WIDEST = 720;
/** The latitudes between which the regions are marked off. Their labels stand below. */
const [SOUTH, NORTH] = [25, 49.5];

function mapPlot(
  { borders }: PublicMap,
  available: number,
  marks: Plot.Markish[],
): Plot.PlotOptions {
  const width = Math.min(available, WIDEST);
  const outline = { type: "MultiLineString" as const, coordinates: borders };
  return {
    width,
    height: width * 0.63 + 24,
    marginBottom: 24,
    projection: { type: "albers", domain: outline, inset: 6 },
    r: { type: "identity" },
    marks: [Plot.geo(outline, { stroke: "var(--met)", strokeWidth: 0.5 }), ...marks],
  };
}

/** One path for all the places, since a circle element for each would be too slow. */
function dots(coordinates: Place[], fill: string, r: number): Plot.Markish {
  return (
    (coordinates.length > 0 && Plot.geo({ type: "MultiPoint", coordinates }, { fill, r })) || null
  );
}

function regionMarks({ regions }: PublicMap, labels: string[]): Plot.Markish[] {
  const coordinates = regions.slice(1).map(({ west }) => [
    [west, SOUTH],
    [west, NORTH],
  ]);
  const middles = regions.map(({ west, east }): Place => [(west + east) / 2, SOUTH]);
  return [
    Plot.geo({ type: "MultiLineString", coordinates }, { strokeDasharray: "4 3" }),
    Plot.text(middles, {
      text: (_, k) => labels[k],
      dy: 16,
      fontWeight: 600,
      fill: "currentColor",
      stroke: "var(--card)",
    }),
  ];
}

export function mastsDrawing(
  map: PublicMap,
  powers: Numbers | undefined,
  groups?: Answer["groups"],
): Drawing {
  const strongest = Math.max(...Array.from(powers ?? [])) || 1;
  const shares = groups?.map(
    ({ name, violatedShareAtMost }) => `${name}\n≤ ${formatPercentBound(violatedShareAtMost)}`,
  );
  const radius = (j: number, width: number): number =>
    powers ? (width / 26) * Math.sqrt(powers[j] / strongest) : 0;
  return {
    title: "The masts",
    note: `A circle's area is its mast's power.${shares ? " Below each region is the share that misses out." : ""}`,
    description: `A map of the mainland US with ${map.masts.length} masts. ${shares?.join(", ") ?? ""}`,
    plot: (width) =>
      mapPlot(map, width, [
        Plot.dot(map.masts, {
          r: (_, j) => radius(j, width),
          fill: "var(--public-mark)",
          fillOpacity: 0.35,
          stroke: "var(--public-mark)",
        }),
        dots(map.masts, "var(--public)", 2),
        ...(shares ? regionMarks(map, shares) : []),
      ]),
  };
}

/** `loads` has the packing rows first. Without it, the map shows only where the homes are. */
export function homesDrawing(
  map: PublicMap,
  homes: Place[],
  loads?: Float64Array,
  tolerance = 0,
): Drawing {
  const exposed = homes.filter((_, i) => loads && isViolated("packing", loads[i], tolerance));
  const unreached = homes.filter(
    (_, i) => loads && isViolated("covering", loads[homes.length + i], tolerance),
  );
  const findings: Drawing["legend"] = loads
    ? [
        [`Unreached: ${formatCount(unreached.length)}`, "var(--weak)"],
        [`Over-exposed: ${formatCount(exposed.length)}`, "var(--missed)"],
      ]
    : [];
  return {
    title: loads ? "Who misses out" : "Where the homes are",
    description: `A map of ${formatCount(homes.length)} homes. ${findings.map(([label]) => label).join(". ")}`,
    legend: [["Home", "var(--met)"], ["Mast", "var(--text)"], ...findings],
    plot: (width) =>
      mapPlot(map, width, [
        dots(homes, "var(--met)", Math.min(width, WIDEST) / 1100),
        dots(unreached, "var(--weak)", 2.5),
        dots(exposed, "var(--missed)", 2.5),
        Plot.dot(map.masts, {
          symbol: "triangle",
          r: 4,
          fill: "var(--text)",
          stroke: "var(--card)",
          strokeWidth: 1,
        }),
      ]),
  };
}
