// Coordinates as small whole-number steps from one place to the next, which compress well.

export type Place = [longitude: number, latitude: number];

/** About a kilometre. */
const STEPS_PER_DEGREE = 100;

export function packPlaces(places: Place[]): number[] {
  const steps = places.flat().map((degrees) => Math.round(degrees * STEPS_PER_DEGREE));
  return steps.map((step, k) => step - (steps[k - 2] ?? 0));
}

export function unpackPlaces(packed: number[]): Place[] {
  const places: Place[] = [];
  for (let k = 0, lon = 0, lat = 0; k < packed.length; k += 2) {
    lon += packed[k];
    lat += packed[k + 1];
    places.push([lon / STEPS_PER_DEGREE, lat / STEPS_PER_DEGREE]);
  }
  return places;
}
