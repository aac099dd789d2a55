// What the workbench shows for the user's own file: its form's dataset, and its answers.
import { AnswerList } from "./answers/answer-list.ts";
import { saveAnswer, savedAnswers } from "./answers/answer-store.ts";
import type { Outcome } from "./run.ts";
import type { Settings } from "./settings.ts";
import { byId } from "./ui/dom.ts";
import { BudgetAccount } from "./upload/budget-account.ts";
import { ReviewPanel } from "./upload/review-panel.ts";
import { UploadPanel, type UploadEvents } from "./upload/upload-panel.ts";
import type { Subject } from "./workbench.ts";

/** The latest answer for a file, or for any file if none is open. */
function latestOutcome(account?: BudgetAccount): Outcome | undefined {
  const saved = savedAnswers().answers.find(({ fileId }) => !account || fileId === account.fileId);
  return saved && { answer: saved.answer, account: new BudgetAccount(saved.fileId) };
}

export class FileSource {
  readonly #upload: UploadPanel;
  readonly #review: ReviewPanel;
  readonly #answers: AnswerList;
  #outcome = latestOutcome();
  /** The file that `#outcome` was chosen for. */
  #account?: BudgetAccount;

  constructor(
    private readonly events: UploadEvents,
    settings: () => Settings,
  ) {
    this.#upload = new UploadPanel(events);
    this.#review = new ReviewPanel(events.onChange);
    this.#answers = new AnswerList((answer, account) => {
      this.#outcome = { answer, account };
      events.onChange();
    });
    byId("save-setup").addEventListener("click", () => this.#upload.downloadSetup(settings()));
  }

  hide(settings: Settings): void {
    this.#review.show(undefined, settings);
  }

  /** Brings the file's own panels up to date, and says what the workbench should show. */
  update(settings: Settings): Subject {
    const { dataset, account, fileName, obstacle } = this.#upload;
    if (account !== this.#account) this.#outcome = account && latestOutcome(account);
    this.#account = account;
    this.#upload.remember(settings);
    this.#review.show(dataset?.inputs, settings);
    this.#answers.refresh();
    const needsPractice = dataset && !this.#review.hasPractised(dataset.inputs);
    return {
      dataset,
      account,
      outcome: this.#outcome,
      obstacle: needsPractice ? "Read the summary and do the free practice run first." : obstacle,
      onSolved: (outcome) => {
        if (account) saveAnswer(account.fileId, fileName, outcome.answer);
        if (account === this.#account) this.#outcome = outcome;
        this.events.onChange();
      },
    };
  }
}
