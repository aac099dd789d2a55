// Which rows are whose. Names decide, never values.
import { PrivateLpError } from "../../errors.js";
import type { Warning } from "../../problem-types.js";
import { listSome, quote } from "../messages.js";
import type { LinearModel, Row } from "./linear-model.js";
import { nameOf } from "./row-sides.js";

/** Pyomo wraps a name to say which way the row points, and writes a range as r_l_… and r_u_…. */
function authorsName(name: string): string {
  return /^(?:c_[elu]|r_[lu])_(.+)_$/.exec(name)?.[1] ?? name;
}

/** A key that all rows of one person share; undefined for a public row. */
function personIn(name: string, wanted: string | RegExp): string | undefined {
  if (typeof wanted === "string") return name.startsWith(wanted) ? authorsName(name) : undefined;
  const match = wanted.exec(name);
  return match ? (match.groups?.person ?? authorsName(name)) : undefined;
}

/** With the flags g or y, a pattern would remember its last match. */
function stateless(given: string | RegExp): string | RegExp {
  if (typeof given === "string") return given;
  return new RegExp(given.source, given.flags.replace(/[gy]/g, ""));
}

/** Whether a row of this name may be a person's, before the other rows' names are known. */
export function mayBePerson(name: string, given: string | RegExp | undefined): boolean {
  if (given === undefined) return false;
  return [name, authorsName(name)].some((form) => personIn(form, stateless(given)) !== undefined);
}

/** What the rows of one indexed constraint share: "need" for need_7, need(ana) and need[3]. */
function familyOf({ name }: Pick<Row, "name">): string {
  return authorsName(name)
    .replace(/[([].*/, "(")
    .replace(/\d+/g, "0");
}

/** Each row's person, numbered from 0, or -1 if the row is public. */
export function findPeople(
  { rows, objectiveName }: LinearModel,
  given: string | RegExp,
  warnings: Warning[],
): Int32Array {
  const wanted = stateless(given);
  // Pyomo's wrapping comes second, or the prefix "c" would match every row.
  let keys = rows.map(({ name }) => personIn(authorsName(name), wanted));
  if (keys.every((key) => key === undefined)) keys = rows.map(({ name }) => personIn(name, wanted));
  // Both halves of a range are private if either is.
  const byName = new Map<string, string>();
  keys.forEach((key, row) => key !== undefined && byName.set(authorsName(rows[row].name), key));
  const numbers = new Map<string | number, number>();
  const people = Int32Array.from(rows, ({ name }, row) => {
    const key = byName.get(authorsName(name));
    if (key === undefined) return -1;
    const id = name === "" ? row : key;
    if (!numbers.has(id)) numbers.set(id, numbers.size);
    return numbers.get(id) ?? -1;
  });
  if (numbers.size === 0) {
    const names = listSome(rows.map(({ name }) => quote(name))) || "none";
    const message = `\`private\` matches no row, so the model has no people. Give the start of their rows' names, or "" for all rows. The names are: ${names}.`;
    throw new PrivateLpError("invalid-options", message);
  }

  const families = new Set(rows.filter((_, row) => people[row] >= 0).map(familyOf));
  const doubtful = rows.filter(
    (row, at) => people[at] < 0 && (row.name === "" || families.has(familyOf(row))),
  );
  if (doubtful.length > 0) {
    const message = `Taken for public rules, though unnamed or named like people's rows: ${listSome(doubtful.map(nameOf))}. The answer reveals rules, so check that \`private\` matches every person.`;
    warnings.push({ code: "possible-people", message });
  }
  if (objectiveName !== "" && families.has(familyOf({ name: objectiveName }))) {
    const message = `Taken for the objective, which is public, though named like people's rows: ${quote(objectiveName)}. If it is a person, name the objective in OBJNAME.`;
    warnings.push({ code: "possible-people", message });
  }
  return people;
}
