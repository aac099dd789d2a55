// A model in which some rows are people's, and the others public rules.
import { PrivateLpError } from "../../errors.js";
import type { Rule, Warning } from "../../problem-types.js";
import { sortedOrder } from "../names.js";
import type { PrivateModel } from "../types.js";
import { withoutHuge, type LinearModel } from "./linear-model.js";
import { findPeople } from "./people.js";
import {
  kindOfObjective,
  objectiveOf,
  quoteVariables,
  variablesOf,
  warnAboutChanges,
  type Kind,
} from "./public-parts.js";
import {
  impossible,
  orient,
  sides,
  termsOf,
  toConstraints,
  type Block,
  type Side,
} from "./row-sides.js";
import { groupByRow, type SparseRows } from "./sparse-rows.js";

type Blocks = Record<Side, Block & { person: number[] }>;

/** An LP file has no list of variables, and the order in which rows mention them is private. */
export function sortVariables(model: LinearModel): void {
  const others = model.variables.filter(({ costLine }) => costLine === 0);
  const sorted = sortedOrder(others.map(({ name }) => name)).map((index) => others[index]);
  model.restrictTo([...model.variables.filter(({ costLine }) => costLine > 0), ...sorted]);
}

function toRules(model: LinearModel, matrix: SparseRows, people: Int32Array): Rule[] {
  let place = 0;
  return model.rows.flatMap((row, index) => {
    if (people[index] >= 0) return [];
    place++;
    // Not its line, which tells how long the people's rows above it are.
    const name = row.name || `rule ${place}`;
    const { lower, upper } = withoutHuge(row);
    const terms = termsOf(model, matrix, index);
    const excludesZero = lower > 0 || upper < 0;
    if (
      lower > upper ||
      lower === Infinity ||
      upper === -Infinity ||
      (terms.length === 0 && excludesZero)
    ) {
      throw impossible(row);
    }
    if (terms.length === 0 || (lower === -Infinity && upper === Infinity)) return [];
    // Adding 0 turns -0 into 0.
    const limits =
      lower === upper
        ? { equals: lower + 0 }
        : {
            ...(lower > -Infinity && { atLeast: lower + 0 }),
            ...(upper < Infinity && { atMost: upper + 0 }),
          };
    return { name, sum: Object.fromEntries(terms), ...limits };
  });
}

/** Puts each side of a person's row in its block. One that always holds never opens a block. */
function sortRows(model: LinearModel, matrix: SparseRows, people: Int32Array, kind: Kind): Blocks {
  const blocks: Blocks = {
    packing: { rows: [], b: [], person: [] },
    covering: { rows: [], b: [], person: [] },
  };
  people.forEach((person, index) => {
    if (person < 0) return;
    const { isEmpty, ...limits } = orient(model, matrix, index);
    const { lower, upper } = withoutHuge(limits);
    if (upper < Infinity && (!isEmpty || (kind === "packing" && lower <= 0)))
      addRow(blocks.packing, index, upper + 0, person);
    if (lower > 0) addRow(blocks.covering, index, lower, person);
    else if (kind === "covering" && upper === Infinity) addRow(blocks.covering, index, 0, person);
  });
  return blocks;
}

function addRow(block: Blocks[Side], row: number, b: number, person: number): void {
  block.rows.push(row);
  block.b.push(b);
  block.person.push(person);
}

/** The block that the objective pushes against always exists. Any other is up to the rows. */
function warnAboutShape(blocks: Blocks, kind: Kind, warnings: Warning[]): void {
  for (const side of sides) {
    if (side === kind || new Set(blocks[side].person).size !== 1) continue;
    const message = `Only one person has a ${side} row, so the kind of problem, which is public, depends on that person. Check the row's direction, and that it is no public rule.`;
    warnings.push({ code: "shape-from-rows", message });
  }
}

/** Gives people whose rows always hold a row of zeros with b = 0, so that they still count. */
function keepEveryone(blocks: Blocks, kind: Kind, people: Int32Array): void {
  const home = kind !== "mixed" ? kind : blocks.packing.rows.length > 0 ? "packing" : "covering";
  const needsBlock = blocks[home].rows.length === 0;
  const placed = new Set(needsBlock ? [] : sides.flatMap((side) => blocks[side].person));
  for (const person of new Set(people)) {
    if (person >= 0 && !placed.has(person)) addRow(blocks[home], -1, 0, person);
  }
}

function warnAboutNames(model: LinearModel, people: Int32Array, warnings: Warning[]): void {
  const isPublic = model.variables.map(({ costLine, declared }) => costLine > 0 || declared);
  for (let entry = 0; entry < model.entries; entry++) {
    if (people[model.entryRows[entry]] < 0) isPublic[model.entryColumns[entry]] = true;
  }
  const strays = model.variables.filter(({ index }) => !isPublic[index]);
  if (strays.length === 0) return;
  const message = `Only in people's rows and not in the objective, so misspelt, or published because of those people: ${quoteVariables(strays)}. Give every variable a cost, if only 0, or a bound.`;
  warnings.push({ code: "not-in-objective", message });
}

/** `senseHint` is for a file that states no sense, and "" otherwise. */
export function toPrivateProblem(
  model: LinearModel,
  wanted: string | RegExp,
  warnings: Warning[],
  senseHint = "",
): PrivateModel {
  const kind = kindOfObjective(model);
  const people = findPeople(model, wanted, warnings);
  const matrix = groupByRow(model);
  const blocks = sortRows(model, matrix, people, kind);
  const rules = toRules(model, matrix, people);
  const variables = variablesOf(model);
  const filled = sides.filter((side) => blocks[side].rows.length > 0);
  if (senseHint && kind !== "mixed" && filled.length === 1 && filled[0] !== kind) {
    const message = `No person's row limits the objective.${senseHint}`;
    throw new PrivateLpError("invalid-problem", message);
  }
  warnAboutShape(blocks, kind, warnings);
  keepEveryone(blocks, kind, people);
  warnAboutNames(model, people, warnings);
  warnAboutChanges(model, kind, warnings);

  const constraints = sides
    .filter((side) => blocks[side].rows.length > 0)
    .map((side) => [
      side,
      { ...toConstraints(blocks[side], matrix), person: Uint32Array.from(blocks[side].person) },
    ]);
  const integer = model.variables.filter((each) => each.integer).map(({ name }) => name);
  const problem = {
    ...objectiveOf(model, kind),
    ...Object.fromEntries(constraints),
    ...variables,
    ...(rules.length > 0 && { rules }),
    ...(integer.length > 0 && { integer }),
  };
  return { problem, warnings };
}
