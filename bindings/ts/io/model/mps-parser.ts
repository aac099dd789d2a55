import { PrivateLpError } from "../../errors.js";
import type { Warning } from "../../problem-types.js";
import { lineError, listSome, quote } from "../messages.js";
import { asLimit, unsupported, type LinearModel, type Variable } from "./linear-model.js";
import { interpret, withoutCardNumber } from "./mps-fields.js";
import {
  applyBound,
  limitsOf,
  parseBound,
  parseRow,
  parseRowValues,
  type MpsRow,
} from "./mps-records.js";

// These three may carry their value on the same line.
const openingSection = /^(?:NAME|OBJSEN(?:SE)?|OBJNAME)$/;
const dataSection = /^(?:ROWS|LAZYCONS|USERCUTS|COLUMNS|RHS|RANGES|BOUNDS|ENDATA)$/;
const nonlinearSection =
  /^(?:QUADOBJ|QMATRIX|QSECTION|QCMATRIX|CSECTION|SOS|SETS|INDICATORS|PWLOBJ|GENCONS)$/;

/** Reads fixed and free MPS format line by line. */
export class MpsParser {
  statesSense = false;
  private section = "";
  private readonly rows = new Map<string, MpsRow>();
  private objectiveName: string | undefined;
  private objective: MpsRow | undefined;
  private column: Variable | undefined;
  private inIntegerBlock = false;
  private hasCardNumbers = false;
  /** A file may offer several sets of RHS, RANGES or BOUNDS, of which the first counts. */
  private readonly chosenSets = new Map<string, string>();
  private readonly ignoredSets = new Map<string, string>();

  constructor(private readonly model: LinearModel) {}

  addLine(raw: string, line: number): void {
    const card = withoutCardNumber(raw);
    // Free format may have data that far right, but not after the name of a section.
    this.hasCardNumbers ||= card !== null && /^(?:OBJSENSE|OBJNAME|ROWS)$/.test(card);
    const text = this.hasCardNumbers ? (card ?? raw) : raw;
    const trimmed = text.trim();
    if (text.startsWith("*")) {
      // PuLP states the sense only in this comment.
      const sense = /^\*SENSE:(M(?:ax|in)imize)$/i.exec(trimmed);
      if (sense && !this.statesSense) this.readSense(sense[1], line);
      return;
    }
    if (trimmed === "") return;
    const fields = trimmed.split(/\s+/);
    if (this.section === "ENDATA") {
      // Anything may follow, but the oldest form of a quadratic objective is part of the model.
      if (/^Q(?:UADOBJ|MATRIX|SECTION)$/.test(fields[0]))
        throw unsupported(line, "quadratic terms");
      return;
    }
    if (!this.opensSection(text, fields, line)) this.readData(text, fields, line);
  }

  finish(warnings: Warning[]): void {
    if (this.section !== "ENDATA") {
      const message =
        "The file ends before ENDATA. Check that it is an MPS file and was not cut short.";
      throw new PrivateLpError("parse", message);
    }
    if (this.objectiveName !== undefined && !this.objective) {
      const message = `OBJNAME names ${quote(this.objectiveName)}, which is no row of type N. Correct it, and put it above ROWS.`;
      throw new PrivateLpError("parse", message);
    }
    const freeRows: string[] = [];
    for (const row of this.rows.values()) {
      const target = this.model.rows[row.index];
      if (target) [target.lower, target.upper] = limitsOf(row);
      if (row.type === "N" && row !== this.objective) freeRows.push(quote(row.name));
    }
    if (this.objectiveName === undefined) this.model.objectiveName = this.objective?.name ?? "";
    // The right-hand side of the objective is its constant, moved across.
    this.model.constant = 0 - (this.objective?.rhs ?? 0);

    const unbounded = this.model.variables.filter((each) => each.integer && each.boundLine === 0);
    for (const variable of unbounded) variable.upper = 1;
    const warn = (code: string, opening: string, names: string[]): void => {
      if (names.length > 0) warnings.push({ code, message: `${opening}: ${listSome(names)}.` });
    };
    warn(
      "assumed-binary",
      "Solvers differ on integer columns with no bounds. These got the upper bound 1, which a line in BOUNDS would change",
      unbounded.map((variable) => quote(variable.name)),
    );
    warn("rows-dropped", "Left out as further rows of type N, which limit nothing", freeRows);
    warn("sets-ignored", "Only the first set of a section counts. Left out", [
      ...this.ignoredSets.values(),
    ]);
  }

  private opensSection(text: string, fields: string[], line: number): boolean {
    const word = fields[0].toUpperCase();
    const isAlone = fields.length === 1;
    const isFlush = !/^\s/.test(text);
    // Free format lets data start in column 1 too, under names such as RHS or "name".
    if (nonlinearSection.test(word) && (isAlone || (isFlush && /^(?:Q|CS)/.test(word)))) {
      throw unsupported(line, `${word} section`);
    }
    const isLateSense = isFlush && word !== "NAME" && fields.length <= 2;
    const opens = openingSection.test(word) && (this.rows.size === 0 || isLateSense);
    if (!opens && !(isAlone && dataSection.test(word))) return false;
    this.section = word;
    if (!isAlone && word !== "NAME") this.readData(text, fields.slice(1), line);
    return true;
  }

  private readData(text: string, fields: string[], line: number): void {
    switch (this.section) {
      case "OBJSEN":
      case "OBJSENSE":
        return this.readSense(fields.join(" "), line);
      case "OBJNAME":
        this.objectiveName = fields.join(" ");
        if (this.objective?.name !== this.objectiveName) this.objective = undefined;
        return;
      case "ROWS":
      case "LAZYCONS":
      case "USERCUTS":
        return this.readRow(text, fields, line);
      case "COLUMNS":
        return this.readColumn(text, fields, line);
      case "RHS":
      case "RANGES":
        return this.readSides(text, fields, line);
      case "BOUNDS":
        return this.readBound(text, fields, line);
      default:
        throw lineError(
          line,
          `expected a section such as NAME or ROWS, but found ${quote(text.trim())}. Pass the contents of an MPS file, in which comments start with *, or use \`readLp\`.`,
        );
    }
  }

  private readSense(word: string, line: number): void {
    if (!/^(?:max|min)(?:imi[sz]e)?$/i.test(word)) {
      throw lineError(line, `expected MAX or MIN, but found ${quote(word)}.`);
    }
    this.model.maximize = /^max/i.test(word);
    this.statesSense = true;
  }

  private readRow(text: string, fields: string[], line: number): void {
    const { type, name } = interpret(text, fields, line, parseRow);
    if (this.rows.has(name)) {
      throw lineError(line, `there is already a row ${quote(name)}. Rename one of them.`);
    }
    this.model.checkRoom(line, this.rows.size);
    const isObjective = type === "N" && !this.objective && (this.objectiveName ?? name) === name;
    // A person whose row limits nothing still counts.
    const isKept = type !== "N" || (this.model.hasPrivateRows && !isObjective);
    const index = isKept ? this.model.addRow({ name, line, lower: 0, upper: 0 }) : -1;
    const row = { name, type, index, rhs: undefined, range: undefined, lastColumn: undefined };
    this.rows.set(name, row);
    if (isObjective) this.objective = row;
  }

  private readColumn(text: string, fields: string[], line: number): void {
    if (fields.at(-2)?.toUpperCase() === "'MARKER'") {
      const marker = fields[fields.length - 1].toUpperCase();
      if (marker.startsWith("'SOS")) throw unsupported(line, "SOS constraints");
      if (marker !== "'INTORG'" && marker !== "'INTEND'") {
        throw lineError(line, `expected 'INTORG' or 'INTEND', but found ${quote(marker)}.`);
      }
      this.inIntegerBlock = marker === "'INTORG'";
      return;
    }
    // In fixed format, a blank name continues the column.
    const continued = /^ {12}/.test(text) ? this.column?.name : undefined;
    const { owner: named, values } = interpret(text, fields, line, (tried) =>
      parseRowValues(tried, this.rows, continued === undefined),
    );
    const owner = named || (continued ?? "");
    if (owner !== this.column?.name) {
      // Solvers disagree on whether this continues the column or starts another.
      if (this.model.findVariable(owner)) {
        throw lineError(line, `the column ${quote(owner)} came before. Keep its lines together.`);
      }
      this.column = this.model.variable(owner, line);
      this.column.integer = this.inIntegerBlock;
    }
    for (const [row, value] of values) {
      if (row.lastColumn === this.column) {
        const message = `${quote(owner)} has a second coefficient in row ${quote(row.name)}. Keep one.`;
        throw lineError(line, message);
      }
      row.lastColumn = this.column;
      if (row === this.objective) [this.column.cost, this.column.costLine] = [value, line];
      else if (row.type !== "N") this.model.addEntry(row.index, this.column, value, line);
    }
  }

  private readSides(text: string, fields: string[], line: number): void {
    const { owner, values } = interpret(text, fields, line, (tried) =>
      parseRowValues(tried, this.rows, false),
    );
    if (!this.isChosenSet(owner)) {
      if (!this.model.hasPrivateRows) return;
      const message = `${quote(owner)} is a second ${this.section} set. One person's entry must not decide which set counts, so keep only one.`;
      throw lineError(line, message);
    }
    const side = this.section === "RHS" ? "rhs" : "range";
    for (const [row, value] of values) {
      if (row[side] !== undefined) {
        throw lineError(
          line,
          `row ${quote(row.name)} has a second ${this.section} value. Keep one.`,
        );
      }
      row[side] = asLimit(value);
    }
  }

  private readBound(text: string, fields: string[], line: number): void {
    const bound = interpret(text, fields, line, (tried) => parseBound(tried, this.model));
    if (!this.isChosenSet(bound.set)) return;
    if (bound.type.startsWith("S")) throw unsupported(line, "semi-continuous variables");
    applyBound(bound, asLimit(bound.value));
    bound.variable.boundLine = line;
    bound.variable.declared = true;
  }

  /** A line that names no set belongs to the first. */
  private isChosenSet(name: string): boolean {
    if (name === "") return true;
    if (!this.chosenSets.has(this.section)) this.chosenSets.set(this.section, name);
    if (this.chosenSets.get(this.section) === name) return true;
    this.ignoredSets.set(this.section, `${this.section} sets such as ${quote(name)}`);
    return false;
  }
}
