import { PrivateLpError } from "../../../errors.js";
import type { Warning } from "../../../problem-types.js";
import { allocate } from "../../allocate.js";
import { quote, tooManyEntries } from "../../messages.js";
import type { TableOptions } from "../../types.js";
import type { OpenTable } from "../open-table.js";
import { noRows, type TableRecord } from "../records.js";
import type { Selection } from "../selection.js";
import type { CellReader } from "./cell-reader.js";
import { Items } from "./items.js";
import { mergeByPerson } from "./merge-people.js";
import { RecordLabels } from "./record-labels.js";
import { listRunsOn } from "./row-shape.js";
import { RowStore } from "./row-store.js";
import { defaultMaxEntries, type Rows, type RowsRead } from "./rows.js";

/** Returns a function that gives the items of a record: those of its list, or its only one. */
export function itemReader(
  table: OpenTable,
  selection: Selection,
  items: Items,
): (record: TableRecord) => Iterable<number> {
  const { item, list } = selection;
  const runsOn = listRunsOn(table, selection);
  return ({ cells }) => {
    if (list)
      return items.findAll(cells.slice(list.index, runsOn ? undefined : list.index + 1).join());
    const found = item ? items.find(cells[item.index]?.trim() ?? "") : -1;
    return found < 0 ? [] : [found];
  };
}

/** Rows whose variables are named in cells: one per list of choices, or per person of a long table. */
export class ItemRows implements Rows {
  private readonly items: Items;
  private readonly itemsOf: (record: TableRecord) => Iterable<number>;
  private readonly labels: RecordLabels;
  /** Each entry is a record's number, an item and an amount. */
  private readonly entry = new Float64Array(3);
  private readonly entries = new RowStore(3);
  private readonly maxEntries: number;
  private lastLine = 0;

  constructor(
    private readonly selection: Selection,
    private readonly cells: CellReader,
    options: TableOptions,
    table: OpenTable,
  ) {
    this.items = new Items(options.columns);
    this.itemsOf = itemReader(table, selection, this.items);
    this.labels = new RecordLabels(selection, cells);
    this.maxEntries = options.maxEntries ?? defaultMaxEntries;
  }

  add(record: TableRecord): void {
    const { entry, entries, selection } = this;
    entry[0] = this.labels.count;
    entry[2] = selection.amount ? this.cells.read(record, selection.amount) : 1;
    for (const item of this.itemsOf(record)) {
      entry[1] = item;
      entries.add(entry);
    }
    this.labels.add(record);
    this.lastLine = record.line;
    // Repeats and records of no item take room too, until the people are merged.
    const limit = selection.item ? Math.max(this.maxEntries, defaultMaxEntries) : this.maxEntries;
    if (Math.max(entries.rows, this.labels.count) > limit) throw tooManyEntries(record.line, limit);
  }

  finish(warnings: Warning[]): RowsRead {
    if (this.labels.count === 0) throw noRows();
    const { names, order } = this.items.finish(warnings);
    if (names.length === 0) {
      const message = "No cell names an item. Check `item` or `list`, or pass `columns`.";
      throw new PrivateLpError("parse", message);
    }
    const entries = this.entries.join();
    const perRecord = this.labels.finish();
    this.cells.marks.correct([entries, perRecord.b]);
    const { rowOf, labels } = this.selection.item
      ? mergeByPerson(perRecord)
      : { rowOf: (record: number) => record, labels: perRecord };

    const [rows, cols] = [labels.b.length, names.length];
    if (rows * cols > this.maxEntries) throw tooManyEntries(this.lastLine, this.maxEntries);
    const data = allocate(() => new Float64Array(rows * cols));
    const columnOf = new Uint32Array(cols);
    order.forEach((item, column) => (columnOf[item] = column));
    for (let at = 0; at < entries.length; at += 3) {
      const column = columnOf[entries[at + 1]];
      if ((data[rowOf(entries[at]) * cols + column] += entries[at + 2]) < Infinity) continue;
      const message = `A person's amounts of ${quote(names[column])} add up to more than a double holds. Rescale them.`;
      throw new PrivateLpError("parse", message);
    }
    return { A: { rows, cols, data }, ...labels, names };
  }
}
