import { PrivateLpError } from "../../errors.js";
import { listSome, quote } from "../messages.js";
import { foldName } from "../names.js";
import type { TableOptions } from "../types.js";
import type { Column } from "./header.js";

const roles = ["bound", "person", "group", "item", "amount", "list"] as const;

/** The part that the options give each column of the file. */
export interface Selection extends Partial<Record<(typeof roles)[number], Column>> {
  /** None if the variables are the items of a long table or the choices of a list. */
  variables: Column[];
  /** The columns that no option names. */
  open: Column[];
  /** The columns whose cells are not read as amounts. */
  unread: Column[];
}

/** Whether the variables are named in cells, so that `columns` lists items and not columns. */
export function hasItems({ item, list }: TableOptions): boolean {
  return item !== undefined || list !== undefined;
}

/** Every column of the file that an option names. */
export function namedColumns(options: TableOptions): (string | number)[] {
  const variables = hasItems(options) ? [] : (options.columns ?? []);
  return [...variables, ...(options.ignore ?? []), ...roles.flatMap((role) => options[role] ?? [])];
}

export function quoteNames(columns: readonly Column[]): string {
  return listSome(columns.map((column) => quote(column.name)));
}

function find(columns: Column[], option: string, wanted: string | number): Column {
  const exact = columns.find((column) => column.name === wanted || column.index === wanted);
  if (exact) return exact;
  const folded = typeof wanted === "string" ? foldName(wanted) : null;
  const fits = (name: string): boolean => foldName(name) === folded;
  const named = columns.filter((column) => fits(column.name));
  const alike = named.length > 0 ? named : columns.filter(({ aliases }) => aliases?.some(fits));
  if (alike.length === 1) return alike[0];
  const asked = `\`${option}\` names the column ${typeof wanted === "string" ? quote(wanted) : wanted}`;
  const message =
    alike.length > 1
      ? `${asked}, which could be any of ${quoteNames(alike)}. Spell it exactly, or give its index.`
      : `${asked}, which the file does not have. Use an index from 0 or one of ${quoteNames(columns)}, and check \`header\` and \`delimiter\`.`;
  throw new PrivateLpError("invalid-options", message);
}

/** Without `columns`, the variables are the columns of numbers that no option names. */
export function selectColumns(columns: Column[], options: TableOptions): Selection {
  const claimed = new Set<Column>();
  const claim = (column: Column): Column => {
    if (claimed.has(column)) {
      const message = `The column ${quote(column.name)} is named twice in \`columns\`, \`ignore\`, \`bound\` and the like. Name it once.`;
      throw new PrivateLpError("invalid-options", message);
    }
    claimed.add(column);
    return column;
  };

  new Set(options.ignore?.map((wanted) => find(columns, "ignore", wanted))).forEach(claim);
  const byRole: Partial<Selection> = {};
  for (const role of roles) {
    const wanted = options[role];
    if (wanted !== undefined) byRole[role] = claim(find(columns, role, wanted));
  }
  const listed = (hasItems(options) ? [] : options.columns)
    ?.map((wanted) => find(columns, "columns", wanted))
    // A preview's `columns` hold every column of numbers, so that `bound` can be added to them.
    .filter((column) => !(options.strict && claimed.has(column)))
    .map(claim);

  const open = columns.filter((column) => !claimed.has(column));
  const variables = listed ?? open.filter((column) => column.kind === "number");
  const read = new Set([...variables, byRole.bound, byRole.amount]);
  return { ...byRole, variables, open, unread: columns.filter((column) => !read.has(column)) };
}

export function requireVariables({ variables, open }: Selection, options: TableOptions): void {
  if (hasItems(options) ? options.columns?.length !== 0 : variables.length > 0) return;
  if (options.columns || open.length === 0) {
    const message = "`bound`, `ignore` and `columns` leave no variable. Keep at least one column.";
    throw new PrivateLpError("invalid-options", message);
  }
  const message = `No column holds amounts, only text or ids: ${quoteNames(open)}. Check \`delimiter\` and \`header\`, or list the variables in \`columns\`. If a cell or a line lists a person's choices, as a basket does, name its column in \`list\`. If a mark such as x stands for 1, pass it as \`tick\`.`;
  throw new PrivateLpError("parse", message);
}
