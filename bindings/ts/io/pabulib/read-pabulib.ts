// The format of Pabulib, the library of participatory budgets (Faliszewski et al., IJCAI 2023).
import type { Warning } from "../../problem-types.js";
import { Faults } from "../faults.js";
import { forEachLine } from "../input/text.js";
import { lineError, quote } from "../messages.js";
import { checkOptions, readRules } from "../options.js";
import type { Election, ReadOptions, Source } from "../types.js";
import { Ballots } from "./ballots.js";
import { notPabulib, readMeta, readProjects, type Line, type Projects } from "./sections.js";

/**
 * Reads a Pabulib election of any vote type as the choice of whole projects, within its budget,
 * that reaches the most voters. A voter is reached by any project that their ballot approves, ranks
 * or gives points. Every voter is a row, also with a blank ballot.
 *
 * Rejects with a `PrivateLpError`: `parse`, `invalid-options`, `too-large` or `load-failed`.
 */
export async function readPabulib(source: Source, options: ReadOptions = {}): Promise<Election> {
  checkOptions(options, readRules);
  const warnings: Warning[] = [];
  const faults = new Faults();
  const lines: Record<string, Line[]> = { META: [], PROJECTS: [] };
  let section = "";
  let votes: { projects: Projects; ballots: Ballots } | undefined;

  function addLine(text: string, line: number): void {
    // Once the ballots begin, no voter's line can open another section.
    if (votes) {
      votes.ballots.add(text, line);
      return faults.stopIfHopeless();
    }
    if (/^[\s;]*$/.test(text)) return;
    const heading = /^\s*"?(META|PROJECTS|VOTES)"?[\s;]*$/i.exec(text)?.[1];
    if (heading) section = heading.toUpperCase();
    else if (section === "VOTES") {
      const projects = readProjects(lines.PROJECTS);
      const ballots = new Ballots({ text, line }, projects.ids, faults, options.maxEntries);
      votes = { projects, ballots };
    } else if (section !== "") lines[section].push({ text, line });
    else {
      const message = `expected META, but found ${quote(text)}. Pass the contents of a Pabulib file, or use \`readTable\`.`;
      throw lineError(line, message);
    }
  }

  const textOptions = { ...options, oneKindOfLineEnd: true };
  await faults.during(() => forEachLine(source, textOptions, warnings, addLine));
  if (!votes) throw notPabulib("ballots");
  const { budget, ballots, partBudgets } = readMeta(lines.META);
  const { ids, names, costs } = votes.projects;
  const A = votes.ballots.finish(ballots, warnings);
  if (partBudgets.length > 0) {
    const message = `Only the total budget became a rule, not ${partBudgets.map(quote).join(" or ")}. Add such limits to \`rules\`.`;
    warnings.push({ code: "budgets-ignored", message });
  }
  const covering = { A, b: new Float64Array(A.rows).fill(1) };
  const rules = [{ name: "budget", sum: costs, atMost: budget }];
  return {
    problem: { names, covering, integer: true, upper: 1, rules },
    projectIds: ids,
    warnings,
  };
}
