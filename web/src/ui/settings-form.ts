// The form for the settings.
import { formatNumber, formatPercent } from "../format.ts";
import { EPSILONS, GROUP_CAPS, OPENING_SETTINGS, SHARES, TOLERANCES } from "../settings.ts";
import type { Settings } from "../settings.ts";
import { byId } from "./dom.ts";

/** A range input that moves between round values. */
class Slider {
  readonly #input: HTMLInputElement;

  constructor(
    private readonly id: string,
    private readonly stops: number[],
    private readonly format: (value: number) => string,
  ) {
    this.#input = byId(id);
    this.#input.max = String(stops.length - 1);
    this.#input.addEventListener("input", () => this.#showValue());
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
  readonly #epsilon = new Slider("epsilon", EPSILONS, String);
  readonly #share = new Slider("share", SHARES, formatPercent);
  readonly #groupCap = new Slider("group-cap", GROUP_CAPS, (cap) =>
    cap < 1 ? formatPercent(cap) : "none",
  );
  readonly #tolerance = new Slider("tolerance", TOLERANCES, formatPercent);
  readonly #delta = byId<HTMLSelectElement>("delta");
  readonly #method = byId<HTMLSelectElement>("method");
  readonly #panel = byId<HTMLDetailsElement>("settings-panel");

  constructor(onChange: () => void) {
    byId("settings").addEventListener("input", () => {
      this.#explainEpsilon();
      onChange();
    });
    this.values = OPENING_SETTINGS;
    // On a phone the open form would push the answer off the screen.
    this.#panel.open = !matchMedia("(max-width: 52rem)").matches;
  }

  reveal(): void {
    this.#panel.open = true;
  }

  get values(): Settings {
    return {
      epsilon: this.#epsilon.value,
      delta: Number(this.#delta.value),
      share: this.#share.value,
      groupCap: this.#groupCap.value,
      tolerance: this.#tolerance.value,
      method: this.#method.value as Settings["method"],
    };
  }

  set values({ epsilon, delta, share, groupCap, tolerance, method }: Settings) {
    this.#epsilon.value = epsilon;
    this.#delta.value = delta.toExponential();
    this.#share.value = share;
    this.#groupCap.value = groupCap;
    this.#tolerance.value = tolerance;
    this.#method.value = method;
    this.#explainEpsilon();
  }

  #explainEpsilon(): void {
    const odds = formatNumber(Math.ceil(Math.exp(this.#epsilon.value) * 100) / 100);
    byId("epsilon-hint").textContent =
      `Lower is more private. No one can make an answer over ${odds}× as likely.`;
  }
}
