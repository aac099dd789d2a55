// Labelled form controls, each with its own place for an error.
import { el } from "../ui/dom.ts";

let fieldCount = 0;
const newId = (): string => `field-${++fieldCount}`;

export function field(label: string, control: HTMLElement, ...below: HTMLElement[]): HTMLElement {
  control.id = newId();
  return el("div", { class: "field" }, el("label", { for: control.id }, label), control, ...below);
}

export function select(choices: [value: string, label: string][]): HTMLSelectElement {
  return el("select", {}, ...choices.map(([value, label]) => el("option", { value }, label)));
}

export interface NumberRule {
  /** Completes "Enter …". */
  expected: string;
  accepts(value: number): boolean;
  /** What an empty box means, if it is allowed. */
  empty?: number;
}

export const POSITIVE: NumberRule = { expected: "a number above 0", accepts: (value) => value > 0 };

export class NumberBox {
  readonly input: HTMLInputElement;
  readonly error = el("p", { class: "field-error", id: newId(), role: "alert" });

  constructor(
    private readonly rule: NumberRule,
    attributes: Record<string, string>,
  ) {
    this.input = el("input", {
      type: "number",
      step: "any",
      "aria-describedby": this.error.id,
      ...attributes,
    });
  }

  /** The number, or NaN once the box has been marked as wrong. A disabled box is never wrong. */
  read(): number {
    const { input, rule } = this;
    const isEmpty = input.value === "" && !input.validity.badInput;
    const value = isEmpty ? (rule.empty ?? NaN) : input.valueAsNumber;
    const ok = input.disabled || rule.accepts(value);
    input.setAttribute("aria-invalid", String(!ok));
    this.error.textContent = ok ? "" : `Enter ${rule.expected}.`;
    return ok ? value : NaN;
  }
}

export function rowsPerPersonBox(): NumberBox {
  const accepts = (value: number): boolean => Number.isInteger(value) && value >= 1;
  return new NumberBox(
    { expected: "a whole number from 1", accepts },
    { value: "1", step: "1", min: "1" },
  );
}
