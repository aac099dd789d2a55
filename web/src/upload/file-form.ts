// What the forms for tables and for model files have in common.
import type { Problem, Warning } from "private-lp";
import type { Dataset, Wording } from "../dataset.ts";
import { formatNumber } from "../format.ts";

export interface FileForm {
  /** Shown above the messages about the file. */
  readonly preview: HTMLElement;
  readonly controls: HTMLElement;
  /** Reads the file as the form now stands. `undefined` if a field has been marked as wrong. */
  read(signal: AbortSignal, onProgress: (share: number) => void): Promise<Reading | undefined>;
}

export interface Reading {
  dataset: Dataset;
  /** They quote the file, so they stay in the private area. */
  warnings: Warning[];
}

export function wordingFor({ maximize, minimize }: Problem): Wording {
  return {
    people: "rows",
    missed: "violated",
    objective: (maximize && "Total value") ?? (minimize && "Total cost"),
    solution: "Value of each variable",
    formatValue: formatNumber,
    loads: {
      packing: "Load as a share of the row's limit",
      covering: "Load as a share of the row's need",
    },
  };
}
