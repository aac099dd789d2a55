// Overrides for what the table reader detects. The labels use the names in its error messages.
import type { PreviewOptions } from "private-lp/io";
import { el } from "../ui/dom.ts";
import { field, select } from "./fields.ts";

const DETECT: [string, string] = ["", "Detect"];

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
  readonly #totals = select([
    ["", "Are not people"],
    ["keep", "Keep as people"],
  ]);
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
      field("Totals lines", this.#totals),
      field("Encoding", this.#encoding),
    ),
  );

  get options(): PreviewOptions {
    return {
      delimiter: this.#delimiter.value || undefined,
      decimal: (this.#decimal.value || undefined) as PreviewOptions["decimal"],
      header: this.#header.value ? this.#header.value === "true" : undefined,
      encoding: this.#encoding.value.trim() || undefined,
    };
  }

  get keepTotals(): boolean {
    return this.#totals.value === "keep";
  }
}
