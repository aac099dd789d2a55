import { PrivateLpError } from "../../errors.js";
import type { Warning } from "../../problem-types.js";
import { listSome, quote } from "../messages.js";
import type { ColumnPreview, TableOptions } from "../types.js";
import { foldName } from "./columns.js";
import { hasTotalLabel } from "./totals.js";

/** The part that each column of the file plays. */
export interface Selection {
  variables: ColumnPreview[];
  bound: ColumnPreview | null;
  unread: ColumnPreview[];
}

function quoteNames(columns: readonly ColumnPreview[]): string {
  return listSome(columns.map((column) => quote(column.name)));
}

function find(columns: ColumnPreview[], option: string, wanted: string | number): ColumnPreview {
  const exact = columns.find((column) => column.name === wanted || column.index === wanted);
  if (exact) return exact;
  const folded = typeof wanted === "string" ? foldName(wanted) : null;
  const alike = columns.filter((column) => foldName(column.name) === folded);
  if (alike.length === 1) return alike[0];
  const asked = `\`${option}\` names the column ${typeof wanted === "string" ? quote(wanted) : wanted}`;
  const message =
    alike.length > 1
      ? `${asked}, which could be any of ${quoteNames(alike)}. Spell it exactly, or give its index.`
      : `${asked}, which the file does not have. Use an index from 0 or one of ${quoteNames(columns)}.`;
  throw new PrivateLpError("invalid-options", message);
}

function warnAboutGuesses(open: ColumnPreview[], warnings: Warning[]): void {
  const warn = (code: string, columns: ColumnPreview[], text: (names: string) => string): void => {
    if (columns.length > 0) warnings.push({ code, message: text(quoteNames(columns)) });
  };
  warn(
    "text-column",
    open.filter((column) => column.kind === "text"),
    (names) => `Left out as text: ${names}. Name such columns in \`ignore\` to confirm it.`,
  );
  warn(
    "id-column",
    open.filter((column) => column.kind === "id"),
    (names) =>
      `Left out as ids: ${names}. Name such columns in \`ignore\` to confirm it, or list the variables in \`columns\`.`,
  );
  warn(
    "total-column",
    open.filter((column) => column.kind === "number" && hasTotalLabel([column.name])),
    (names) =>
      `Read as a variable: ${names}. If it adds up other columns, name it in \`ignore\` or \`bound\`.`,
  );
}

/** Applies `bound`, `ignore` and `columns`. */
export function selectColumns(
  columns: ColumnPreview[],
  options: TableOptions,
  warnings: Warning[],
): Selection {
  const bound = options.bound === undefined ? null : find(columns, "bound", options.bound);
  const ignored = new Set(options.ignore?.map((wanted) => find(columns, "ignore", wanted)));
  const listed = options.columns?.map((wanted) => find(columns, "columns", wanted));

  const claimed = new Set<ColumnPreview>();
  for (const column of [...ignored, ...(listed ?? []), ...(bound ? [bound] : [])]) {
    if (claimed.has(column)) {
      const message = `The column ${quote(column.name)} is named twice in \`bound\`, \`ignore\` and \`columns\`. Name it once.`;
      throw new PrivateLpError("invalid-options", message);
    }
    claimed.add(column);
  }

  const open = columns.filter((column) => !claimed.has(column));
  if (!listed) warnAboutGuesses(open, warnings);
  const variables = listed ?? open.filter((column) => column.kind === "number");
  if (variables.length === 0 && (listed || open.length === 0)) {
    const message = "`bound`, `ignore` and `columns` leave no variable. Keep at least one column.";
    throw new PrivateLpError("invalid-options", message);
  }
  if (variables.length === 0) {
    const message = `No column holds amounts, only text or ids: ${quoteNames(open)}. Check \`delimiter\` and \`header\`, or list the variables in \`columns\`.`;
    throw new PrivateLpError("parse", message);
  }
  const read = new Set([...variables, bound]);
  return { variables, bound, unread: columns.filter((column) => !read.has(column)) };
}
