// How to get from a file to a problem. It holds only public inputs. The page follows it, and the
// copied program is printed from it, so the two cannot drift apart.
import type { AnyProblem } from "private-lp";
import type { MpsOptions, PrivateRows, Table, TableOptions } from "private-lp/io";
import type { PublicFields, Side } from "../dataset.ts";

export interface BlockRecipe {
  side: Side;
  /** The column of each person's bound. */
  column?: string | number;
  /** Or one bound for everyone. */
  value?: number;
}

export interface TableRecipe {
  reader: "readTable";
  /** For a workbook: the sheet, counted from 1. */
  sheet?: number;
  options: TableOptions;
  blocks: BlockRecipe[];
  fields: PublicFields;
}

export interface ModelRecipe {
  reader: "readLp" | "readMps" | "readPabulib";
  options: Partial<MpsOptions & PrivateRows>;
  /** Added to the file's own. */
  rules: NonNullable<PublicFields["rules"]>;
}

export type Recipe = TableRecipe | ModelRecipe;

export type Rows = Pick<Table, "A" | "b" | "person" | "group">;

/** `tables` has one reading for each of the recipe's blocks. */
export function assemble({ blocks, fields }: TableRecipe, tables: Rows[]): AnyProblem {
  const entries = blocks.map(({ side, value }, k) => {
    const { A, b, person, group } = tables[k];
    // A line that is in both blocks is still one person.
    const ids = person ?? (blocks.length > 1 ? Array.from(b.keys()) : undefined);
    return [side, { A, b: value ?? b, person: ids, group }];
  });
  return { ...fields, ...Object.fromEntries(entries) };
}
