// Serves `virtual:geography`: the 2.6 MB of postal areas and borders in vega-datasets, cut down to
// the coordinates that the mast story draws.
import { readFile } from "node:fs/promises";
import type { Plugin } from "vite";
import { packPlaces, type Place } from "../src/stories/places.ts";

const MODULE = "virtual:geography";
const DATA = new URL("../../node_modules/vega-datasets/data/", import.meta.url);

interface Topology {
  transform: { scale: [number, number]; translate: [number, number] };
  arcs: [number, number][][];
  objects: { states: { geometries: { arcs?: (number[] | number[][])[] }[] } };
}

const onMainland = ([lon, lat]: Place): boolean => lat > 24 && lat < 50 && lon > -125 && lon < -66;

async function readPostalAreas(): Promise<Place[]> {
  const lines = (await readFile(new URL("zipcodes.csv", DATA), "utf8")).trim().split("\n");
  return lines
    .slice(1)
    .map((line): Place => {
      const [, lat, lon] = line.split(",");
      return [Number(lon), Number(lat)];
    })
    .filter(onMainland)
    .sort((a, b) => a[0] - b[0]);
}

/** Each border once. TopoJSON stores an arc as steps, and refers to it in reverse as ~index. */
async function readStateBorders(): Promise<Place[][]> {
  const text = await readFile(new URL("us-10m.json", DATA), "utf8");
  const { transform, arcs, objects } = JSON.parse(text) as Topology;
  const { scale, translate } = transform;
  const used = objects.states.geometries.flatMap((state) => state.arcs?.flat(2) ?? []);
  return [...new Set(used.map((index) => (index < 0 ? ~index : index)))]
    .map((index) => {
      let [x, y] = [0, 0];
      return arcs[index].map(([dx, dy]): Place => {
        [x, y] = [x + dx, y + dy];
        return [x * scale[0] + translate[0], y * scale[1] + translate[1]];
      });
    })
    .filter((border) => border.every(onMainland));
}

export function geography(): Plugin {
  return {
    name: "geography",
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : undefined),
    async load(id) {
      if (id !== `\0${MODULE}`) return undefined;
      const postalAreas = packPlaces(await readPostalAreas());
      const borders = (await readStateBorders()).map(packPlaces);
      return `export const postalAreas = ${JSON.stringify(postalAreas)};
export const borders = ${JSON.stringify(borders)};`;
    },
  };
}
