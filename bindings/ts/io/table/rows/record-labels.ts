import type { TableRecord } from "../records.js";
import type { Selection } from "../selection.js";
import type { CellReader } from "./cell-reader.js";
import { RowStore } from "./row-store.js";
import { ones, type RowsRead } from "./rows.js";

export type Labels = Pick<RowsRead, "b" | "person" | "group">;

/** Collects what each record has beside its entries: a bound, a person and a group. */
export class RecordLabels {
  count = 0;
  private readonly bound = new Float64Array(1);
  private readonly bounds = new RowStore(1);
  private readonly people: string[] = [];
  private readonly groups: string[] = [];

  constructor(
    private readonly selection: Selection,
    private readonly cells: CellReader,
  ) {}

  add(record: TableRecord): void {
    const { bound, person, group } = this.selection;
    this.count++;
    if (bound) {
      this.bound[0] = this.cells.read(record, bound);
      this.bounds.add(this.bound);
    }
    if (person) this.people.push(this.cells.readPerson(record, person));
    if (group) this.groups.push(this.cells.readLabel(record, group));
  }

  finish(): Labels {
    const { bound, person, group } = this.selection;
    return {
      b: bound ? this.bounds.join() : ones(this.count),
      ...(person && { person: this.people }),
      ...(group && { group: this.groups }),
    };
  }
}
