// What may leave the page: a result, with the public inputs that explain it. The same object is
// shown, stored and exported. docs/playground.md describes its fields.
import type { Result, SolveOptions } from "private-lp";
import type { PublicInputs, Wording } from "../dataset.ts";
import { formatPercentBound } from "../format.ts";
import { label, listOf, number, oneOf, optional, orNull, record, text } from "../shape.ts";
import type { Shaped } from "../shape.ts";

const VERSION = 2;
/** The chance that the certificate is too low. */
export const BETA = 0.05;

const neighbours = oneOf(["replace", "add-remove"]);
const loss = { epsilon: number, delta: number, rho: number };
const totalShape = record({ ...loss, neighbours, solves: number, limit: number });

/** Version 1 has the same fields, less those that are optional here. */
export const answerShape = record({
  version: oneOf([1, VERSION]),
  kind: oneOf(["packing", "covering", "mixed"]),
  status: oneOf(["solved", "uncertified"]),
  method: text,
  objective: orNull(number),
  violatedAtMost: number,
  rows: number,
  maxViolated: number,
  maxViolatedPerGroup: optional(number),
  tolerance: number,
  beta: number,
  credit: optional(text),
  model: optional(text),
  variables: listOf(record({ name: text, value: number })),
  groups: optional(listOf(record({ name: label, people: number, violatedShareAtMost: number }))),
  privacy: record({
    ...loss,
    rowsPerPerson: number,
    neighbours: optional(neighbours),
    // The CSV export has only a step's name and cost.
    steps: listOf(
      record({ name: text, mechanism: optional(text), count: optional(number), rho: number }),
    ),
  }),
  total: optional(totalShape),
  warnings: listOf(record({ code: text, message: text })),
});

export type Answer = Shaped<typeof answerShape>;
/** All that has been spent on a file. */
export type Total = Shaped<typeof totalShape>;

export function answerOf(
  { kind, fields, credit, statement }: PublicInputs,
  options: SolveOptions,
  result: Result,
  total?: Total,
): Answer {
  const variables = fields.names.map((name, j) => ({ name, value: result.x[j] }));
  const parts = { version: VERSION, kind, credit, model: statement, variables, total, beta: BETA };
  return answerShape({ ...options, ...result, ...parts }, "");
}

export function announcementOf(answer: Answer, { people, missed }: Wording): string {
  const share = `${formatPercentBound(answer.violatedAtMost / answer.rows)} of ${people}`;
  if (answer.status === "solved") return `Solved: at most ${share} ${missed}`;
  const isGroups = answer.violatedAtMost <= answer.maxViolated * answer.rows && answer.groups;
  return `Not certified: up to ${share} may be ${missed}${isGroups ? ", and more of a group than its cap" : ""}`;
}
