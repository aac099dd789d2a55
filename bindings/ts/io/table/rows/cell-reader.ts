import type { ErrorCode } from "../../../errors.js";
import type { Warning } from "../../../problem-types.js";
import { Faults } from "../../faults.js";
import { quote } from "../../messages.js";
import { detach } from "../../names.js";
import type { TableOptions } from "../../types.js";
import { isTick, type Column } from "../header.js";
import {
  isEmptyAmount,
  isMissing,
  isNumberList,
  readAmount,
  readBareNumber,
  readYesNo,
  splitUnit,
} from "../numbers.js";
import type { OpenTable } from "../open-table.js";
import { hasNumber, isBlank, type TableRecord } from "../records.js";
import { MarkFinder } from "./decimal-mark.js";
import { describePlace, Tally, type Place } from "./place.js";

/** Reads the cells of one file. A bad one goes to `faults`, and reads as 0 until they are thrown. */
export class CellReader {
  readonly faults = new Faults();
  readonly marks: MarkFinder;
  private readonly empty = new Tally();
  private readonly missing = new Tally();
  private readonly otherCurrency = new Tally();
  private readonly currencies = new Map<Column, string>();

  constructor(
    private readonly table: OpenTable,
    private readonly options: TableOptions,
  ) {
    const given = options.decimal ?? (options.strict ? "." : undefined);
    this.marks = new MarkFinder(given, table);
  }

  read(record: TableRecord, column: Column): number {
    const cell = record.cells[column.index] ?? "";
    const bare = readBareNumber(cell, this.marks.certain);
    if (!Number.isNaN(bare)) return bare;
    const text = cell.trim();
    const padded = text === cell ? NaN : readBareNumber(text, this.marks.certain);
    if (!Number.isNaN(padded)) return padded;
    // A number that was never text has no decimal mark.
    const value = record.values?.[column.index];
    if (typeof value === "number" && value >= 0 && value < Infinity) return value;
    return this.readFormatted({ line: record.line, column, text });
  }

  readLabel({ cells }: TableRecord, column: Column): string {
    return detach((cells[column.index] ?? "").trim().normalize());
  }

  /** People without an id would all be taken for one. */
  readPerson(record: TableRecord, column: Column): string {
    const text = this.readLabel(record, column);
    if (text === "") {
      this.refuse({ line: record.line, column, text }, () => "names no person. Fill in the id.");
    }
    return text;
  }

  warnings(): Warning[] {
    const warnings = this.marks.guess().warnings;
    for (const [sort, { count, first }] of [
      ["empty", this.empty],
      ["missing", this.missing],
    ] as const) {
      if (!first) continue;
      const cells = count === 1 ? `1 ${sort} cell was` : `${count} ${sort} cells were`;
      const message = `${cells} read as 0, starting at line ${describePlace(first)}.`;
      warnings.push({ code: `${sort}-cells`, message });
    }
    const { first } = this.otherCurrency;
    if (first) {
      const message = `${quote(first.text)} at line ${describePlace(first)} follows amounts in another currency. Nothing was converted.`;
      warnings.push({ code: "mixed-currencies", message });
    }
    return warnings;
  }

  private readFormatted(place: Place): number {
    const { amount, sign } = splitUnit(place.text);
    if (place.text === "" || (amount !== "" && isEmptyAmount(amount))) {
      this.empty.add(place);
      return 0;
    }
    const readings = readAmount(amount);
    if (Number.isNaN(readings["."]) && Number.isNaN(readings[","])) return this.readWord(place);
    if (readings["."] < 0 || readings[","] < 0) {
      const problem =
        "is negative, and a positive LP has no negative entries. Correct the cell, or name the column in `ignore`.";
      return this.refuse(place, () => problem, "invalid-problem");
    }
    if (sign !== "" && sign !== "%") this.checkCurrency(place, sign);
    const value = this.marks.choose(readings, place, sign);
    if (Number.isNaN(value)) return this.refuse(place, () => this.marks.describeMisfit());
    if (value === Infinity) {
      return this.refuse(place, () => "is too large for a double. Rescale the column.");
    }
    // Rounding makes 0.7% the double 0.007, and adding 0 turns a rounded "-0.00" into plain zero.
    return (sign === "%" ? Number((value / 100).toPrecision(15)) : value) + 0;
  }

  private readWord(place: Place): number {
    const answer = isTick(place.text, place.column) ? 1 : readYesNo(place.text);
    if (!Number.isNaN(answer)) return answer;
    if (this.options.missing === "zero" && isMissing(place.text)) {
      this.missing.add(place);
      return 0;
    }
    return this.refuse(place, () => `is no number. ${this.cureFor(place)}`);
  }

  private cureFor({ text, line }: Place): string {
    const orIgnore = "or name the column in `ignore`.";
    if (isMissing(text)) return `Pass \`missing: "zero"\` to read such cells as 0, ${orIgnore}`;
    if (/^[x✓✔]$/i.test(text)) return `If it stands for 1, pass \`tick: "${text}"\`, ${orIgnore}`;
    if (isNumberList(text)) return `If it lists choices, name the column in \`list\`, ${orIgnore}`;
    const cure = `Correct the cell, empty it to mean 0, ${orIgnore}`;
    const { header, body } = this.table;
    const [first, second] = body.filter((record) => !isBlank(record));
    // Below a header, a line that is like the next one is a person, whom this advice would lose.
    const isPerson = header && first && (hasNumber(first) || (second && !hasNumber(second)));
    if (first?.line !== line || isPerson || this.table.keys) return cure;
    return `${cure} If this line names the columns, pass \`header: ${line}\`.`;
  }

  private checkCurrency(place: Place, sign: string): void {
    const earlier = this.currencies.get(place.column);
    if (earlier === undefined) this.currencies.set(place.column, sign);
    if (earlier === undefined || earlier === sign) return;
    // Under `strict`, whether a record is valid is that record's own affair.
    if (this.options.strict) this.otherCurrency.add(place);
    else
      this.refuse(place, () => `follows amounts in ${earlier}. Give the column one currency sign.`);
  }

  private refuse(place: Place, problem: () => string, code?: ErrorCode): number {
    this.faults.add(() => ({
      place: describePlace(place),
      text: place.text,
      problem: problem(),
      code,
    }));
    return 0;
  }
}
