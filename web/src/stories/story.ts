import type { Dataset } from "../dataset.ts";

/** How many private rows an example shows. */
export const SAMPLE_ROWS = 4;

export interface Story {
  question: string;
  summary: string;
  /** A short label for where the rows come from. */
  origin: string;
  /** The tolerance that the story opens with. */
  tolerance: number;
  load(): Dataset | Promise<Dataset>;
}
