// The META and PROJECTS sections of a Pabulib file, which describe the election.
import { PrivateLpError } from "../../errors.js";
import { lineError, quote } from "../messages.js";
import { makeUnique, sortedOrder, tidyName } from "../names.js";
import { readAmount } from "../table/numbers.js";
import { splitRecord, type TableRecord } from "../table/records.js";

export interface Line {
  text: string;
  line: number;
}

export interface Projects {
  ids: string[];
  names: string[];
  costs: number[];
}

// A description may run over several lines, but a quote that is never closed is just a character.
const longestRecord = 100;
const voteTypes = ["approval", "choose-1", "cumulative", "scoring", "ordinal"];

export function notPabulib(lack: string): PrivateLpError {
  const message = `The file has no ${lack}. A Pabulib file has the sections META, PROJECTS and VOTES, with semicolons between cells.`;
  return new PrivateLpError("parse", message);
}

function toRecords(lines: readonly Line[]): TableRecord[] {
  const records: TableRecord[] = [];
  for (let at = 0; at < lines.length;) {
    const { text, line } = lines[at];
    let cells = splitRecord(text, ";");
    let end = at + 1;
    for (let joined = text; !cells && end < Math.min(lines.length, at + longestRecord); end++) {
      cells = splitRecord((joined += `\n${lines[end].text}`), ";");
    }
    at = cells ? end : at + 1;
    records.push({ cells: (cells ?? text.split(";")).map((cell) => cell.trim()), line });
  }
  return records;
}

/** The place of a column in a section's header. */
export function columnOf({ cells, line }: TableRecord, name: string): number {
  const index = cells.findIndex((cell) => cell.trim().toLowerCase() === name);
  if (index >= 0) return index;
  throw lineError(line, `the header has no column "${name}". Add it, between semicolons.`);
}

/** Some cities write a decimal comma. Thousands are never grouped, so 1,234 could be a slip. */
function readMoney(text: string, line: number, what: string): number {
  const readings = readAmount(text);
  const value = Number.isNaN(readings["."]) ? readings[","] : readings["."];
  if (value >= 0 && value < Infinity && !/^\d{1,3},\d{3}$/.test(text)) return value;
  throw lineError(line, `${what} is ${quote(text)}. Write it as a plain number, such as 1500.5.`);
}

export interface Meta {
  budget: number;
  /** `num_votes`, or NaN. */
  ballots: number;
  /** The keys that limit spending by category or neighbourhood. */
  partBudgets: string[];
}

export function readMeta(lines: readonly Line[]): Meta {
  const entries = new Map(
    toRecords(lines).map(({ cells, line }) => [
      cells[0].toLowerCase(),
      { text: cells[1] ?? "", line },
    ]),
  );
  const [budget, type] = [entries.get("budget"), entries.get("vote_type")];
  if (!budget) throw notPabulib('"budget" in META');
  if (type && !voteTypes.includes(type.text.toLowerCase())) {
    throw lineError(
      type.line,
      `the vote_type ${quote(type.text)} is unknown. Write one of ${voteTypes.join(", ")}.`,
    );
  }
  return {
    budget: readMoney(budget.text, budget.line, "the budget"),
    ballots: Number(entries.get("num_votes")?.text || NaN),
    partBudgets: [...entries.keys()].filter((key) => key.startsWith("budget_per_")),
  };
}

/** Sorted by id, because Pabulib lists projects by their number of votes, which is private. */
export function readProjects(lines: readonly Line[]): Projects {
  const [header, ...records] = toRecords(lines);
  if (records.length === 0) throw notPabulib("projects");
  const [idAt, costAt] = [columnOf(header, "project_id"), columnOf(header, "cost")];
  const nameAt = header.cells.findIndex((cell) => cell.toLowerCase() === "name");
  const seen = new Set<string>();
  const copies = new Map<string, number>();
  const listed = records.map(({ cells, line }) => {
    const id = cells[idAt] ?? "";
    if (id === "" || seen.has(id)) {
      throw lineError(
        line,
        `the project_id ${quote(id)} is empty or came before. Give each project its own.`,
      );
    }
    seen.add(id);
    const name = tidyName(cells[nameAt] ?? "") || id;
    copies.set(name, (copies.get(name) ?? 0) + 1);
    return {
      id,
      name,
      cost: readMoney(cells[costAt] ?? "", line, `the cost of project ${quote(id)}`),
    };
  });
  const projects = sortedOrder([...seen]).map((index) => listed[index]);
  return {
    ids: projects.map(({ id }) => id),
    names: makeUnique(
      projects.map(({ id, name }) => (copies.get(name) === 1 ? name : `${name} (${id})`)),
    ),
    costs: projects.map(({ cost }) => cost),
  };
}
