// Elements are built from nodes and text, never from markup, so a name from a file stays text.
import type { Sample } from "../dataset.ts";

export type Child = Node | string | false | undefined;
export type Tone = "plain" | "good" | "warning" | "error";

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  fill(element, ...children);
  return element;
}

export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element as Type;
}

export function button(
  label: string,
  look: "button" | "link",
  onClick: () => void,
): HTMLButtonElement {
  const element = el("button", { type: "button", class: look }, label);
  element.addEventListener("click", onClick);
  return element;
}

export const hint = (text: string): HTMLElement => el("p", { class: "hint" }, text);

export function notice(tone: Tone, ...children: Child[]): HTMLElement {
  return el("p", { class: `notice ${tone}` }, ...children);
}

export function table(label: string, header: string[], rows: Child[][]): HTMLElement {
  const head = el("tr", {}, ...header.map((name) => el("th", { scope: "col" }, name)));
  const body = rows.map((row) => el("tr", {}, ...row.map((cell) => el("td", {}, cell))));
  return el(
    "div",
    // A box that scrolls must take focus, or the keyboard cannot scroll it.
    { class: "table-scroll", tabindex: "0", role: "group", "aria-label": label },
    el("table", {}, el("thead", {}, head), el("tbody", {}, ...body)),
  );
}

export function sampleTable(caption: string, { header, rows }: Sample): HTMLElement {
  return el("figure", {}, el("figcaption", {}, caption), table(caption, header, rows));
}

export interface KeyFigure {
  label: string;
  value: string;
  note: string;
}

export function keyFigures(...figures: (KeyFigure | false)[]): HTMLElement {
  const items = figures
    .filter((figure) => figure !== false)
    .map(({ label, value, note }) =>
      el(
        "div",
        {},
        el("dt", {}, label),
        el("dd", { class: "value" }, value),
        el("dd", { class: "hint" }, note),
      ),
    );
  return el("dl", { class: "figures" }, ...items);
}

export function onFileChosen(inputId: string, take: (file: File) => unknown): void {
  const input = byId<HTMLInputElement>(inputId);
  input.addEventListener("change", () => {
    if (input.files?.[0]) take(input.files[0]);
    // Lets the same file be chosen again.
    input.value = "";
  });
}

export function folded(summary: string, ...children: Child[]): HTMLElement {
  return el("details", {}, el("summary", {}, summary), ...children);
}
