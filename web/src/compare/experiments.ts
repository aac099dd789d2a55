// The panels that solve an example many times. A real file is never offered to them: each solve
// would spend its privacy again.
import { explainRefusal } from "../messages/solver-messages.ts";
import type { Outcome } from "../run.ts";
import { byId, fill, notice } from "../ui/dom.ts";
import type { Experiment } from "./experiment.ts";
import { likeForLike } from "./like-for-like.ts";
import { canChangeOnePerson, onePersonChanged } from "./one-person.ts";
import { spreadOfAnswers } from "./spread.ts";

type Run = Outcome["run"];

class Panel {
  readonly #button: HTMLElement;
  readonly #label: string;
  readonly #state: HTMLElement;
  readonly #output: HTMLElement;
  #run: Run;
  #running?: AbortController;

  constructor(
    private readonly id: string,
    private readonly experiment: Experiment,
  ) {
    this.#button = byId(`${id}-start`);
    this.#label = this.#button.textContent;
    this.#state = byId(`${id}-state`);
    this.#output = byId(`${id}-output`);
    this.#button.addEventListener("click", () =>
      this.#running ? this.#stop("Stopped.") : void this.start(),
    );
  }

  offer(run: Run): void {
    this.#stop("");
    this.#run = run;
    fill(this.#output);
    byId(this.id).hidden = !run;
  }

  async start(): Promise<void> {
    if (!this.#run) return;
    const { signal } = (this.#running = new AbortController());
    this.#button.textContent = "Stop";
    this.#state.textContent = "Working…";
    try {
      for await (const children of this.experiment(this.#run.dataset, this.#run.settings, signal)) {
        signal.throwIfAborted();
        fill(this.#output, ...children);
      }
      if (!signal.aborted) this.#stop("Done.");
    } catch (error) {
      if (signal.aborted) return;
      this.#stop("Failed.");
      this.#output.append(notice("error", explainRefusal(error)));
    }
  }

  #stop(state: string): void {
    this.#running?.abort();
    this.#running = undefined;
    this.#button.textContent = this.#label;
    this.#state.textContent = state;
  }
}

export class Experiments {
  readonly #spread = new Panel("spread", spreadOfAnswers);
  readonly #onePerson = new Panel("one-person", onePersonChanged);
  readonly #comparison = new Panel("comparison", likeForLike);
  #run: Run;
  /** The spread needs no download, so it starts by itself once someone can see it. */
  readonly #onSight = new IntersectionObserver((entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    this.#onSight.disconnect();
    void this.#spread.start();
  });

  constructor() {
    byId("spread-start").addEventListener("click", () => this.#onSight.disconnect());
  }

  /** Takes an example's latest outcome, whose settings the experiments share. */
  offer(outcome: Outcome | undefined): void {
    const run = outcome?.run;
    if (run === this.#run) return;
    this.#run = run;
    byId("experiments").hidden = !run;
    this.#spread.offer(run);
    this.#onePerson.offer(run && canChangeOnePerson(run.dataset) ? run : undefined);
    this.#comparison.offer(run);
    this.#onSight.disconnect();
    if (run) this.#onSight.observe(byId("spread"));
  }
}
