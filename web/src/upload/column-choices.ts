// The part that each column of a table plays: a bound, a variable with its cost, or none.
import type { ProblemSize } from "private-lp";
import type { ColumnPreview } from "private-lp/io";
import type { Side } from "../dataset.ts";
import { el, hint, table } from "../ui/dom.ts";
import { field, NumberBox, POSITIVE, rowsPerPersonBox, select } from "./fields.ts";

/** A column's index, or one number for everyone. */
export type Bound = { column: number } | { value: number };

export interface Choices {
  bounds: Partial<Record<Side, Bound>>;
  columns: number[];
  costs: number[];
  upper: number[];
  rowsPerPerson: number;
}

const BOUND_NAMES: Record<Side, RegExp> = {
  packing: /^(b|rhs|bound|budget|limit|capacity|max(imum)?)$/i,
  covering: /^(b|rhs|bound|need|demand|requirement|min(imum)?)$/i,
};
const COST = { expected: "0 or more", accepts: (value: number) => value >= 0 };

class BoundChoice {
  readonly element: HTMLElement;
  readonly #column: HTMLSelectElement;
  readonly #value = new NumberBox(POSITIVE, { value: "1" });
  readonly #valueField: HTMLElement;

  constructor(side: Side, columns: ColumnPreview[]) {
    const noun = side === "packing" ? "Limit" : "Need";
    const candidates = columns.filter(({ kind }) => kind !== "text");
    this.#column = select([
      ["", "None: same for all"],
      ...candidates.map(({ index, name }): [string, string] => [String(index), name]),
    ]);
    this.#column.value = String(
      candidates.find(({ name }) => BOUND_NAMES[side].test(name))?.index ?? "",
    );
    this.#valueField = field(`${noun} for everyone`, this.#value.input, this.#value.error);
    this.element = el(
      "div",
      { class: "field-row" },
      field(`${noun} column`, this.#column),
      this.#valueField,
    );
  }

  get hasColumn(): boolean {
    return this.#column.value !== "";
  }

  read(): Bound {
    this.#valueField.hidden = this.hasColumn;
    return this.hasColumn ? { column: Number(this.#column.value) } : { value: this.#value.read() };
  }
}

class VariableChoice {
  readonly cells: HTMLElement[];
  readonly #use = el("input", { type: "checkbox" });
  readonly #role = el("span", { class: "hint" });
  readonly #cost: NumberBox;
  readonly #upper: NumberBox;
  #wanted: boolean;

  constructor(readonly column: ColumnPreview) {
    const { name, kind } = column;
    this.#wanted = kind === "number";
    this.#use.addEventListener("change", () => (this.#wanted = this.#use.checked));
    this.#cost = new NumberBox(COST, { value: "1", "aria-label": `Cost or value of ${name}` });
    this.#upper = new NumberBox(
      { ...POSITIVE, empty: Infinity },
      { placeholder: "none", "aria-label": `At most, for ${name}` },
    );
    this.cells = [
      el("label", {}, this.#use, el("span", {}, `${name} `, this.#role)),
      ...[this.#cost, this.#upper].map(({ input, error }) => el("div", {}, input, error)),
    ];
  }

  read(isBound: boolean, hasObjective: boolean): { index: number; cost: number; upper: number }[] {
    const used = this.#wanted && !isBound;
    this.#use.checked = used;
    this.#use.disabled = isBound;
    this.#role.textContent = used ? "" : isBound ? "bound" : "ignored";
    this.#upper.input.disabled = !used;
    this.#cost.input.disabled = !used || !hasObjective;
    const [cost, upper] = [this.#cost.read(), this.#upper.read()];
    return used ? [{ index: this.column.index, cost: hasObjective ? cost : 0, upper }] : [];
  }
}

export class ColumnChoices {
  readonly element: HTMLElement;
  readonly #kind = select([
    ["packing", "Packing: most value in limits"],
    ["covering", "Covering: least cost for needs"],
    ["mixed", "Mixed: needs and limits"],
  ] satisfies [ProblemSize["kind"], string][]);
  readonly #bounds: Record<Side, BoundChoice>;
  readonly #variables: VariableChoice[];
  readonly #rowsPerPerson = rowsPerPersonBox();
  readonly #error = el("p", { class: "field-error", role: "alert" });

  constructor(columns: ColumnPreview[]) {
    const [packing, covering] = [
      new BoundChoice("packing", columns),
      new BoundChoice("covering", columns),
    ];
    this.#bounds = { packing, covering };
    if (covering.hasColumn && !packing.hasColumn) this.#kind.value = "covering";
    this.#variables = columns.map((column) => new VariableChoice(column));
    this.element = el(
      "div",
      { class: "columns" },
      el(
        "div",
        { class: "stack" },
        field(
          "Kind of problem",
          this.#kind,
          hint(
            "A row's load, the sum of each cell times its variable, must stay within its limit or reach its need.",
          ),
        ),
        covering.element,
        packing.element,
        field("Most rows for one person", this.#rowsPerPerson.input, this.#rowsPerPerson.error),
      ),
      el(
        "div",
        { class: "field" },
        table(
          "Variables",
          ["Use as a variable", "Cost or value", "At most"],
          this.#variables.map(({ cells }) => cells),
        ),
        this.#error,
        hint(
          "Untick a column to ignore it. These names and numbers are treated as public. Do not work them out from the rows.",
        ),
      ),
    );
  }

  /** Brings the form up to date. `undefined` if something in it is now marked as wrong. */
  read(): Choices | undefined {
    const kind = this.#kind.value;
    const bounds: Choices["bounds"] = {};
    for (const side of ["packing", "covering"] as const) {
      const applies = kind === side || kind === "mixed";
      this.#bounds[side].element.hidden = !applies;
      if (applies) bounds[side] = this.#bounds[side].read();
    }
    const chosen = Object.values(bounds);
    const isBound = (index: number): boolean =>
      chosen.some((bound) => "column" in bound && bound.column === index);
    const variables = this.#variables.flatMap((variable) =>
      variable.read(isBound(variable.column.index), kind !== "mixed"),
    );
    this.#error.textContent = variables.length === 0 ? "Tick at least one column." : "";
    const choices = {
      bounds,
      columns: variables.map(({ index }) => index),
      costs: variables.map(({ cost }) => cost),
      upper: variables.map(({ upper }) => upper),
      rowsPerPerson: this.#rowsPerPerson.read(),
    };
    const fixedBounds = chosen.flatMap((bound) => ("value" in bound ? [bound.value] : []));
    const numbers = [...choices.costs, ...choices.upper, ...fixedBounds, choices.rowsPerPerson];
    return variables.length === 0 || numbers.some(Number.isNaN) ? undefined : choices;
  }
}
