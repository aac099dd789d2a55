// The card of saved answers, each beside what it cost. It needs no file to be open.
import { countOf, formatEpsilon, messageOf } from "../format.ts";
import { button, byId, el, fill, hint, notice, onFileChosen } from "../ui/dom.ts";
import { BudgetAccount } from "../upload/budget-account.ts";
import { openAnswer } from "./answer-files.ts";
import { savedAnswers, type SavedAnswer } from "./answer-store.ts";
import type { Answer } from "./answer.ts";

type Show = (answer: Answer, account?: BudgetAccount) => void;

function chargesOf(account: BudgetAccount, answers: number): string {
  const total = account.total();
  if (!total) return "Its budget is damaged.";
  const spent = `ε = ${formatEpsilon(total.epsilon)} of ${total.limit} spent in all.`;
  const unanswered = total.solves - answers;
  return unanswered > 0 ? `${spent} ${countOf(unanswered, "solve")} left no saved answer.` : spent;
}

export class AnswerList {
  constructor(private readonly show: Show) {
    onFileChosen("answer-file", async (file) => {
      fill(byId("answer-error"));
      try {
        this.#reveal(openAnswer(await file.text()));
      } catch (error) {
        fill(byId("answer-error"), notice("error", messageOf(error)));
      }
    });
    addEventListener("storage", () => this.refresh());
  }

  refresh(): void {
    const { answers, damaged, allStored } = savedAnswers();
    const files = [...new Set(answers.map(({ fileId }) => fileId))];
    fill(
      byId("answer-list"),
      ...files.map((id) => this.#fileEntry(answers.filter(({ fileId }) => fileId === id))),
      answers.length === 0 && hint("None yet. Each answer that you pay for is kept here."),
      damaged > 0 && notice("warning", `${countOf(damaged, "saved answer")} cannot be read.`),
      !allStored && notice("warning", "This browser refuses to keep answers. Download them now."),
    );
  }

  #fileEntry(answers: SavedAnswer[]): HTMLElement {
    const account = new BudgetAccount(answers[0].fileId);
    const items = answers.map(({ time, answer }) => {
      const when = new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
      const open = button(when, "link", () => this.#reveal(answer, account));
      return el("li", {}, open, ` ε\u00a0=\u00a0${answer.privacy.epsilon}`);
    });
    return el(
      "div",
      {},
      el("h3", {}, answers[0].fileName),
      hint(chargesOf(account, answers.length)),
      el("ul", {}, ...items),
    );
  }

  #reveal(answer: Answer, account?: BudgetAccount): void {
    this.show(answer, account);
    byId("public-area").scrollIntoView();
  }
}
