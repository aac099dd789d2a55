// Ties the settings, the Solve button and the two areas to whichever problem is on show.
import { evaluateNonPrivate, plan, PrivateLpError, type Plan } from "private-lp";
import { sizeOf, type Dataset } from "./dataset.ts";
import { messageOf } from "./format.ts";
import { announcementOf, publicInputsOf } from "./release.ts";
import { runSolve, type Outcome } from "./run.ts";
import { adviceOn } from "./ui/advice.ts";
import { byId, fill, notice, type Tone } from "./ui/dom.ts";
import {
  showChecking,
  showEvaluation,
  showEvaluationFailure,
  showRows,
} from "./ui/private-area.ts";
import { PublicArea } from "./ui/public-area.ts";
import { RunBar } from "./ui/run-bar.ts";
import { optionsFor, SettingsForm } from "./ui/settings.ts";
import type { BudgetAccount } from "./upload/budget-account.ts";
import { BudgetMeter } from "./upload/budget-meter.ts";

export interface Subject {
  /** Answers are kept under this, so that one that was paid for survives a look elsewhere. */
  key: string;
  dataset?: Dataset;
  /** Why there is no dataset. */
  obstacle?: string;
  account?: BudgetAccount;
  /** Resolves once an edit that is under way has been shown. */
  settled?(): Promise<void>;
  /** Shows a fault in the data beside the data. */
  showError?(message: string): void;
}

type Status = [text: string, tone?: Tone];

const NO_ROOM: Status = ["These settings need more data. See the advice under Settings.", "error"];
const NO_BUDGET: Status = ["This file's privacy budget cannot pay for that solve.", "error"];

function statusOf({ release }: Outcome): Status {
  return [announcementOf(release), release.result.status === "solved" ? "good" : "warning"];
}

export class Workbench {
  readonly settings = new SettingsForm(() => void this.#review());
  readonly runBar = new RunBar(
    () => void this.#solve(),
    () => this.#running?.abort(),
  );
  readonly #publicArea = new PublicArea();
  readonly #meter = new BudgetMeter(() => void this.#review());
  readonly #outcomes = new Map<string, Outcome>();
  #subject: Subject = { key: "" };
  #running?: AbortController;
  /** Resolves to whether a solve may start. Only the latest review may touch the page. */
  #lastReview = Promise.resolve(false);
  #reviews = 0;
  #shown?: Outcome;

  show(subject: Subject): void {
    this.#running?.abort();
    this.#subject = subject;
    this.#showAreas();
    void this.#review();
  }

  #showAreas(outcome = this.#outcomes.get(this.#subject.key)): void {
    if (outcome && outcome === this.#shown) return;
    this.#shown = outcome;
    const { dataset } = this.#subject;
    if (outcome) {
      this.#publicArea.showRelease(outcome.release, outcome.history);
      void this.#showExactCheck(outcome);
    } else {
      this.#showUnsolved(dataset);
    }
  }

  #showUnsolved(dataset: Dataset | undefined): void {
    this.#shown = undefined;
    if (dataset) this.#publicArea.showUnsolved(publicInputsOf(dataset));
    else this.#publicArea.showNothing();
    showRows(dataset);
  }

  async #showExactCheck(outcome: Outcome): Promise<void> {
    const { dataset, release } = outcome;
    const { tolerance = 0 } = release.options;
    showChecking();
    try {
      const evaluation = await evaluateNonPrivate(dataset.problem, release.result.x, { tolerance });
      if (outcome === this.#shown) showEvaluation(dataset, evaluation, tolerance);
    } catch (error) {
      if (outcome === this.#shown) showEvaluationFailure(messageOf(error));
    }
  }

  /** Updates the advice, the meter and the status. `news` is said in place of the usual status. */
  #review(news?: Status): Promise<boolean> {
    const review = ++this.#reviews;
    const { dataset } = this.#subject;
    const planning = dataset && plan(sizeOf(dataset), optionsFor(dataset, this.settings.values));
    return (this.#lastReview = Promise.resolve(planning).then(
      (planned) => review === this.#reviews && this.#showReview(planned, news),
      (error) => review === this.#reviews && this.#showReview(undefined, news, messageOf(error)),
    ));
  }

  #showReview(planned: Plan | undefined, news?: Status, failure?: string): boolean {
    const { dataset, account, obstacle = "" } = this.#subject;
    const setShare = (share: number): void => {
      this.settings.share.value = share;
      byId("solve").focus();
      void this.#review();
    };
    const advice =
      planned && dataset ? adviceOn(planned, dataset, this.settings.values, setShare) : [];
    fill(byId("advice"), ...advice, failure && notice("error", failure));
    if (planned) this.#publicArea.showPlan(planned);
    const affordable = this.#meter.show(account, planned?.privacy);

    let blocked: Status | undefined;
    if (!dataset) blocked = [obstacle];
    else if (!planned)
      blocked = ["This cannot be solved. See the message under Settings.", "error"];
    else if (!planned.ok) blocked = NO_ROOM;
    else if (!affordable) blocked = NO_BUDGET;
    if (dataset && !planned?.ok) this.settings.reveal();
    this.runBar.canSolve = !blocked && !this.#running;
    if (!this.#running) this.runBar.say(...(news ?? blocked ?? this.#restingStatus()));
    return !blocked;
  }

  #restingStatus(): Status {
    const outcome = this.#shown;
    if (!outcome) return ["Ready. Nothing is spent until you press Solve."];
    const unchanged =
      outcome.dataset === this.#subject.dataset &&
      JSON.stringify(outcome.settings) === JSON.stringify(this.settings.values);
    return unchanged ? statusOf(outcome) : ["Ready. The answer below is from earlier settings."];
  }

  async #solve(): Promise<void> {
    // Leaving a field by pressing Solve commits that field first.
    await this.#subject.settled?.();
    const subject = this.#subject;
    const allowed = await this.#lastReview;
    const { dataset, account, key } = subject;
    if (this.#running || subject !== this.#subject) return;
    // A review now says why not, in case the status still tells of the last solve.
    if (!allowed || !dataset) return void this.#review();

    const { signal } = (this.#running = new AbortController());
    this.runBar.running = true;
    this.runBar.say("Solving…");
    this.#showUnsolved(dataset);
    void this.#review();
    let news: Status;
    try {
      const outcome = await runSolve({
        dataset,
        account,
        signal,
        settings: this.settings.values,
        onProgress: (progress) => {
          this.runBar.showProgress(progress);
          this.#publicArea.showProgress(progress);
        },
      });
      this.#outcomes.set(key, outcome);
      news = statusOf(outcome);
    } catch (error) {
      news = signal.aborted ? this.#cancelled() : this.#failed(error);
    }
    this.#running = undefined;
    this.runBar.running = false;
    this.#showAreas();
    void this.#review(subject === this.#subject ? news : undefined);
  }

  #cancelled(): Status {
    const { key, account } = this.#subject;
    const sentences = [
      "Cancelled.",
      account && "What was spent stays spent.",
      this.#outcomes.has(key) && "The answer below is the earlier one.",
    ];
    return [sentences.filter(Boolean).join(" ")];
  }

  #failed(error: unknown): Status {
    const { showError } = this.#subject;
    const code = error instanceof PrivateLpError ? error.code : undefined;
    if (code === "budget-exhausted") return NO_BUDGET;
    if (showError && (code === "invalid-problem" || code === "too-large")) {
      showError(messageOf(error));
      return ["Not solved. See the message beside your file.", "error"];
    }
    return [`Not solved. ${messageOf(error)}`, "error"];
  }
}
