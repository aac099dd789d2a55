import { PrivateLpError } from "../../errors.js";
import type { CsrMatrix, Warning } from "../../problem-types.js";
import type { Faults } from "../faults.js";
import { lineError, quote, tooManyEntries } from "../messages.js";
import { splitRecord } from "../table/records.js";
import { columnOf, type Line } from "./sections.js";

const defaultMaxEntries = 2 ** 25;

function listIn(cell: string | undefined): string[] {
  const items = (cell ?? "").split(",").map((item) => item.trim());
  return items.filter((item) => item !== "" && item !== "None");
}

/** The VOTES section. Each line is read on its own, and is one voter or a fault. */
export class Ballots {
  private readonly columns: Map<string, number>;
  private readonly voteAt: number;
  private readonly pointsAt: number;
  private readonly voterAt: number;
  private readonly indptr = [0];
  private readonly indices: number[] = [];
  private readonly voters = new Set<string>();
  private repeatedVoter: string | undefined;
  private firstBlankLine = 0;
  private hasGap = false;

  constructor(
    header: Line,
    projectIds: readonly string[],
    private readonly faults: Faults,
    private readonly maxEntries = defaultMaxEntries,
  ) {
    const cells = (splitRecord(header.text, ";") ?? []).map((cell) => cell.trim().toLowerCase());
    this.columns = new Map(projectIds.map((id, column) => [id, column]));
    this.voteAt = columnOf({ cells, line: header.line }, "vote");
    this.pointsAt = cells.indexOf("points");
    this.voterAt = cells.indexOf("voter_id");
  }

  add(text: string, line: number): void {
    if (text.trim() === "") {
      this.firstBlankLine ||= line;
      return;
    }
    this.hasGap ||= this.firstBlankLine > 0;
    const cells = splitRecord(text, ";");
    if (!cells || cells.length <= this.voteAt) {
      const problem =
        'is no ballot. Close its quotes and write a cell for each column; a blank ballot is "7;".';
      this.faults.add(() => ({ place: `${line}`, text, problem }));
      return;
    }
    for (const column of this.supported(cells, line)) this.indices.push(column);
    if (this.indices.length > this.maxEntries) throw tooManyEntries(line, this.maxEntries);
    this.indptr.push(this.indices.length);
    const voter = cells[this.voterAt]?.trim();
    if (voter && this.voters.has(voter)) this.repeatedVoter ??= voter;
    if (voter) this.voters.add(voter);
  }

  /** `stated` is the file's own count of its ballots, or NaN. */
  finish(stated: number, warnings: Warning[]): CsrMatrix {
    const rows = this.indptr.length - 1;
    if (rows === 0) throw new PrivateLpError("parse", "The file has no ballots. Check the export.");
    // Only the stated count can show that no voter hides in a blank line.
    if (this.firstBlankLine > 0 && (Number.isNaN(stated) ? this.hasGap : rows < stated)) {
      const message =
        'the line is blank, where a voter may be missing. Remove it, or write a blank ballot such as "7;".';
      throw lineError(this.firstBlankLine, message);
    }
    if (!Number.isNaN(stated) && rows !== stated) {
      const message = `The file has ${rows} ballots, but its num_votes is ${stated}. Check that it is whole.`;
      warnings.push({ code: "ballot-count", message });
    }
    if (this.repeatedVoter !== undefined) {
      const message = `The voter_id ${quote(this.repeatedVoter)} repeats, but each ballot was taken for a person. Solve with \`rowsPerPerson\` if one person has several.`;
      warnings.push({ code: "repeated-people", message });
    }
    return {
      rows,
      cols: this.columns.size,
      indptr: Uint32Array.from(this.indptr),
      indices: Uint32Array.from(this.indices),
      data: new Float64Array(this.indices.length).fill(1),
    };
  }

  /** The projects that a ballot names, but for those that it gives no points or fewer. */
  private supported(cells: readonly string[], line: number): number[] {
    const ids = listIn(cells[this.voteAt]);
    const given = listIn(cells[this.pointsAt]);
    const points = given.map(Number);
    if (given.length > 0 && (given.length !== ids.length || points.some(Number.isNaN))) {
      const problem = `is not one number for each of the ${ids.length} projects of the vote. Correct the points.`;
      this.faults.add(() => ({ place: `${line}`, text: cells[this.pointsAt], problem }));
    }
    const columns = new Set<number>();
    ids.forEach((id, at) => {
      const column = this.columns.get(id);
      if (column === undefined) {
        const problem = "is no project_id. Correct the vote, or add the project to PROJECTS.";
        this.faults.add(() => ({ place: `${line}`, text: id, problem }));
      } else if ((points[at] ?? 1) > 0) columns.add(column);
    });
    return [...columns].sort((first, second) => first - second);
  }
}
