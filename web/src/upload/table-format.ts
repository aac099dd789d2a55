// Overrides for what the table reader detects. The labels use the names in its error messages.
import type { PreviewOptions } from "private-lp/io";
import { el } from "../ui/dom.ts";
import { field, NumberBox, select } from "./fields.ts";

const DETECT: [string, string] = ["", "Detect"];

const UNSET = -1;

function countBox(placeholder: string): NumberBox {
  const accepts = (value: number): boolean =>
    Number.isInteger(value) && value >= UNSET && value <= 1000;
  return new NumberBox(
    { expected: "a whole number from 0 to 1,000", accepts, empty: UNSET },
    { placeholder, step: "1", min: "0" },
  );
}

export class TableFormat {
  readonly #delimiter = select([
    DETECT,
    [",", "Comma"],
    [";", "Semicolon"],
    ["\t", "Tab"],
    ["|", "Bar"],
    [" ", "Spaces"],
  ]);
  readonly #decimal = select([DETECT, [".", "Point: 1,234.5"], [",", "Comma: 1.234,5"]]);
  readonly #header = select([DETECT, ["true", "Has a header"], ["false", "Has no header"]]);
  readonly #missing = select([
    ["refuse", "Are errors"],
    ["zero", "Count as 0"],
  ]);
  readonly #skipFirst = countBox("Detect");
  readonly #skipLast = countBox("0");
  readonly #encoding = el("input", { type: "text", placeholder: "Detect" });
  readonly element = el(
    "details",
    {},
    el("summary", {}, "File format"),
    el(
      "div",
      { class: "field-row" },
      field("Delimiter", this.#delimiter),
      field("Decimal mark", this.#decimal),
      field("Header", this.#header),
      field("Missing values", this.#missing),
      field("Lines to skip above the first person", this.#skipFirst.input, this.#skipFirst.error),
      field("Lines to skip at the end", this.#skipLast.input, this.#skipLast.error),
      field("Encoding", this.#encoding),
    ),
  );

  /** `undefined` if a field is now marked as wrong. */
  read(): PreviewOptions | undefined {
    const counts = [this.#skipFirst.read(), this.#skipLast.read()];
    if (counts.some(Number.isNaN)) return undefined;
    const [skipFirst, skipLast] = counts.map((count) => (count === UNSET ? undefined : count));
    return {
      skipFirst,
      skipLast,
      missing: this.#missing.value as PreviewOptions["missing"],
      delimiter: this.#delimiter.value || undefined,
      decimal: (this.#decimal.value || undefined) as PreviewOptions["decimal"],
      header: this.#header.value ? this.#header.value === "true" : undefined,
      encoding: this.#encoding.value.trim() || undefined,
    };
  }
}
