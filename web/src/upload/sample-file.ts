import { ExampleRandom } from "../stories/random.ts";

const RESIDENTS = 20_000;
const TYPICAL_USE = { water: 11, power: 25, bus: 18, waste: 6 };
const DISTRICTS = ["north", "south", "centre"];

/** A table to try the form with: each generated resident's monthly use and budget. */
export function sampleFile(): File {
  const random = new ExampleRandom(3);
  const lines = Array.from({ length: RESIDENTS }, (_, i) => {
    const use = Object.values(TYPICAL_USE).map((typical) =>
      (typical * random.factor(0.6)).toFixed(1),
    );
    const about = [i + 1, 18 + random.below(70), DISTRICTS[random.below(DISTRICTS.length)]];
    return [...about, ...use, Math.round(200 * random.factor(0.2))].join();
  });
  const header = ["resident", "age", "district", ...Object.keys(TYPICAL_USE), "monthly_budget"];
  return new File([[header.join(), ...lines].join("\n")], "generated-residents.csv");
}
