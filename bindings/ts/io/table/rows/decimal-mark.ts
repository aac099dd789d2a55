import type { Warning } from "../../../problem-types.js";
import { faultError } from "../../faults.js";
import { quote } from "../../messages.js";
import { readAmount, splitUnit, type DecimalMark, type Readings } from "../numbers.js";
import type { OpenTable } from "../open-table.js";
import { MoneyClues } from "./money-clues.js";
import { describePlace, type Place } from "./place.js";

function cite(place: Place): string {
  return `${quote(place.text)} at line ${describePlace(place)}`;
}

/**
 * The decimal mark of one file: given, or else settled by a cell such as 0.5.
 *
 * Until then 1.234 and 1,234 are open. Entries are never negative, so an open cell is stored as
 * minus its value under a decimal point, and `correct` gives it its value.
 */
export class MarkFinder {
  /** The mark, once it is given or two lines show it. Then there is no more to learn from cells. */
  certain: DecimalMark | undefined;
  private mark: DecimalMark | undefined;
  private settledBy: Place | undefined;
  private firstOpen: Place | undefined;
  private readonly money = new MoneyClues();
  /** The first open cell that not even the file's delimiter speaks for. */
  private firstAmbiguous: Place | undefined;

  constructor(
    given: DecimalMark | undefined,
    private readonly table: Pick<OpenTable, "delimiter" | "body">,
  ) {
    this.certain = this.mark = given;
  }

  /** The value to store for a cell; NaN if it does not fit the mark. */
  choose(readings: Readings, place: Place, sign: string): number {
    if (this.certain) return readings[this.certain];
    const isMoney = sign !== "" && sign !== "%";
    if (readings["."] === readings[","]) {
      if (isMoney) this.money.addWhole(place, readings["."]);
      return readings["."];
    }
    if (Number.isNaN(readings["."]) || Number.isNaN(readings[","])) {
      this.mark ??= Number.isNaN(readings["."]) ? "," : ".";
      this.settledBy ??= place;
      const value = readings[this.mark];
      if (place.line !== this.settledBy.line && !Number.isNaN(value)) this.certain = this.mark;
      return value;
    }
    // Percentages do not run into thousands.
    if (sign === "%") return Math.min(readings["."], readings[","]);
    this.firstOpen ??= place;
    if (isMoney) this.money.addOpen(place);
    // Between commas, 1.234 is the plain form of a decimal number.
    if (this.table.delimiter !== "," || readings["."] >= 1000) this.firstAmbiguous ??= place;
    return -readings["."];
  }

  describeMisfit(): string {
    const reason = this.settledBy ? cite(this.settledBy) : "the option `decimal`";
    return `does not fit the decimal mark "${this.mark}", set by ${reason}. Write all numbers one way and pass that mark as \`decimal\`, or name the column in \`ignore\`.`;
  }

  /** The best guess from the cells so far, with a warning if it is weak and changes a value. */
  guess(): { mark: DecimalMark; warnings: Warning[] } {
    const usual = this.table.delimiter === ";" ? "," : ".";
    const mark = this.mark ?? this.money.mark() ?? usual;
    const open =
      (!this.mark && this.money.firstOpen) ||
      this.firstAmbiguous ||
      ((mark === "," || (!this.mark && this.isBesideHundreds())) && this.firstOpen);
    if (this.certain || !open) return { mark, warnings: [] };
    const reason = this.settledBy ? `only ${cite(this.settledBy)} shows` : "no cell shows";
    const value = readAmount(splitUnit(open.text).amount)[mark];
    const message = `${cite(open)} is read as ${value}, but ${reason} that the decimal mark is "${mark}". Pass \`decimal\` to confirm or correct it.`;
    return { mark, warnings: [{ code: "decimal-guessed", message }] };
  }

  /** 1.200 in one column with 950 may well be thousands. */
  private isBesideHundreds(): boolean {
    const index = this.firstOpen?.column.index ?? -1;
    return this.table.body.some(({ cells }) => /^\s*\d{3}\s*$/.test(cells[index] ?? ""));
  }

  /** Gives the open cells their values, once the whole file has had its say. */
  correct(arrays: readonly Float64Array[]): void {
    if (!this.firstOpen) return;
    const mark = this.mark ?? this.money.mark();
    if (mark === undefined && this.firstAmbiguous) {
      const { text } = this.firstAmbiguous;
      const readings = readAmount(splitUnit(text).amount);
      const problem = `is ${readings["."]} with \`decimal: "."\` and ${readings[","]} with \`decimal: ","\`, and nothing in the file settles which. Pass one of the two.`;
      throw faultError({ place: describePlace(this.firstAmbiguous), text, problem });
    }
    for (const values of arrays) {
      for (let index = 0; index < values.length; index++) {
        const underPoint = -values[index];
        if (underPoint <= 0) continue;
        if (mark !== ",") values[index] = underPoint;
        else values[index] = underPoint < 1000 ? Math.round(underPoint * 1000) : underPoint / 1000;
      }
    }
  }
}
