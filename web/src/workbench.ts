// Ties the settings, the Solve button and the two areas to whichever problem is on show.
import { plan, PrivateLpError, type Plan } from "private-lp";
import { announcementOf } from "./answers/answer.ts";
import { sizeOf, type Dataset } from "./dataset.ts";
import { explainRefusal } from "./messages/solver-messages.ts";
import { runSolve, type Outcome } from "./run.ts";
import { optionsFor, type Settings } from "./settings.ts";
import { adviceOn } from "./ui/advice.ts";
import { Areas, wordingOf } from "./ui/areas.ts";
import { byId, fill, notice, type Tone } from "./ui/dom.ts";
import { RunBar } from "./ui/run-bar.ts";
import { SettingsForm } from "./ui/settings-form.ts";
import type { BudgetAccount } from "./upload/budget-account.ts";
import { BudgetMeter } from "./upload/budget-meter.ts";

export interface Subject {
  dataset?: Dataset;
  /** Why a solve cannot start, if the settings are not the reason. */
  obstacle?: string;
  account?: BudgetAccount;
  /** The answer to show. */
  outcome?: Outcome;
  /** Called even if another subject is on show by then: the answer has been paid for. */
  onSolved?(outcome: Outcome): void;
}

type Status = [text: string, tone?: Tone];

const NO_PLAN: Status = ["This cannot be solved. See the message under Settings.", "error"];
const NO_ROOM: Status = ["These settings need more data. See the advice under Settings.", "error"];
const NO_BUDGET: Status = ["This file's privacy budget cannot pay for that solve.", "error"];

function statusOf(outcome: Outcome): Status {
  const { answer } = outcome;
  const tone = answer.status === "solved" ? "good" : "warning";
  return [announcementOf(answer, wordingOf(outcome)), tone];
}

export class Workbench {
  readonly settings = new SettingsForm(() => this.#settingsChanged());
  readonly runBar = new RunBar(
    () => void this.solve(),
    () => this.#running?.abort(),
  );
  readonly #areas = new Areas();
  readonly #meter = new BudgetMeter(() => void this.#review());
  #subject: Subject = {};
  #running?: AbortController;
  #lastSolve: Promise<unknown> = Promise.resolve();
  /** Resolves to whether a solve may start. Only the latest review may touch the page. */
  #lastReview = Promise.resolve(false);
  #reviews = 0;

  constructor(private readonly onSettings: (settings: Settings) => void) {}

  show(subject: Subject): void {
    if (subject.dataset !== this.#subject.dataset) this.#running?.abort();
    this.#subject = subject;
    if (!this.#running) this.#areas.show(subject.dataset, subject.outcome);
    void this.#review();
  }

  /** Waits for a solve that was cancelled to end. Does nothing while another is under way. */
  async solve(): Promise<void> {
    const { dataset } = this.#subject;
    if (this.#running?.signal.aborted) await this.#lastSolve;
    const allowed = await this.#review();
    if (!allowed || !dataset || this.#running || dataset !== this.#subject.dataset) return;
    await (this.#lastSolve = this.#solve(dataset));
  }

  #settingsChanged(): void {
    this.onSettings(this.settings.values);
    void this.#review();
  }

  /** Updates the advice, the meter and the status. `news` is said in place of the usual status. */
  #review(news?: Status): Promise<boolean> {
    const review = ++this.#reviews;
    const inputs = this.#subject.dataset?.inputs;
    const planning = inputs && plan(sizeOf(inputs), optionsFor(inputs, this.settings.values));
    const conclude = (planned?: Plan, failure?: string): boolean | Promise<boolean> =>
      review === this.#reviews ? this.#showReview(planned, news, failure) : this.#lastReview;
    return (this.#lastReview = Promise.resolve(planning).then(conclude, (error) =>
      conclude(undefined, explainRefusal(error)),
    ));
  }

  #showReview(planned: Plan | undefined, news?: Status, failure?: string): boolean {
    const { dataset, account, obstacle = "" } = this.#subject;
    const settings = this.settings.values;
    const setShare = (share: number): void => {
      this.settings.values = { ...settings, share };
      byId("solve").focus();
      this.#settingsChanged();
    };
    const advice = planned && dataset ? adviceOn(planned, dataset.inputs, settings, setShare) : [];
    fill(byId("advice"), ...advice, failure && notice("error", failure));
    byId("group-cap-setting").hidden = !dataset?.inputs.fields.groups;
    const affordable = this.#meter.show(account, planned?.privacy);

    let blocked: Status | undefined;
    if (dataset && !planned?.ok) {
      blocked = planned ? NO_ROOM : NO_PLAN;
      this.settings.reveal();
    } else if (dataset && !affordable) blocked = NO_BUDGET;
    else if (!dataset || obstacle) blocked = [obstacle];
    this.runBar.canSolve = !blocked && !this.#running;
    this.runBar.price = account && settings.epsilon;
    if (!this.#running) this.runBar.say(...(news ?? blocked ?? this.#restingStatus()));
    return !blocked;
  }

  #restingStatus(): Status {
    const { outcome, dataset } = this.#subject;
    if (!outcome) return ["Ready. Nothing has been spent on this solve yet."];
    const unchanged =
      outcome.run?.dataset === dataset &&
      JSON.stringify(outcome.run?.settings) === JSON.stringify(this.settings.values);
    return unchanged ? statusOf(outcome) : ["Ready. The answer below is an earlier one."];
  }

  async #solve(dataset: Dataset): Promise<void> {
    const { account, onSolved } = this.#subject;
    const { signal } = (this.#running = new AbortController());
    this.runBar.running = true;
    lockInputs(Boolean(account));
    this.runBar.canSolve = false;
    this.runBar.say("Solving…");
    this.#areas.show(dataset, undefined);
    let news: Status;
    try {
      const outcome = await runSolve({
        dataset,
        account,
        signal,
        settings: this.settings.values,
        onProgress: (progress) => {
          this.runBar.showProgress(progress);
          this.#areas.publicArea.showProgress(progress);
        },
      });
      onSolved?.(outcome);
      news = statusOf(outcome);
    } catch (error) {
      news = signal.aborted ? this.#cancelled() : failed(error);
    }
    this.#running = undefined;
    this.runBar.running = false;
    lockInputs(false);
    this.#areas.show(this.#subject.dataset, this.#subject.outcome);
    await this.#review(dataset === this.#subject.dataset ? news : undefined);
  }

  #cancelled(): Status {
    const { outcome, account } = this.#subject;
    const sentences = [
      "Cancelled.",
      account && "What was spent stays spent.",
      outcome && "The answer below is the earlier one.",
    ];
    return [sentences.filter(Boolean).join(" ")];
  }
}

/** An edit would cancel a solve that has been paid for. */
function lockInputs(locked: boolean): void {
  for (const id of ["sources", "upload"]) byId(id).inert = locked;
}

function failed(error: unknown): Status {
  if (error instanceof PrivateLpError && error.code === "budget-exhausted") return NO_BUDGET;
  return [`Not solved. ${explainRefusal(error)}`, "error"];
}
