// Many private solves of one example, and the exact answers that they are measured against.
import { evaluateNonPrivate, plan, solve, type Method, type Result } from "private-lp";
import { isViolated } from "../charts/loads.ts";
import { kindOf, sizeOf, type Dataset } from "../dataset.ts";
import { optionsFor, type Settings } from "../ui/settings.ts";
import { askHighs } from "./exact.ts";

export const SWEEP_EPSILONS = [0.1, 0.25, 0.5, 1, 2, 4];
export const METHODS: Method[] = ["load-share", "dense-mwu"];

export interface Sweep {
  results: Result[];
  /** How many solves `plan` refused for want of rows. */
  refused: number;
  /** The optimum over all rows. For a mixed problem, the least tolerance that meets them all. */
  exact: number;
  /** The optimum over the rows that the last `load-share` answer meets. */
  exactForServed?: { value: number; epsilon: number };
}

/** Yields the sweep each time that it grows. */
export async function* runSweep(
  dataset: Dataset,
  settings: Settings,
  signal: AbortSignal,
): AsyncGenerator<Sweep> {
  const { problem } = dataset;
  const { tolerance } = settings;
  const question = { problem, cols: dataset.names.length, tolerance, excused: [] };
  const sweep: Sweep = { results: [], refused: 0, exact: await askHighs(question, signal) };
  yield sweep;

  for (const method of METHODS) {
    for (const epsilon of SWEEP_EPSILONS) {
      const options = optionsFor(dataset, { ...settings, method, epsilon });
      const { ok } = await plan(sizeOf(dataset), options);
      if (ok) sweep.results.push(await solve(problem, { ...options, signal }));
      else sweep.refused++;
      yield sweep;
    }
  }

  const kind = kindOf(problem);
  const last = sweep.results.findLast(({ method }) => method === "load-share");
  if (kind === "mixed" || !last) return;
  const { loads } = await evaluateNonPrivate(problem, last.x, { tolerance });
  const excused = [...loads.keys()].filter((i) => isViolated(kind, loads[i], tolerance));
  const value = await askHighs({ ...question, excused }, signal);
  yield { ...sweep, exactForServed: { value, epsilon: last.privacy.epsilon } };
}
