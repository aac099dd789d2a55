// From a CSV file and the choices about its columns to a problem.
import type { Constraints, Problem } from "private-lp";
import { previewTable, readTable, type Table, type TableOptions } from "private-lp/io";
import type { Side } from "../dataset.ts";
import { el, fill, sampleTable } from "../ui/dom.ts";
import { ColumnChoices, type Bound } from "./column-choices.ts";
import { wordingFor, type FileForm, type Reading } from "./file-form.ts";
import { TableFormat } from "./table-format.ts";

const PREVIEW_ROWS = 5;

export class TableForm implements FileForm {
  readonly preview = el("div");
  readonly #format = new TableFormat();
  readonly #choicesSlot = el("div");
  readonly controls = el("div", { class: "stack" }, this.#choicesSlot, this.#format.element);
  #choices?: { forColumns: string; form: ColumnChoices };
  /** The tables last read, by their options, so that a new cost does not read the file again. */
  #tables = new Map<string, Table>();

  constructor(private readonly file: File) {}

  async read(
    signal: AbortSignal,
    onProgress: (share: number) => void,
  ): Promise<Reading | undefined> {
    const choices = (await this.#showPreview(signal)).read();
    if (!choices) return undefined;
    const { bounds, columns, costs, upper } = choices;

    const tables = new Map<string, Table>();
    const blocks: Partial<Record<Side, Constraints>> = {};
    for (const [side, bound] of Object.entries(bounds) as [Side, Bound][]) {
      const options: TableOptions = {
        ...this.#format.options,
        keepTotals: this.#format.keepTotals,
        columns,
      };
      if ("column" in bound) options.bound = bound.column;
      const key = JSON.stringify(options);
      options.onProgress = ({ bytes }) => onProgress(bytes / this.file.size);
      const table =
        tables.get(key) ??
        this.#tables.get(key) ??
        (await readTable(this.file, { ...options, signal }));
      tables.set(key, table);
      blocks[side] = { A: table.A, b: "value" in bound ? bound.value : table.b };
    }
    this.#tables = tables;

    const [{ names, A }] = tables.values();
    const isMixed = blocks.packing && blocks.covering;
    const objective = isMixed ? {} : { [blocks.packing ? "maximize" : "minimize"]: costs };
    const problem = { ...objective, ...blocks, upper, names } as Problem;
    // In a mixed problem each line of the file is a row of both blocks.
    const rowsPerPerson = choices.rowsPerPerson * (isMixed ? 2 : 1);
    return {
      dataset: { problem, names, wording: wordingFor(problem), headcount: A.rows, rowsPerPerson },
      warnings: [...tables.values()].flatMap(({ warnings }) => warnings),
    };
  }

  /** The choices are kept unless a new format has changed the columns. */
  async #showPreview(signal: AbortSignal): Promise<ColumnChoices> {
    const options = { ...this.#format.options, rows: PREVIEW_ROWS, signal };
    const { columns, rows } = await previewTable(this.file, options);
    signal.throwIfAborted();
    fill(
      this.preview,
      sampleTable("The first rows", { header: columns.map(({ name }) => name), rows }),
    );
    const forColumns = JSON.stringify(columns);
    if (this.#choices?.forColumns !== forColumns) {
      this.#choices = { forColumns, form: new ColumnChoices(columns) };
      fill(this.#choicesSlot, this.#choices.form.element);
    }
    return this.#choices.form;
  }
}
