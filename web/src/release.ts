// What may leave the page. The public area and the exports are given this and never the dataset,
// so they have no way to reach a private row.
import type { Result, SolveOptions } from "private-lp";
import { kindOf, type Dataset, type Geography, type Wording } from "./dataset.ts";
import { formatPercentBound } from "./format.ts";

export interface PublicInputs {
  kind: ReturnType<typeof kindOf>;
  names: readonly string[];
  wording: Wording;
  headcount: number;
  credit?: string;
  map?: Omit<Geography, "homes">;
}

export interface Release {
  inputs: PublicInputs;
  options: Pick<SolveOptions, "maxViolated" | "tolerance">;
  result: Result;
}

/** The chance that the certificate is too low. */
export const BETA = 0.05;

export function publicInputsOf(dataset: Dataset): PublicInputs {
  const { problem, names, wording, headcount, credit, geography } = dataset;
  const map = geography && { borders: geography.borders, masts: geography.masts };
  return { kind: kindOf(problem), names, wording, headcount, credit, map };
}

export function announcementOf({ inputs: { wording, headcount }, result }: Release): string {
  const share = `${formatPercentBound(result.violatedAtMost / headcount)} of ${wording.people}`;
  return result.status === "solved"
    ? `Solved: at most ${share} ${wording.missed}`
    : `Not certified: up to ${share} may be ${wording.missed}`;
}
