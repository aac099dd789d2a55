// Lays out the steps for one setup, and keeps their controls in step with it.
import { el, fill } from "../ui/dom.ts";
import { isTable } from "./setup.ts";
import { decisionStep, goalStep } from "./steps/decision-steps.ts";
import { modelStep } from "./steps/model-step.ts";
import { boundStep, peopleStep } from "./steps/people-steps.ts";
import { rulesStep } from "./steps/rules-step.ts";
import type { Draft, Part } from "./steps/step.ts";
import { tableStep } from "./steps/table-step.ts";

const TABLE_STEPS = [tableStep, peopleStep, boundStep, decisionStep, goalStep, rulesStep];
const MODEL_STEPS = [modelStep, peopleStep, rulesStep];

export class SetupForm {
  readonly element = el("ol", { class: "steps" });
  readonly #slots: { part: Part; element: HTMLElement; layout?: string }[] = [];

  constructor(
    readonly draft: Draft,
    onEdit: () => void,
  ) {
    for (const { title, parts } of isTable(draft.setup) ? TABLE_STEPS : MODEL_STEPS) {
      const slots = parts.map((part) => ({ part, element: el("div", { class: "stack" }) }));
      this.#slots.push(...slots);
      const contents = slots.map(({ element }) => element);
      this.element.append(el("li", { class: "stack" }, el("h3", {}, title), ...contents));
    }
    this.element.addEventListener("input", onEdit);
    this.element.addEventListener("click", ({ target }) => {
      if (target instanceof HTMLButtonElement) onEdit();
    });
  }

  refresh(): void {
    const focused = (document.activeElement as HTMLElement | null)?.dataset.control;
    for (const slot of this.#slots) {
      const layout = JSON.stringify(slot.part.layout(this.draft));
      if (layout === slot.layout) continue;
      slot.layout = layout;
      fill(slot.element, ...slot.part.build(this.draft));
      const controls = slot.element.querySelectorAll<HTMLElement>("[data-control]");
      [...controls].find(({ dataset }) => dataset.control === focused)?.focus();
    }
    const [, ...laterSteps] = this.element.children;
    for (const step of laterSteps) step.toggleAttribute("hidden", !this.draft.setup.confirmed);
  }
}
