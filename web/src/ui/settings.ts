// The settings form, and what it means as options of the library.
import type { Method, SolveOptions } from "private-lp";
import { totalRows, type Dataset } from "../dataset.ts";
import { formatNumber, formatPercent } from "../format.ts";
import { byId } from "./dom.ts";

export interface Settings {
  epsilon: number;
  delta: number;
  /** The share of the dataset's headcount that may miss out. */
  share: number;
  tolerance: number;
  method: Method | "auto";
}

const EPSILONS = [0.02, 0.05, 0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 8];
export const SHARES = [0.001, 0.002, 0.005, 0.01, 0.02, 0.03, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3];
const TOLERANCES = [0, 0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3];

/** A range input that moves between round values. */
class Slider {
  readonly #input: HTMLInputElement;

  constructor(
    private readonly id: string,
    private readonly stops: number[],
    private readonly format: (value: number) => string,
    initial: number,
  ) {
    this.#input = byId(id);
    this.#input.max = String(stops.length - 1);
    this.#input.addEventListener("input", () => this.#showValue());
    this.value = initial;
  }

  get value(): number {
    return this.stops[this.#input.valueAsNumber];
  }

  set value(stop: number) {
    this.#input.valueAsNumber = this.stops.indexOf(stop);
    this.#showValue();
  }

  #showValue(): void {
    const text = this.format(this.value);
    this.#input.setAttribute("aria-valuetext", text);
    byId(`${this.id}-value`).textContent = text;
  }
}

export class SettingsForm {
  readonly epsilon = new Slider("epsilon", EPSILONS, String, 1);
  readonly share = new Slider("share", SHARES, formatPercent, 0.05);
  readonly tolerance = new Slider("tolerance", TOLERANCES, formatPercent, 0);

  readonly #panel = byId<HTMLDetailsElement>("settings-panel");

  constructor(onChange: () => void) {
    byId("settings").addEventListener("input", () => {
      this.#explainEpsilon();
      onChange();
    });
    this.#explainEpsilon();
    // On a phone the open form would push the answer off the screen.
    this.#panel.open = !matchMedia("(max-width: 52rem)").matches;
  }

  reveal(): void {
    this.#panel.open = true;
  }

  get values(): Settings {
    return {
      epsilon: this.epsilon.value,
      delta: Number(byId<HTMLSelectElement>("delta").value),
      share: this.share.value,
      tolerance: this.tolerance.value,
      method: byId<HTMLSelectElement>("method").value as Settings["method"],
    };
  }

  #explainEpsilon(): void {
    const odds = formatNumber(Math.ceil(Math.exp(this.epsilon.value) * 100) / 100);
    byId("epsilon-hint").textContent =
      `Lower is more private. No one can make an answer over ${odds}× as likely.`;
  }
}

/** No more people miss out than rows are violated, so a limit on rows is a limit on people. */
export function optionsFor(dataset: Dataset, { share, ...rest }: Settings): SolveOptions {
  const maxViolated = share * (dataset.headcount / totalRows(dataset.problem));
  return { ...rest, maxViolated, rowsPerPerson: dataset.rowsPerPerson };
}
