// The mast story's two maps: the public one of masts, and the private one of homes.
import * as Plot from "@observablehq/plot";
import type { Geography } from "../dataset.ts";
import { formatCount } from "../format.ts";
import type { Place } from "../stories/places.ts";
import type { Drawing } from "./chart.ts";
import { isViolated } from "./loads.ts";

type PublicMap = Omit<Geography, "homes">;

const WIDEST = 720;

function mapPlot(
  { borders }: PublicMap,
  available: number,
  marks: Plot.Markish[],
): Plot.PlotOptions {
  const width = Math.min(available, WIDEST);
  const outline = { type: "MultiLineString" as const, coordinates: borders };
  return {
    width,
    height: width * 0.63,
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

export function mastsDrawing(map: PublicMap, powers: Float64Array | undefined): Drawing {
  const strongest = Math.max(...(powers ?? [])) || 1;
  const radius = (j: number, width: number): number =>
    powers ? (width / 26) * Math.sqrt(powers[j] / strongest) : 0;
  return {
    title: "The masts",
    note: "A circle's area is its mast's power.",
    description: `A map of the mainland US with ${map.masts.length} masts.`,
    plot: (width) =>
      mapPlot(map, width, [
        Plot.dot(map.masts, {
          r: (_, j) => radius(j, width),
          fill: "var(--public-mark)",
          fillOpacity: 0.35,
          stroke: "var(--public-mark)",
        }),
        dots(map.masts, "var(--public)", 2),
      ]),
  };
}

/** `loads` has the packing rows first. Without it, the map shows only where the homes are. */
export function homesDrawing(geography: Geography, loads?: Float64Array, tolerance = 0): Drawing {
  const { homes, masts } = geography;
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
      mapPlot(geography, width, [
        dots(homes, "var(--met)", Math.min(width, WIDEST) / 1100),
        dots(unreached, "var(--weak)", 2.5),
        dots(exposed, "var(--missed)", 2.5),
        Plot.dot(masts, {
          symbol: "triangle",
          r: 4,
          fill: "var(--text)",
          stroke: "var(--card)",
          strokeWidth: 1,
        }),
      ]),
  };
}
