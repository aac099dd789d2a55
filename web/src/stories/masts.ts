// Mixed: mast powers that give nearly every home a signal that is neither too weak nor too strong.
import type { Dataset } from "../dataset.ts";
import type { BlockRecipe } from "../recipe/recipe.ts";
import { unpackPlaces, type Place } from "./places.ts";
import { exampleOf, type Story } from "./story.ts";

const MASTS: Record<string, Place> = {
  Seattle: [-122.3, 47.6],
  Sacramento: [-121.5, 38.6],
  "Los Angeles": [-118.2, 34.1],
  Boise: [-116.2, 43.6],
  Tucson: [-111.0, 32.2],
  Provo: [-111.7, 40.2],
  "Great Falls": [-111.3, 47.5],
  Denver: [-105.0, 39.7],
  Roswell: [-104.5, 33.4],
  Bismarck: [-100.8, 46.8],
  "San Antonio": [-98.5, 29.4],
  Tulsa: [-96.0, 36.2],
  Omaha: [-95.9, 41.3],
  Duluth: [-92.1, 46.8],
  Jackson: [-90.2, 32.3],
  Chicago: [-87.6, 41.9],
  Nashville: [-86.8, 36.2],
  Pittsburgh: [-80.0, 40.4],
  Charlotte: [-80.8, 35.2],
  Orlando: [-81.4, 28.5],
  "New York": [-74.0, 40.7],
  Bangor: [-68.8, 44.8],
};
/** Bands of longitude, from west to east. */
const REGIONS = [
  { name: "West", west: -125, east: -111 },
  { name: "Plains", west: -111, east: -97 },
  { name: "Middle", west: -97, east: -84 },
  { name: "East", west: -84, east: -66 },
];
/** The most power that the operator's licence allows all masts together. */
const TOTAL_POWER = 15;
const HALF_SIGNAL_KM = 300;
const KM_PER_DEGREE = 111;
/** The most that a home may receive, where 1 is the least that it needs. */
const EXPOSURE_LIMIT = 2;

/** The modelled signal at a home for each unit of a mast's power. */
function gain([lon, lat]: Place, [mastLon, mastLat]: Place): number {
  const east = (lon - mastLon) * Math.cos((lat * Math.PI) / 180);
  const north = lat - mastLat;
  return 1 / (1 + (east * east + north * north) * (KM_PER_DEGREE / HALF_SIGNAL_KM) ** 2);
}

async function load(): Promise<Dataset> {
  const { postalAreas, borders } = await import("virtual:geography");
  const homes = unpackPlaces(postalAreas);
  const [names, sites] = [Object.keys(MASTS), Object.values(MASTS)];
  const people = homes.map((home) => ({
    amounts: sites.map((site) => gain(home, site)),
    group: (REGIONS.findLast(({ west }) => home[0] >= west) ?? REGIONS[0]).name,
  }));
  const blocks: BlockRecipe[] = [
    { side: "packing", value: EXPOSURE_LIMIT },
    { side: "covering", value: 1 },
  ];
  const example = exampleOf(people, blocks, {
    fields: {
      names,
      rules: [{ name: "licence", sum: names.map(() => 1), atMost: TOTAL_POWER }],
      groups: REGIONS.map(({ name }) => name),
    },
    credit:
      "Postal areas from GeoNames (geonames.org), CC BY 4.0, through vega-datasets. " +
      "The masts and their signals are modelled.",
    wording: {
      people: "homes",
      missed: "unreached or over-exposed",
      solution: "Power of each mast",
      formatValue: (power) => power.toFixed(2),
      loads: {
        covering: "Signal as a share of what a home needs",
        packing: "Signal as a share of the exposure limit",
      },
    },
    map: { masts: sites, borders: borders.map(unpackPlaces), regions: REGIONS },
  });
  return { ...example, homes };
}

export const masts: Story = {
  question: "How strong should each mast be, to reach homes without over-exposing them?",
  summary:
    "Each postal area of the mainland US stands in for a home with a private address. Set " +
    `${Object.keys(MASTS).length} masts so that nearly every home gets the signal it needs, and ` +
    `at most ${EXPOSURE_LIMIT}× that. One rule always holds: their powers add up to at most ${TOTAL_POWER}.`,
  origin: "Real postal areas, modelled signals",
  settings: { tolerance: 0.1 },
  load,
};
