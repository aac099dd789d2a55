// Before anything is spent: the model in plain words, and a practice run on made-up rows. This
// panel is given public inputs only.
import { evaluateNonPrivate, PrivateLpError, solve, type Result } from "private-lp";
import { chartOf } from "../charts/chart.ts";
import { spreadDrawing } from "../charts/spread.ts";
import type { PublicInputs } from "../dataset.ts";
import { formatCount, formatPercent, formatPercentBound } from "../format.ts";
import { explainRefusal, explainWarning } from "../messages/solver-messages.ts";
import { optionsFor, type Settings } from "../settings.ts";
import { byId, el, fill, hint, notice, type Child } from "../ui/dom.ts";
import { madeUpProblem } from "./made-up-rows.ts";
import { settingsInWords } from "./statement.ts";

const PRACTICE_SOLVES = 3;
/** Made-up rows are held as plain arrays, and an estimate of the people can be mistyped. */
const MOST_PRACTICE_PEOPLE = 5_000_000;

function findings(inputs: PublicInputs, results: Result[], violated: number): Child[] {
  const [{ violatedAtMost, rows, warnings }] = results;
  const summary = notice(
    "plain",
    el("b", {}, "Practice only: nothing was spent. "),
    `On ${formatCount(rows)} made-up people, the first answer promised that at most ` +
      `${formatPercentBound(violatedAtMost / rows)} miss out, and ${formatPercent(violated / rows)} did. ` +
      "Your answer will have this form, but other values, and may vary more.",
  );
  const answers = results.map(({ x }) => x);
  return [
    summary,
    ...warnings
      .filter(({ code }) => code !== "uncertified")
      .map((warning) => notice("warning", `In practice: ${explainWarning(warning)}`)),
    chartOf(spreadDrawing("Practice answers, on made-up rows", inputs, answers)),
  ];
}

export class ReviewPanel {
  readonly #output = byId("practice-output");
  #shown?: { inputs: PublicInputs; settings: Settings };
  /** The models that have been practised, by their statement. */
  readonly #practised = new Set<string | undefined>();
  #running?: AbortController;

  constructor(private readonly onPractised: () => void) {
    byId("practise").addEventListener("click", () => void this.#practise());
  }

  hasPractised({ statement }: PublicInputs): boolean {
    return this.#practised.has(statement);
  }

  show(inputs: PublicInputs | undefined, settings: Settings): void {
    byId("review").hidden = !inputs;
    const isSame = JSON.stringify(settings) === JSON.stringify(this.#shown?.settings);
    if (isSame && inputs === this.#shown?.inputs) return;
    this.#running?.abort();
    this.#shown = inputs && { inputs, settings };
    fill(this.#output);
    fill(byId("statement"), inputs && `${inputs.statement} ${settingsInWords(inputs, settings)}`);
  }

  async #practise(): Promise<void> {
    if (!this.#shown) return;
    const { inputs, settings } = this.#shown;
    this.#running?.abort();
    const { signal } = (this.#running = new AbortController());
    fill(this.#output, hint("Practising…"));
    try {
      if (inputs.hidesWhoTookPart && inputs.people > MOST_PRACTICE_PEOPLE) {
        throw new Error(
          "This is more people than a page can hold. Check “Rough number of people”.",
        );
      }
      const problem = madeUpProblem(inputs);
      const results = [];
      while (results.length < PRACTICE_SOLVES) {
        results.push(await solve(problem, { ...optionsFor(inputs, settings), signal }));
      }
      const { tolerance } = settings;
      const { violated } = await evaluateNonPrivate(problem, results[0].x, { tolerance });
      signal.throwIfAborted();
      fill(this.#output, ...findings(inputs, results, violated));
      this.#practised.add(inputs.statement);
      this.onPractised();
    } catch (error) {
      if (signal.aborted) return;
      const isNoise = error instanceof PrivateLpError && error.code === "too-few-rows";
      const why = isNoise
        ? "Too much noise. See the advice under Settings."
        : explainRefusal(error);
      fill(this.#output, notice("error", `${why} Nothing was spent.`));
    }
  }
}
