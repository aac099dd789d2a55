import { PrivateLpError, type ErrorCode } from "../../errors.js";
import type { Warning } from "../../problem-types.js";
import { quote } from "../messages.js";
import type { ColumnPreview } from "../types.js";
import {
  isEmptyAmount,
  readAmount,
  readBareNumber,
  splitCurrency,
  type DecimalMark,
  type Readings,
} from "./numbers.js";

interface Place {
  line: number;
  column: ColumnPreview;
  text: string;
}

function describe({ line, column }: Place): string {
  return `${line}, column ${column.index + 1} (${quote(column.name)})`;
}

function cellError(place: Place, problem: string, code: ErrorCode = "parse"): PrivateLpError {
  return new PrivateLpError(code, `Line ${describe(place)}: ${quote(place.text)} ${problem}`);
}

/**
 * Reads the cells of one file under one decimal mark.
 *
 * Until a cell such as 0.5 settles the mark, 1.234 and 1,234 are open. Entries are never negative,
 * so an open cell is stored as minus its value under a decimal point, and `settle` corrects it.
 */
export class CellReader {
  emptyCells = 0;
  private firstEmpty: Place | undefined;
  private settledBy: Place | undefined;
  private firstOpen: Place | undefined;
  /** The first open cell that not even the file's delimiter speaks for. */
  private firstAmbiguous: Place | undefined;
  private readonly currencies = new Map<ColumnPreview, string>();

  constructor(
    private mark: DecimalMark | undefined,
    private readonly delimiter: string,
    /** The first line of data, where a word may mean that the header was missed. */
    private readonly firstLine: number,
  ) {}

  read(cell: string, line: number, column: ColumnPreview): number {
    const bare = readBareNumber(cell, this.mark);
    if (!Number.isNaN(bare)) return bare;
    const text = cell.trim();
    const padded = text === cell ? NaN : readBareNumber(text, this.mark);
    return Number.isNaN(padded) ? this.readFormatted({ line, column, text }) : padded;
  }

  /** Gives the open cells their values, once the whole file has had its say. */
  settle(arrays: readonly Float64Array[]): void {
    if (!this.firstOpen) return;
    if (this.mark === undefined && this.firstAmbiguous) {
      const readings = readAmount(splitCurrency(this.firstAmbiguous.text).amount);
      throw cellError(
        this.firstAmbiguous,
        `is ${readings["."]} with \`decimal: "."\` and ${readings[","]} with \`decimal: ","\`, and nothing in the file settles which. Pass one of the two.`,
      );
    }
    for (const values of arrays) {
      for (let index = 0; index < values.length; index++) {
        const underPoint = -values[index];
        if (underPoint <= 0) continue;
        if (this.mark !== ",") values[index] = underPoint;
        else values[index] = underPoint < 1000 ? Math.round(underPoint * 1000) : underPoint / 1000;
      }
    }
  }

  warnings(): Warning[] {
    if (!this.firstEmpty) return [];
    const cells =
      this.emptyCells === 1 ? "1 empty cell was" : `${this.emptyCells} empty cells were`;
    const message = `${cells} read as 0, starting at line ${describe(this.firstEmpty)}.`;
    return [{ code: "empty-cells", message }];
  }

  private readFormatted(place: Place): number {
    const { amount, sign } = splitCurrency(place.text);
    if (place.text === "" || (amount !== "" && isEmptyAmount(amount))) {
      this.emptyCells++;
      this.firstEmpty ??= place;
      return 0;
    }
    const readings = readAmount(amount);
    if (Number.isNaN(readings["."]) && Number.isNaN(readings[","])) throw this.noNumber(place);
    if (readings["."] < 0 || readings[","] < 0) {
      const problem =
        "is negative, and a positive LP has no negative entries. Correct the cell, or name the column in `ignore`.";
      throw cellError(place, problem, "invalid-problem");
    }
    if (sign !== "") this.checkCurrency(place, sign);
    const value = this.choose(readings, place);
    if (value === Infinity)
      throw cellError(place, "is too large for a double. Rescale the column.");
    // Adding 0 turns a rounded "-0.00" into plain zero.
    return value + 0;
  }

  private choose(readings: Readings, place: Place): number {
    if (this.mark !== undefined) {
      if (!Number.isNaN(readings[this.mark])) return readings[this.mark];
      const reason = this.settledBy
        ? `${quote(this.settledBy.text)} at line ${describe(this.settledBy)}`
        : "the option `decimal`";
      throw cellError(
        place,
        `does not fit the decimal mark "${this.mark}", set by ${reason}. Write all numbers one way and pass that mark as \`decimal\`, or name the column in \`ignore\`.`,
      );
    }
    if (readings["."] === readings[","]) return readings["."];
    if (Number.isNaN(readings["."]) || Number.isNaN(readings[","])) {
      this.mark = Number.isNaN(readings["."]) ? "," : ".";
      this.settledBy = place;
      return readings[this.mark];
    }
    this.firstOpen ??= place;
    // Between commas, 1.234 is the plain form of a decimal number.
    if (this.delimiter !== "," || readings["."] >= 1000) this.firstAmbiguous ??= place;
    return -readings["."];
  }

  private checkCurrency(place: Place, sign: string): void {
    const earlier = this.currencies.get(place.column);
    if (earlier === undefined) this.currencies.set(place.column, sign);
    else if (earlier !== sign) {
      throw cellError(place, `follows amounts in ${earlier}. Give the column one currency sign.`);
    }
  }

  private noNumber(place: Place): PrivateLpError {
    const cure = place.text.endsWith("%")
      ? "Write percentages as plain numbers"
      : "Correct the cell, empty it to mean 0";
    const header =
      place.line === this.firstLine
        ? ` If this line names the columns, pass \`header: ${place.line}\`.`
        : "";
    return cellError(place, `is no number. ${cure}, or name the column in \`ignore\`.${header}`);
  }
}
