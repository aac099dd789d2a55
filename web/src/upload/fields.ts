// Labelled controls, each bound to one property of a setup. They write as the user types.
import { el, hint, type Child } from "../ui/dom.ts";

let controlCount = 0;
const newId = (): string => `field-${++controlCount}`;

export interface Extras {
  help?: string;
  /** The name for screen readers, where the label alone would not tell controls apart. */
  name?: string;
  placeholder?: string;
}

function field(label: string, control: HTMLElement, extras: Extras, error?: Child): HTMLElement {
  const { help, name, placeholder } = extras;
  const notes = el("div", { id: newId() }, error, help && hint(help));
  control.id = newId();
  control.dataset.control = name ?? label;
  control.setAttribute("aria-describedby", notes.id);
  if (name) control.setAttribute("aria-label", name);
  if (placeholder) control.setAttribute("placeholder", placeholder);
  return el("div", { class: "field" }, el("label", { for: control.id }, label), control, notes);
}

export const row = (...fields: Child[]): HTMLElement =>
  el("div", { class: "field-row" }, ...fields);

export function choice<Owner, Key extends keyof Owner>(
  label: string,
  [owner, key]: [Owner, Key],
  choices: [value: Owner[Key], label: string][],
  extras: Extras & { onChoose?(): void } = {},
): HTMLElement {
  const select = el("select", {}, ...choices.map(([, text]) => el("option", {}, text)));
  select.selectedIndex = Math.max(
    0,
    choices.findIndex(([value]) => value === owner[key]),
  );
  select.addEventListener("input", () => {
    owner[key] = choices[select.selectedIndex][0];
    extras.onChoose?.();
  });
  return field(label, select, extras);
}

export function tick(
  label: string,
  checked: boolean,
  onTick: (checked: boolean) => void,
  name = label,
): HTMLElement {
  const input = el("input", { type: "checkbox", "aria-label": name, "data-control": name });
  input.checked = checked;
  input.addEventListener("input", () => onTick(input.checked));
  return el("label", { class: "tick" }, input, el("span", {}, label));
}

export function textBox<Key extends string>(
  label: string,
  [owner, key]: [Record<Key, string>, Key],
  extras: Extras = {},
): HTMLElement {
  const input = el("input", { type: "text", value: owner[key], spellcheck: "false" });
  input.addEventListener("input", () => (owner[key] = input.value));
  return field(label, input, extras);
}

export function linesBox(
  label: string,
  lines: string[],
  onType: (lines: string[]) => void,
  extras: Extras,
): HTMLElement {
  const area = el("textarea", { rows: "4", spellcheck: "false" }, lines.join("\n"));
  area.addEventListener("input", () =>
    onType([...new Set(area.value.split("\n").map((line) => line.trim()))].filter(Boolean)),
  );
  return field(label, area, extras);
}

/** The words complete "Enter …". */
export type NumberRule = [expected: string, accepts: (value: number) => boolean];

export const ANY_NUMBER: NumberRule = ["a number", Number.isFinite];
export const NOT_NEGATIVE: NumberRule = ["0 or more", (value) => value >= 0];
export const POSITIVE: NumberRule = ["a number above 0", (value) => value > 0];
export const wholeFrom = (least: number): NumberRule => [
  `a whole number from ${least}`,
  (value) => Number.isInteger(value) && value >= least,
];

/** Writes null for an empty box, and NaN for one that it marks as wrong. */
export function numberBox<Key extends string>(
  label: string,
  [owner, key]: [Record<Key, number | null>, Key],
  [expected, accepts]: NumberRule,
  extras: Extras = {},
): HTMLElement {
  const input = el("input", { type: "number", step: "any" });
  const error = el("p", { class: "field-error" });
  const take = (value: number | null): void => {
    const ok = value === null || accepts(value);
    input.setAttribute("aria-invalid", String(!ok));
    error.textContent = ok ? "" : `Enter ${expected}.`;
    owner[key] = ok ? value : NaN;
  };
  input.valueAsNumber = owner[key] ?? NaN;
  take(owner[key]);
  input.addEventListener("input", () =>
    take(input.value === "" && !input.validity.badInput ? null : input.valueAsNumber),
  );
  return field(label, input, extras, error);
}
