// An LP or MPS file says what the problem is, so there is little to choose.
import { readLp, readMps, type MpsOptions, type PrivateRows } from "private-lp/io";
import { kindOf, rowsIn } from "../dataset.ts";
import { countOf, formatNumber } from "../format.ts";
import { el, fill, hint, sampleTable } from "../ui/dom.ts";
import { field, rowsPerPersonBox, select } from "./fields.ts";
import { wordingFor, type FileForm, type Reading } from "./file-form.ts";
import { oneRowPerBlock, type EvenModel } from "./model-rows.ts";

const PREVIEW_VARIABLES = 6;

function previewOf({ problem }: EvenModel): HTMLElement {
  const { names, lower, upper, packing, covering } = problem;
  const costs = problem.maximize ?? problem.minimize;
  const parts = [
    countOf(names.length, "variable"),
    packing && countOf(rowsIn(packing), "packing row"),
    covering && countOf(rowsIn(covering), "covering row"),
  ];
  return sampleTable(`A ${kindOf(problem)} problem: ${parts.filter(Boolean).join(", ")}`, {
    header: [
      names.length > PREVIEW_VARIABLES ? "First variables" : "Variable",
      "In the objective",
      "At least",
      "At most",
    ],
    rows: names
      .slice(0, PREVIEW_VARIABLES)
      .map((name, j) => [
        name,
        costs ? formatNumber(costs[j]) : "–",
        formatNumber(lower[j]),
        upper[j] === Infinity ? "no limit" : formatNumber(upper[j]),
      ]),
  });
}

export class ModelForm implements FileForm {
  readonly preview = el("div");
  readonly controls: HTMLElement;
  readonly #rowsPerPerson = rowsPerPersonBox();
  readonly #sense = select([
    ["", "As the file says"],
    ["maximize", "Maximise"],
    ["minimize", "Minimise"],
  ]);

  constructor(
    private readonly file: File,
    private readonly format: "lp" | "mps",
  ) {
    const { input, error } = this.#rowsPerPerson;
    this.controls = el(
      "div",
      { class: "columns" },
      el(
        "div",
        { class: "field-row" },
        field("Most rows for one person", input, error),
        format === "mps" && field("Objective sense", this.#sense),
      ),
      hint(
        "Every constraint is treated as a person's: it is protected, and it may be violated. A " +
          "range is protected as a whole. The objective, the bounds and the variables' names are treated as public.",
      ),
    );
  }

  async read(
    signal: AbortSignal,
    onProgress: (share: number) => void,
  ): Promise<Reading | undefined> {
    const rowsPerPerson = this.#rowsPerPerson.read();
    if (Number.isNaN(rowsPerPerson)) return undefined;
    const options: MpsOptions & PrivateRows = {
      private: "",
      signal,
      onProgress: ({ bytes }) => onProgress(bytes / this.file.size),
    };
    if (this.#sense.value) options.sense = this.#sense.value as MpsOptions["sense"];
    const model = oneRowPerBlock(
      await (this.format === "lp" ? readLp(this.file, options) : readMps(this.file, options)),
    );
    fill(this.preview, previewOf(model));
    const { problem, headcount, blocks, warnings } = model;
    const wording = wordingFor(problem);
    return {
      warnings,
      dataset: {
        problem,
        names: problem.names,
        wording,
        headcount,
        rowsPerPerson: rowsPerPerson * blocks,
      },
    };
  }
}
