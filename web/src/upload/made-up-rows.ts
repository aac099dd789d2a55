// A problem of the same size, bounds and rules as the user's. It is made from public inputs alone.
import type { AnyProblem } from "private-lp";
import { at, isYesOrNo, SIDES, type PublicFields, type PublicInputs } from "../dataset.ts";
import { ExampleRandom } from "../stories/random.ts";

/** Keeps a wide problem small: like real ones, a made-up person uses only some variables. */
const MOST_ENTRIES_IN_A_ROW = 12;
/** A made-up voter picks about this many things. */
const PICKS = 4;
/** Limits and needs as multiples of a person's sum at the typical values. */
const BOUND_FACTORS = { packing: 1.5, covering: 0.5 };

/** A value that each variable's bounds allow. The made-up limits and needs bite near it. */
function typicalValues({ names, lower = 0, upper = Infinity }: PublicFields): number[] {
  return names.map((_, j) =>
    at(upper, j) < Infinity ? (at(lower, j) + at(upper, j)) / 2 : 2 * at(lower, j) || 10,
  );
}

export function madeUpProblem({ kind, fields, people, byPerson }: PublicInputs): AnyProblem {
  const random = new ExampleRandom(4);
  const cols = fields.names.length;
  const typical = typicalValues(fields);
  const areBallots = kind === "covering" && isYesOrNo(fields);
  const entries = Math.min(cols, areBallots ? PICKS : MOST_ENTRIES_IN_A_ROW);
  const [indptr, indices, data]: number[][] = [[0], [], []];
  const sums = new Float64Array(people);
  // Squaring makes the first things the more popular.
  const pick = (): number => Math.floor(cols * random.uniform() ** 2);
  for (let i = 0; i < people; i++) {
    const usesAll = entries === cols && !areBallots;
    const used = Array.from({ length: entries }, (_, j) => (usesAll ? j : pick()));
    for (const j of new Set(used)) {
      indices.push(j);
      data.push(areBallots ? 1 : random.factor(0.5));
      sums[i] += typical[j];
    }
    indptr.push(data.length);
  }
  const { groups } = fields;
  const rows = {
    A: { rows: people, cols, indptr, indices, data },
    person: byPerson ? Array.from(sums.keys()) : undefined,
    group: groups && Array.from(sums.keys(), (i) => groups[i % groups.length]),
  };
  const blocks = SIDES.filter((side) => kind === side || kind === "mixed").map((side) => {
    const b = areBallots ? 1 : sums.map((sum) => sum * BOUND_FACTORS[side] * random.factor(0.1));
    return [side, { ...rows, b }];
  });
  return { ...fields, ...Object.fromEntries(blocks) };
}
