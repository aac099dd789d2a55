import { PrivateLpError } from "../../errors.js";
import type { Warning } from "../../problem-types.js";
import { lineError, quote } from "../messages.js";
import { unsupported, type LinearModel, type Variable } from "./linear-model.js";
import { NameFinder } from "./lp-names.js";
import { readBound, readConstraint, readObjective } from "./lp-statements.js";
import { tokenize, TokenCursor, type Token } from "./lp-tokens.js";
import type { OddWords } from "./odd-words.js";
import { mayBePerson } from "./people.js";

const keywords = {
  constraints: String.raw`subject\s+to|such\s+that|s\.t\.?|st\.?|lazy\s+constraints|user\s+cuts`,
  nonlinear: String.raw`sos|pwlobj|general\s+constraints?|gencons`,
  bounds: "bounds?",
  integers: "generals?|gen|integers?|int",
  binaries: "binary|binaries|bin",
  semicontinuous: "semi-continuous|semis?",
  end: "end",
};
type Keyword = keyof typeof keywords;
type Section = Keyword | "start" | "objective";

const sectionNames = Object.keys(keywords) as Keyword[];
const sectionPattern = new RegExp(
  String.raw`^(?:(${Object.values(keywords).join(")|(")}))(?=[\s:]|$)`,
  "i",
);
const sensePattern = /^(?:(max)|min)(?:imi[sz]e|imum)?(?:\s*:|(?=[\s+-]|$))/i;
const keywordWithColon = new RegExp(String.raw`${sectionPattern.source}\s*:$`, "i");
// A coefficient with its variable, or a sign after a variable: no bound or list of names has these.
const sumPattern = /^[-+]?\s*[\d.]+\s+\p{L}|^[-+]?\s*\p{L}[^\s<>=]*\s+[-+]/u;
// Tokens wait on the heap until their statement ends.
const longestStatement = 4_000_000;

/** Reads CPLEX LP format line by line, holding one statement at a time. */
export class LpParser {
  private readonly names: NameFinder;
  private section: Section = "start";
  private hasStarComment = false;
  /** A line such as "gen:", which the next line shows to be a row's label or a section's heading. */
  private undecided: { text: string; raw: string; line: number } | undefined;
  private tokens: Token[] = [];
  private readonly binaries: Variable[] = [];

  constructor(
    readonly model: LinearModel,
    private readonly words: OddWords,
    private readonly privateRows: string | RegExp | undefined,
  ) {
    this.names = new NameFinder(words);
  }

  addLine(raw: string, line: number): void {
    const comment = raw.indexOf("\\");
    if (comment >= 0) this.readComment(raw.slice(comment + 1), line);
    const text = (comment < 0 ? raw : raw.slice(0, comment)).trim();
    if (text === "") return;
    this.decide(text);
    // PuLP opens with such a comment, and unlike GLPK it does not indent the objective.
    const isPulp = this.hasStarComment && this.section === "objective" && /^[^\s:]+: \S/.test(raw);
    if (isPulp) this.names.writer = "pulp";
    if (this.section === "start") this.readText(this.readSense(text, line), line);
    else if (this.section === "constraints" && keywordWithColon.test(text))
      this.postpone(text, raw, line);
    else this.readText(this.readKeyword(text, raw, line), line);
  }

  finish(warnings: Warning[]): void {
    this.decide("");
    if (this.section === "start") {
      const message = 'The file holds no model. An LP file starts with "Maximize" or "Minimize".';
      throw new PrivateLpError("parse", message);
    }
    this.readStatements();
    for (const variable of this.binaries) {
      variable.lower = Math.max(variable.lower, 0);
      variable.upper = Math.min(variable.upper, 1);
    }
    warnings.push(...this.words.warnings());
    if (this.section !== "end") {
      const message = 'The file has no "End" line. Check that it was not cut short.';
      warnings.push({ code: "missing-end", message });
    }
  }

  private readComment(comment: string, line: number): void {
    if (line === 1) this.hasStarComment = /^\* .* \*\\$/.test(comment);
    if (this.section === "start" && comment.includes("LP format - for model browsing")) {
      this.names.writer = "gurobi";
    }
    // GLPK has no other place for it.
    const constant = Number(/^\* constant term = (\S+) \*/.exec(comment)?.[1]);
    if (this.section === "objective" && Number.isFinite(constant)) this.model.constant += constant;
  }

  /** The next line would decide, which it must not do if it may be a person's. */
  private postpone(text: string, raw: string, line: number): void {
    if (mayBePerson(text.slice(0, -1).trimEnd(), this.privateRows)) {
      const message = `${quote(text)} may be a heading, or the name of a person's row. Remove the colon from a heading, or start the row on the line of its name.`;
      throw lineError(line, message);
    }
    this.undecided = { text, raw, line };
  }

  private decide(next: string): void {
    if (!this.undecided) return;
    const { text, raw, line } = this.undecided;
    this.undecided = undefined;
    const isLabel = /^bound/i.test(text)
      ? sumPattern.test(next)
      : /^[^:]*[-+<>=]/.test(next) && !next.includes(":");
    this.readText(isLabel ? text : this.readKeyword(text, raw, line), line);
  }

  private readText(text: string, line: number): void {
    if (text === "") return;
    if (this.section === "nonlinear") throw unsupported(line, "SOS or general constraints");
    if (this.section === "semicontinuous") throw unsupported(line, "semi-continuous variables");
    if (this.section === "end") {
      throw lineError(line, `${quote(text)} follows "End". Remove one of the two.`);
    }
    tokenize(text, line, this.names, this.tokens);
    if (this.tokens.length > longestStatement) {
      const message = `a statement has more than ${longestStatement} parts. Pass a matrix to \`solve\` instead.`;
      throw lineError(line, message, "too-large");
    }
    if (this.endsStatement()) this.readStatements();
  }

  private readSense(text: string, line: number): string {
    const match = sensePattern.exec(text);
    if (!match) {
      throw lineError(
        line,
        `expected "Maximize" or "Minimize", but found ${quote(text)}. Pass the contents of a CPLEX LP file, in which comments start with a backslash, or use \`readMps\`.`,
      );
    }
    this.model.maximize = match[1] !== undefined;
    this.section = "objective";
    return text.slice(match[0].length);
  }

  /** Opens the section that the line names, if any, and returns the rest of the line. */
  private readKeyword(text: string, raw: string, line: number): string {
    const match = sectionPattern.exec(text);
    if (!match) return text;
    const section = sectionNames[match.findIndex((group, index) => index > 0 && group) - 1];
    const rest = text.slice(match[0].length).trimStart();
    const opensRows = section === "constraints" && this.section === "objective";
    // Rows and variables may be called "bin", "gen" or "end", so the surroundings decide.
    const followsSign = this.tokens.at(-1)?.kind === "sign";
    const isName =
      (!opensRows && /^(?:[<>=+-]|:.|free$)/i.test(rest)) ||
      (!opensRows && rest === ":" && section === "constraints") ||
      (followsSign && this.names.isPublic) ||
      ((followsSign || rest !== "" || /^\s/.test(raw)) &&
        this.isVariable(match[0], line, followsSign));
    if (isName) return text;
    this.readStatements();
    this.section = section;
    this.names.inSums = section === "constraints";
    this.names.isPublic = !(section === "constraints" && this.model.hasPrivateRows);
    return rest.replace(/^:/, "");
  }

  /** A person's row must not turn a heading into a variable. */
  private isVariable(keyword: string, line: number, followsSign: boolean): boolean {
    if (this.model.hasPublicVariable(keyword)) return true;
    if (!followsSign && !this.model.findVariable(keyword)) return false;
    const message = `${quote(keyword)} may be a heading, or the variable that a row names. Rename the variable, or give it a cost, if only 0.`;
    throw lineError(line, message);
  }

  /** Whether the tokens so far are sure to be whole statements. */
  private endsStatement(): boolean {
    if (this.section === "objective") return false;
    if (this.section === "integers" || this.section === "binaries") return true;
    const kindAt = (back: number): string | undefined => this.tokens.at(-back)?.kind;
    const relation = kindAt(2) === "sign" ? 3 : 2;
    return (
      kindAt(1) === "number" && kindAt(relation) === "relation" && kindAt(relation + 1) === "name"
    );
  }

  private readStatements(): void {
    const tokens = new TokenCursor(this.tokens);
    this.tokens = [];
    while (tokens.peek()) {
      if (this.section === "objective") readObjective(tokens, this.model);
      else if (this.section === "constraints") readConstraint(tokens, this.model);
      else if (this.section === "bounds") readBound(tokens, this.model);
      else {
        const { text, line } = tokens.expect("name", "the name of a variable");
        const variable = this.model.variable(text, line);
        variable.integer = variable.declared = true;
        if (this.section === "binaries") this.binaries.push(variable);
      }
    }
  }
}
