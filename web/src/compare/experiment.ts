import type { Dataset } from "../dataset.ts";
import type { Settings } from "../settings.ts";
import type { Child } from "../ui/dom.ts";

/** Solves an example many times. Yields what to show, each time that there is more. */
export type Experiment = (
  example: Dataset,
  settings: Settings,
  signal: AbortSignal,
) => AsyncGenerator<Child[]>;

/** How many private answers make a spread. */
export const DRAWS = 12;
