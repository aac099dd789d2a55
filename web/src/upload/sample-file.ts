import { ExampleRandom } from "../stories/random.ts";

const SUBSCRIBERS = 20_000;
const TYPICAL_USE = { Calls: 11, Texts: 9, Data: 12, Roaming: 8 };

/** A table to try the upload with: each generated subscriber's monthly use and budget. */
export function sampleFile(): File {
  const random = new ExampleRandom(3);
  const lines = Array.from({ length: SUBSCRIBERS }, (_, i) => {
    const use = Object.values(TYPICAL_USE).map((typical) =>
      (typical * random.factor(0.6)).toFixed(1),
    );
    return [i + 1, ...use, Math.round(40 * random.factor(0.2))].join();
  });
  const header = ["ID", ...Object.keys(TYPICAL_USE), "Budget"].join();
  return new File([[header, ...lines].join("\n")], "generated-subscribers.csv");
}
