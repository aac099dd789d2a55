import type { Answer } from "../answers/answer.ts";
import type { Wording } from "../dataset.ts";
import { formatNumber } from "../format.ts";

export function fileWording(hasObjective: boolean): Wording {
  return {
    people: "people",
    missed: "left out",
    objective: hasObjective ? "Value of the goal" : undefined,
    solution: "What was decided",
    formatValue: formatNumber,
    loads: {
      packing: "Sum as a share of the person’s limit",
      covering: "Sum as a share of the person’s need",
    },
  };
}

/** An export of version 1 counts rows, of which a person may have several. */
export function wordingOfAnswer({ version, objective }: Answer): Wording {
  const wording = fileWording(objective !== null);
  return version === 1 ? { ...wording, people: "rows", missed: "violated" } : wording;
}
