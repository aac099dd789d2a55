import { PrivateLpError } from "../../../errors.js";
import { quote } from "../../messages.js";
import { sortedOrder } from "../../names.js";
import type { Labels } from "./record-labels.js";

/**
 * Gives each person of a long table one row. They are sorted by id, so that where one person's
 * records stand cannot move anyone else. A bound or a group may be left blank on some records.
 */
export function mergeByPerson({ b, person = [], group }: Labels): {
  rowOf: (record: number) => number;
  labels: Labels;
} {
  const ids = [...new Set(person)];
  const people = sortedOrder(ids).map((index) => ids[index]);
  const rows = new Map(people.map((id, row) => [id, row]));
  const rowOfRecord = Uint32Array.from(person, (id) => rows.get(id) ?? 0);

  function merge<Value>(option: string, values: ArrayLike<Value>, blank: Value): Value[] {
    const merged = people.map(() => blank);
    rowOfRecord.forEach((row, record) => {
      const [earlier, value] = [merged[row], values[record]];
      if (earlier === blank) merged[row] = value;
      else if (value !== blank && value !== earlier) {
        const message = `The person ${quote(people[row])} has both ${quote(String(earlier))} and ${quote(String(value))} as \`${option}\`. Give all of a person's records the same one.`;
        throw new PrivateLpError("parse", message);
      }
    });
    return merged;
  }

  return {
    rowOf: (record) => rowOfRecord[record],
    labels: {
      b: Float64Array.from(merge("bound", b, 0)),
      person: people,
      ...(group && { group: merge("group", group, "") }),
    },
  };
}
