// No reader can tell a header from a first person who wrote words, so the user has to.
import { el, hint } from "../ui/dom.ts";

export class NameConsent {
  readonly element: HTMLElement | false;
  readonly #box = el("input", { type: "checkbox" });

  /** `header` is the line that was taken for names, if any. */
  constructor(header: number | false) {
    this.element =
      header !== false &&
      el(
        "div",
        { class: "field" },
        el("label", {}, this.#box, ` Line ${header} is a header, not a person: publish its names`),
        hint("Until you tick this, the answer names each column by its number."),
      );
  }

  publicNames(inFile: string[], columns: number[]): string[] {
    return this.#box.checked ? inFile : columns.map((index) => `Column ${index + 1}`);
  }
}
