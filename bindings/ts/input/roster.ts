// Numbers the people and groups of a problem, from the ids and labels of its rows.
import type { Side } from "../core/module.js";
import { nextSlice, sliceIsOver } from "../core/time-slice.js";
import { PrivateLpError } from "../errors.js";
import type { Block } from "./block.js";
import { invalidProblem } from "./lists.js";
import { describe, mismatch } from "./values.js";

type Key = string | number;

/** For each row of a block, the index of its person and of its group, where there are such. */
export interface RowOwners {
  people?: Uint32Array;
  groups?: Uint8Array;
}

export interface Roster extends Partial<Record<Side, RowOwners>> {
  /** The number of people, or 0 if no row has an id. */
  people: number;
}

/** A Map holds no more in V8. */
const MOST_IDS = 2 ** 24 - 1;
const ROWS_PER_CHECK = 2 ** 14;
const NO_GROUP = 255;

/** 7 and "7" are one key, since one block may come from a file and the other from a program. */
function keyOf(value: unknown): Key | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? value : undefined;
  if (typeof value === "bigint") return keyOf(String(value));
  if (typeof value !== "string") return undefined;
  const number = Number(value);
  return Number.isFinite(number) && String(number) === value ? number : value;
}

/** The public list of labels, checked. */
export function readLabels(groups: unknown): Key[] {
  if (!Array.isArray(groups) || groups.length === 0) {
    throw mismatch(
      "invalid-problem",
      "groups",
      "an array of the labels that `group` may hold",
      groups,
    );
  }
  const seen = new Set<Key>();
  return Array.from(groups, (label: unknown, k) => {
    const key = typeof label === "bigint" ? undefined : keyOf(label);
    if (key === undefined)
      throw mismatch("invalid-problem", `groups[${k}]`, "a string or a number", label);
    if (seen.has(key))
      throw invalidProblem(`groups[${k}] is ${describe(label)} again. List each label once.`);
    seen.add(key);
    return label as Key;
  });
}

async function forEachRow(
  rows: number,
  signal: AbortSignal | undefined,
  visit: (row: number) => void,
): Promise<void> {
  for (let first = 0; first < rows; first += ROWS_PER_CHECK) {
    const end = Math.min(rows, first + ROWS_PER_CHECK);
    for (let row = first; row < end; row++) visit(row);
    if (sliceIsOver()) await nextSlice();
    if (signal?.aborted) throw signal.reason;
  }
}

/** A row of a block with no `person` is a person of its own. */
async function numberPeople(blocks: Block[], roster: Roster, signal?: AbortSignal): Promise<void> {
  const indices = new Map<Key, number>();
  const indexOf = (id: unknown, side: Side, row: number): number => {
    const key = id === "" ? undefined : keyOf(id);
    if (key === undefined) {
      throw mismatch(
        "invalid-problem",
        `${side}.person of row ${row}`,
        "an id: a string or a finite number",
        id,
      );
    }
    const known = indices.get(key);
    if (known !== undefined) return known;
    if (indices.size === MOST_IDS) {
      const message = `The problem has over ${MOST_IDS} ids. Solve on a random sample of the people.`;
      throw new PrivateLpError("too-large", message);
    }
    indices.set(key, roster.people);
    return roster.people++;
  };
  for (const { side, matrix, person } of blocks) {
    const people = new Uint32Array(matrix.rows);
    roster[side] = { people };
    await forEachRow(matrix.rows, signal, (row) => {
      if (!person) people[row] = roster.people++;
      else if (row > 0 && person[row] === person[row - 1]) people[row] = people[row - 1];
      else people[row] = indexOf(person[row], side, row);
    });
  }
}

/** Blocks with labels come first, so that a person's rows in the other block can take theirs. */
async function numberGroups(
  blocks: Block[],
  labels: Key[],
  roster: Roster,
  signal?: AbortSignal,
): Promise<void> {
  const indices = new Map(labels.map((label, k) => [keyOf(label), k]));
  const groupOfPerson = new Uint8Array(roster.people).fill(NO_GROUP);
  for (const { side, matrix, group, person } of blocks[0].group ? blocks : [...blocks].reverse()) {
    const groups = new Uint8Array(matrix.rows);
    const { people } = (roster[side] = { ...roster[side], groups });
    await forEachRow(matrix.rows, signal, (row) => {
      const known = people ? groupOfPerson[people[row]] : NO_GROUP;
      const index = group ? indices.get(keyOf(group[row])) : known;
      if (index === undefined) {
        throw invalidProblem(
          `${side}.group of row ${row} is ${describe(group?.[row])}, which is not in groups. ` +
            "Correct it, or add the label to groups.",
        );
      }
      if (index === NO_GROUP) {
        throw invalidProblem(
          `${side} row ${row} belongs to no group. Give ${side}.group, with one label per row.`,
        );
      }
      if (known !== NO_GROUP && known !== index) {
        throw invalidProblem(
          `${side} row ${row} puts the person ${JSON.stringify(String(person?.[row]))} in the group ` +
            `"${labels[index]}", and an earlier row in "${labels[known]}". Give each person one group.`,
        );
      }
      groups[row] = index;
      if (people) groupOfPerson[people[row]] = index;
    });
  }
}

export async function readRoster(
  blocks: Block[],
  labels: Key[] | undefined,
  signal?: AbortSignal,
): Promise<Roster> {
  const roster: Roster = { people: 0 };
  if (blocks.some(({ person }) => person)) await numberPeople(blocks, roster, signal);
  if (labels) await numberGroups(blocks, labels, roster, signal);
  return roster;
}
