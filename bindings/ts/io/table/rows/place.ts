import { quote } from "../../messages.js";
import type { Column } from "../header.js";

/** A cell and where it stands. */
export interface Place {
  line: number;
  column: Column;
  text: string;
}

/** Follows the word "line". */
export function describePlace({ line, column }: Place): string {
  return `${line}, column ${column.index + 1} (${quote(column.name)})`;
}

/** Counts cells of one sort for a warning, and remembers the first. */
export class Tally {
  count = 0;
  first: Place | undefined;

  add(place: Place): void {
    this.count++;
    this.first ??= place;
  }
}
