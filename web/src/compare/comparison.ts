// The "What does privacy cost?" panel.
import { Chart } from "../charts/chart.ts";
import { sweepDrawing } from "../charts/sweep.ts";
import type { Dataset } from "../dataset.ts";
import { countOf, formatPercent, formatPercentBound, messageOf } from "../format.ts";
import { byId, fill, hint, notice } from "../ui/dom.ts";
import type { Settings } from "../ui/settings.ts";
import { METHODS, runSweep, SWEEP_EPSILONS, type Sweep } from "./sweep.ts";

const SOLVES = METHODS.length * SWEEP_EPSILONS.length;

function explain(
  { exact, exactForServed, refused }: Sweep,
  { wording }: Dataset,
  { tolerance }: Settings,
): string {
  const { people } = wording;
  const sentences = [
    wording.objective === undefined
      ? `HiGHS ${exact <= tolerance ? "can" : "cannot"} serve all ${people} at this tolerance of ` +
        `${formatPercent(tolerance)}. The least that works is ${formatPercentBound(exact)}.`
      : `“All ${people}” must serve every outlier, so a private answer can beat it.`,
    exactForServed &&
      `“Same ${people}” is the optimum for just those served by load-share at ε = ${exactForServed.epsilon}.`,
    refused > 0 && `${countOf(refused, "point")} left out: too few ${people} for so much noise.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

export class Comparison {
  readonly #button = byId("compare");
  readonly #label = this.#button.textContent;
  readonly #state = byId("comparison-state");
  readonly #output = byId("comparison-chart");
  #example?: Dataset;
  #running?: AbortController;

  constructor(settings: () => Settings) {
    this.#button.addEventListener("click", () => {
      if (this.#running) this.#stop("Stopped.");
      else if (this.#example) void this.#run(this.#example, settings());
    });
  }

  /** Only examples are offered: a sweep would spend a real file's privacy many times over. */
  offer(example: Dataset | undefined): void {
    this.#stop("");
    this.#example = example;
    fill(this.#output);
    byId("comparison").hidden = !example;
  }

  #stop(state: string): void {
    this.#running?.abort();
    this.#running = undefined;
    this.#button.textContent = this.#label;
    this.#state.textContent = state;
  }

  async #run(example: Dataset, settings: Settings): Promise<void> {
    const { signal } = (this.#running = new AbortController());
    this.#button.textContent = "Stop";
    this.#state.textContent = "Asking HiGHS…";
    let chart: Chart | undefined;
    try {
      for await (const sweep of runSweep(example, settings, signal)) {
        signal.throwIfAborted();
        const drawing = sweepDrawing(sweep, example, settings);
        chart ??= new Chart(drawing);
        chart.show(drawing);
        fill(this.#output, chart.element, hint(explain(sweep, example, settings)));
        this.#state.textContent = `${sweep.results.length + sweep.refused} of ${SOLVES} points…`;
      }
      this.#stop("Done.");
    } catch (error) {
      if (signal.aborted) return;
      this.#stop("Failed.");
      this.#output.append(notice("error", messageOf(error)));
    }
  }
}
