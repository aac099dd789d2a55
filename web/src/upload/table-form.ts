// From a CSV file and the choices about its columns to a problem. Only the preview guesses: the
// rows are read strictly, so each record is one person or an error.
import type { Constraints, Problem } from "private-lp";
import {
  previewTable,
  readTable,
  type PreviewOptions,
  type Table,
  type TableOptions,
  type TablePreview,
} from "private-lp/io";
import type { Side } from "../dataset.ts";
import { el, fill, sampleTable } from "../ui/dom.ts";
import { ColumnChoices, type Bound } from "./column-choices.ts";
import { wordingFor, type FileForm, type Reading } from "./file-form.ts";
import { NameConsent } from "./name-consent.ts";
import { TableFormat } from "./table-format.ts";

const PREVIEW_ROWS = 5;

export class TableForm implements FileForm {
  readonly preview = el("div");
  readonly #format = new TableFormat();
  readonly #choicesSlot = el("div", { class: "stack" });
  readonly controls = el("div", { class: "stack" }, this.#choicesSlot, this.#format.element);
  #choices?: { forColumns: string; form: ColumnChoices; consent: NameConsent };
  /** The tables last read, by their options, so that a new cost does not read the file again. */
  #tables = new Map<string, Table>();

  constructor(private readonly file: File) {}

  async read(
    signal: AbortSignal,
    onProgress: (share: number) => void,
  ): Promise<Reading | undefined> {
    const format = this.#format.read();
    if (!format) return undefined;
    const preview = await this.#guess({ ...format, rows: PREVIEW_ROWS, signal });
    signal.throwIfAborted();
    const { form, consent } = this.#show(preview);
    const choices = form.read();
    if (!choices) return undefined;
    const { bounds, columns, costs, upper } = choices;

    const tables = new Map<string, Table>();
    const blocks: Partial<Record<Side, Constraints>> = {};
    for (const [side, bound] of Object.entries(bounds) as [Side, Bound][]) {
      const options: TableOptions = { ...preview.options, columns };
      if ("column" in bound) options.bound = bound.column;
      options.ignore = preview.columns
        .map(({ index }) => index)
        .filter((index) => index !== options.bound && !columns.includes(index));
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

    const [{ A, names: namesInFile }] = tables.values();
    const names = consent.publicNames(namesInFile, columns);
    const isMixed = blocks.packing && blocks.covering;
    const objective = isMixed ? {} : { [blocks.packing ? "maximize" : "minimize"]: costs };
    const problem = { ...objective, ...blocks, upper, names } as Problem;
    // In a mixed problem each line of the file is a row of both blocks.
    const rowsPerPerson = choices.rowsPerPerson * (isMixed ? 2 : 1);
    return {
      dataset: { problem, names, wording: wordingFor(problem), headcount: A.rows, rowsPerPerson },
      warnings: [preview, ...tables.values()].flatMap(({ warnings }) => warnings),
    };
  }

  /** Lines to skip count from the header, which is therefore found first. */
  async #guess({ skipFirst, ...format }: PreviewOptions): Promise<Required<TablePreview>> {
    const first = await previewTable(this.file, format);
    if (skipFirst === undefined) return first;
    const { header, headerRows, headerOffset } = first.options;
    const second = await previewTable(this.file, {
      ...format,
      header,
      headerRows,
      headerOffset,
      skipFirst,
    });
    const aboutHeader = first.warnings.filter(({ code }) => code.includes("header"));
    return { ...second, warnings: [...aboutHeader, ...second.warnings] };
  }

  /** The choices are kept unless a new format has changed the columns. */
  #show({ columns, rows, header }: TablePreview): { form: ColumnChoices; consent: NameConsent } {
    fill(
      this.preview,
      sampleTable("The first rows", { header: columns.map(({ name }) => name), rows }),
    );
    const forColumns = JSON.stringify([header, columns]);
    if (this.#choices?.forColumns !== forColumns) {
      this.#choices = {
        forColumns,
        form: new ColumnChoices(columns),
        consent: new NameConsent(header),
      };
      fill(this.#choicesSlot, this.#choices.form.element, this.#choices.consent.element);
    }
    return this.#choices;
  }
}
