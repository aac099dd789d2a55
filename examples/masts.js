// How much power should each of 32 masts have, so that nearly every postal area gets a signal?
// The areas stand in for people's homes: each is one private row.
import { readFile } from "node:fs/promises";
import { solve } from "private-lp";

const ZIPCODES = new URL("../node_modules/vega-datasets/data/zipcodes.csv", import.meta.url);
const CREDIT = "GeoNames postal codes (geonames.org), CC BY 4.0, through npm vega-datasets";

const LATITUDES = [47, 41, 35, 29];
const LONGITUDES = [-121, -114, -107, -100, -93, -86, -79, -72];
const masts = LATITUDES.flatMap((lat) => LONGITUDES.map((lon) => ({ lat, lon })));

/** The regions of the US Census Bureau. The South has the other states. */
const STATES = {
  Northeast: "CT MA ME NH NJ NY PA RI VT",
  Midwest: "IA IL IN KS MI MN MO ND NE OH SD WI",
  West: "AZ CA CO ID MT NM NV OR UT WA WY",
};
const regions = [...Object.keys(STATES), "South"];
const regionOf = ({ state }) => regions.find((name) => STATES[name]?.includes(state)) ?? "South";

async function readAreas() {
  const lines = (await readFile(ZIPCODES, "utf8")).trim().split("\n").slice(1);
  return lines
    .map((line) => line.split(","))
    .map(([, lat, lon, , state]) => ({ lat: Number(lat), lon: Number(lon), state }))
    .filter(({ lat, lon }) => lat > 24 && lat < 50 && lon > -125 && lon < -66);
}

/** A modelled signal per unit of power, which halves at 150 km. */
function gain(area, mast) {
  const kmPerDegree = 111;
  const north = area.lat - mast.lat;
  const east = (area.lon - mast.lon) * Math.cos((area.lat * Math.PI) / 180);
  return 1 / (1 + ((kmPerDegree * Math.hypot(north, east)) / 150) ** 2);
}

const areas = await readAreas();
const A = areas.map((area) => masts.map((mast) => gain(area, mast)));

const result = await solve(
  {
    minimize: masts.map(() => 1),
    covering: { A, b: 1, group: areas.map(regionOf) },
    groups: regions,
  },
  { epsilon: 1, delta: 1e-6, maxViolated: 0.05 },
);

const { status, x, objective, violatedAtMost, rows, groups, privacy, warnings } = result;
const count = (number) => number.toLocaleString("en-US");
const printRow = (label, cells) =>
  console.log(label.padStart(6) + cells.map((cell) => cell.padStart(7)).join(""));

console.log(`Least mast power that reaches 95% of ${count(rows)} US postal areas`);
console.log(`Data: ${CREDIT}.\nThe masts and their signals are modelled.`);

console.log(`\nAnswer: total power ${objective.toFixed(1)}, by mast`);
const westings = LONGITUDES.map((lon) => `${-lon}°W`);
printRow("", westings);
LATITUDES.forEach((lat, i) => {
  const powers = x.subarray(i * LONGITUDES.length, (i + 1) * LONGITUDES.length);
  const cells = Array.from(powers, (power) => power.toFixed(2));
  printRow(`${lat}°N`, cells);
});

const share = ((100 * violatedAtMost) / rows).toFixed(1);
console.log(`\nCertificate: ${status}`);
console.log(
  `  At most ${count(violatedAtMost)} areas (${share}%) are left out, at 95% confidence.`,
);
for (const { name, people, violatedShareAtMost } of groups) {
  const most = (100 * violatedShareAtMost).toFixed(1);
  console.log(`  ${name.padEnd(10)} at most ${most.padStart(4)}% of about ${count(people)} areas`);
}
console.log(
  "  Those left out are not spread evenly. maxViolatedPerGroup would cap each region's share.",
);
for (const { message } of warnings) console.log(`  Warning: ${message}`);

const { epsilon, delta, rho, steps } = privacy;
console.log(`\nReceipt: epsilon ${epsilon}, delta ${delta}, rho ${rho.toFixed(5)}`);
for (const step of steps) {
  const use = `${step.count} × ${step.mechanism}`;
  console.log(`  ${step.name.padEnd(22)}${use.padEnd(26)}rho ${step.rho.toFixed(5)}`);
}
