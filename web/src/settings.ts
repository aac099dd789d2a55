// The privacy and accuracy settings, and what they mean as options of the library.
import type { SolveOptions } from "private-lp";
import type { PublicInputs } from "./dataset.ts";
import { oneOf, record, type Shaped } from "./shape.ts";

export const EPSILONS = [0.02, 0.05, 0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 8];
export const SHARES = [
  0.001, 0.002, 0.005, 0.01, 0.02, 0.03, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5,
];
/** The last stop caps nothing. */
export const GROUP_CAPS = [0.01, 0.02, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 1];
export const TOLERANCES = [0, 0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3];

export const settingsShape = record({
  epsilon: oneOf(EPSILONS),
  delta: oneOf<number>([1e-4, 1e-5, 1e-6, 1e-7, 1e-9]),
  share: oneOf(SHARES),
  groupCap: oneOf(GROUP_CAPS),
  tolerance: oneOf(TOLERANCES),
  method: oneOf(["auto", "load-share", "dense-mwu"]),
});
export type Settings = Shaped<typeof settingsShape>;

export const OPENING_SETTINGS: Settings = {
  epsilon: 1,
  delta: 1e-6,
  share: 0.05,
  groupCap: 1,
  tolerance: 0,
  method: "auto",
};

export function optionsFor(inputs: PublicInputs, settings: Settings): SolveOptions {
  const { epsilon, delta, share, groupCap, tolerance, method } = settings;
  return {
    epsilon,
    delta,
    maxViolated: share,
    maxViolatedPerGroup: inputs.fields.groups && groupCap < 1 ? groupCap : undefined,
    headcount: inputs.hidesWhoTookPart ? inputs.people : undefined,
    tolerance,
    method: method === "auto" ? undefined : method,
  };
}
