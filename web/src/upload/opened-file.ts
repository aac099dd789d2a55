// The private side of the form: reads one file as a setup says. Only the first look at a table
// guesses. Its rows are read strictly, so each record is one row or an error.
import type { Warning } from "private-lp";
import { previewTable, readLp, readMps, readPabulib, readTable } from "private-lp/io";
import type { Election, PrivateModel, PrivateRows, ReadOptions, Table } from "private-lp/io";
import type { TablePreview, TableSource } from "private-lp/io";
import { literal } from "../recipe/literal.ts";
import type { TableRecipe } from "../recipe/recipe.ts";
import { formatOf, modelReadingOf } from "./setup-recipe.ts";
import { emptySetup, isTable, type Setup } from "./setup.ts";

const PREVIEW_ROWS = 4;
/** Binary files that people may well drop, and that would be misread as text. */
const UNREADABLE = /\.(xls|ods|numbers|parquet|zip|pdf|png|jpe?g|xlsx\.gz)$/i;
const SOURCES: [RegExp, Setup["source"]][] = [
  [/\.xlsx$/i, "workbook"],
  [/\.lp(\.gz)?$/i, "lp"],
  [/\.mps(\.gz)?$/i, "mps"],
  [/\.pb(\.gz)?$/i, "pabulib"],
];
/** Enough for a preview and both blocks of a table. */
const READINGS_KEPT = 3;

export type FileModel = PrivateModel | Election;

interface Sheet {
  sheet: string;
  data: object[];
}

async function readWorkbook(file: File): Promise<Sheet[]> {
  const { default: readSheets } = await import("read-excel-file/universal");
  try {
    return await readSheets(file);
  } catch (cause) {
    const cure = "Remove any password and save it again, as .xlsx or CSV.";
    throw new Error(`This workbook cannot be read. ${cure}`, { cause });
  }
}

export class OpenedFile {
  /** The latest readings by their options, so that a new cost does not read the file again. */
  readonly #readings = new Map<string, unknown>();
  /** What the first look was unsure of. They quote the file. */
  doubts: Warning[] = [];

  private constructor(
    private readonly file: File,
    readonly source: Setup["source"],
    readonly sheets: Sheet[],
  ) {}

  static async open(file: File): Promise<OpenedFile> {
    if (UNREADABLE.test(file.name)) {
      throw new Error("This kind of file cannot be read. Save or unpack it as CSV or .xlsx.");
    }
    const source = SOURCES.find(([ending]) => ending.test(file.name))?.[1] ?? "table";
    return new OpenedFile(file, source, source === "workbook" ? await readWorkbook(file) : []);
  }

  /** A setup with the format guessed, and nothing else. */
  async firstSetup(): Promise<Setup> {
    const setup = emptySetup(this.source);
    if (!isTable(setup)) return setup;
    try {
      const { options, warnings } = await previewTable(this.#rows(1));
      const { header, headerRows = 1, headerOffset = 0, skipFirst = 0 } = options;
      const { delimiter, decimal, encoding } = options;
      const guesses = { headerRows, headerOffset, skipFirst, delimiter, decimal, encoding };
      Object.assign(setup.format, guesses, { header: Number(header) || null });
      this.doubts = warnings.filter(({ code }) => /-guessed$|^skipped-lines$/.test(code));
    } catch {
      // The usual format stands. A fault that remains is met again, beside the format's controls.
      const message = "The format could not be guessed. Check each setting under “File format”.";
      this.doubts = [{ code: "format-unknown", message }];
    }
    return setup;
  }

  preview(setup: Setup, { signal }: ReadOptions): Promise<TablePreview> {
    const { sheet } = setup.format;
    // With `skipFirst` given, the reader guesses no part of the header.
    const options = { ...formatOf(setup), skipFirst: setup.format.skipFirst ?? 0 };
    return this.#once([sheet, options], () =>
      previewTable(this.#rows(sheet), { ...options, rows: PREVIEW_ROWS, signal }),
    );
  }

  async tables({ sheet = 1, options, blocks }: TableRecipe, how: ReadOptions): Promise<Table[]> {
    const tables = [];
    for (const { column: bound } of blocks) {
      const read = (): Promise<Table> =>
        readTable(this.#rows(sheet), { ...options, bound, ...how });
      tables.push(await this.#once([sheet, options, bound], read));
    }
    return tables;
  }

  model(setup: Setup, how: ReadOptions): Promise<FileModel> {
    const { reader, options } = modelReadingOf(setup);
    return this.#once(options, async () => {
      const all = { ...(options as PrivateRows), ...how };
      if (reader === "readLp") return readLp(this.file, all);
      if (reader === "readMps") return readMps(this.file, all);
      return readPabulib(this.file, how);
    });
  }

  #rows(sheet: number): TableSource {
    if (this.source !== "workbook") return this.file;
    const rows = this.sheets[sheet - 1]?.data;
    if (!rows?.length) throw new Error("This sheet is empty or missing. Choose another “Sheet”.");
    return rows;
  }

  async #once<Reading>(options: unknown, read: () => Promise<Reading>): Promise<Reading> {
    const key = literal(options);
    const reading = (this.#readings.get(key) as Reading | undefined) ?? (await read());
    this.#readings.delete(key);
    this.#readings.set(key, reading);
    if (this.#readings.size > READINGS_KEPT) this.#readings.delete([...this.#readings.keys()][0]);
    return reading;
  }
}
