// Takes a file, shows its form, and keeps a dataset in step with that form.
import type { Warning } from "private-lp";
import type { Dataset } from "../dataset.ts";
import { downloadJson } from "../download.ts";
import { formatPercent, listOfWords, messageOf, quoted } from "../format.ts";
import { inPageWords } from "../messages/reader-messages.ts";
import type { Settings } from "../settings.ts";
import { load, save } from "../storage.ts";
import { byId, el, fill, notice, onFileChosen, type Child } from "../ui/dom.ts";
import { BudgetAccount } from "./budget-account.ts";
import { columnsUsed, look, read } from "./draft-reader.ts";
import { acceptDrops } from "./drops.ts";
import { OpenedFile } from "./opened-file.ts";
import { sampleFile } from "./sample-file.ts";
import { SetupForm } from "./setup-form.ts";
import { Unfinished } from "./setup-recipe.ts";
import { isTable, nameOf, openSetup, type Setup } from "./setup.ts";
import { columnsOf, type Draft } from "./steps/step.ts";

export interface UploadEvents {
  /** A file has arrived, though it has not been read yet. */
  onFile(): void;
  onChange(): void;
  onProgress(text: string): void;
  /** A setup has been opened, with these settings. */
  onSettings(settings: Settings): void;
}

const setupKey = ({ fileId }: BudgetAccount): string => `private-lp setup ${fileId}`;

export class UploadPanel {
  dataset?: Dataset;
  account?: BudgetAccount;
  fileName = "";
  /** Why there is no dataset. */
  obstacle = "Choose a file to begin.";
  #open?: { file: OpenedFile; form: SetupForm };
  #reading = new AbortController();

  constructor(private readonly events: UploadEvents) {
    onFileChosen("file", (file) => this.#openFile(file));
    onFileChosen("setup-file", (file) => this.#openSetup(file));
    byId("sample-file").addEventListener("click", () => void this.#openFile(sampleFile()));
    acceptDrops((file) => void this.#openFile(file));
  }

  /** Keeps a finished setup for the next time that this file is opened. */
  remember(settings: Settings): void {
    if (this.dataset && this.account) save(setupKey(this.account), this.#saved(settings));
  }

  downloadSetup(settings: Settings): void {
    if (this.dataset) downloadJson("setup.json", this.#saved(settings));
  }

  #saved(settings: Settings): object {
    return { ...this.#open?.form.draft.setup, settings };
  }

  async #openFile(chosen: File): Promise<void> {
    [this.account, this.#open, this.fileName] = [undefined, undefined, chosen.name];
    const signal = this.#startReading();
    this.events.onFile();
    fill(byId("file-name"), el("b", {}, chosen.name));
    for (const id of ["file-error", "file-setup", "file-messages"]) fill(byId(id));
    byId("setup-opener").hidden = true;
    try {
      const file = await OpenedFile.open(chosen);
      const account = await BudgetAccount.of(chosen);
      const setup = await file.firstSetup();
      signal.throwIfAborted();
      this.account = account;
      byId("setup-opener").hidden = false;
      this.#showForm(file, this.#recall(account, file) ?? setup);
    } catch (error) {
      if (signal.aborted) return;
      fill(byId("file-error"), notice("error", messageOf(error)));
      this.#settle(undefined, "Choose another file.");
    }
  }

  #recall(account: BudgetAccount, file: OpenedFile): Setup | undefined {
    const text = load(setupKey(account));
    if (text === null) return undefined;
    try {
      const { setup, settings } = openSetup(text);
      if (setup.source !== file.source) return undefined;
      this.events.onSettings(settings);
      return setup;
    } catch {
      fill(byId("file-error"), notice("warning", "The last setup for this file cannot be read."));
      return undefined;
    }
  }

  /** A setup that does not fit the file is refused, and the form stays as it was. */
  async #openSetup(chosen: File): Promise<void> {
    const file = this.#open?.file;
    if (!file) return;
    try {
      const { setup, settings } = openSetup(await chosen.text());
      if (setup.source !== file.source) {
        throw new Error("This setup is for another kind of file. Choose such a file first.");
      }
      if (isTable(setup)) {
        const present = columnsOf({ setup, sheets: [], preview: await file.preview(setup, {}) });
        const absent = columnsUsed(setup).filter((column) => !present.includes(column));
        if (absent.length > 0) {
          const names = listOfWords(absent.map(nameOf).map(quoted));
          throw new Error(`This setup needs ${names}, which the file lacks. Choose another.`);
        }
      }
      if (file !== this.#open?.file) return;
      // A table's setup brings its own names. A model's come from the file, which may be new.
      setup.confirmed &&= isTable(setup);
      fill(byId("file-error"));
      this.#showForm(file, setup);
      this.events.onSettings(settings);
    } catch (error) {
      fill(byId("file-error"), notice("error", inPageWords(messageOf(error))));
    }
  }

  #showForm(file: OpenedFile, setup: Setup): void {
    const draft: Draft = { setup, sheets: file.sheets.map(({ sheet }) => sheet) };
    const form = new SetupForm(draft, () => void this.#read(file, form));
    this.#open = { file, form };
    fill(byId("file-setup"), form.element);
    void this.#read(file, form);
  }

  async #read(file: OpenedFile, form: SetupForm): Promise<void> {
    const signal = this.#startReading();
    const onProgress = (done: { bytes: number; totalBytes: number | null }): void => {
      const share = Math.floor((4 * done.bytes) / (done.totalBytes ?? Infinity)) / 4;
      if (!signal.aborted) this.events.onProgress(`Reading the file… ${formatPercent(share)}`);
    };
    const how = { signal, onProgress };
    const warnings: Warning[] = [];
    try {
      try {
        warnings.push(...(await look(file, form.draft, how)));
      } finally {
        if (!signal.aborted) form.refresh();
      }
      const reading = await read(file, form.draft, how);
      signal.throwIfAborted();
      this.#say([...warnings, ...reading.warnings]);
      this.#settle(reading.dataset, "");
    } catch (error) {
      if (signal.aborted) return;
      const message = inPageWords(messageOf(error));
      if (error instanceof Unfinished) {
        this.#say(warnings, notice("plain", el("b", {}, "Next: "), error.message));
        return this.#settle(undefined, error.message);
      }
      this.#say(warnings, notice("error", message));
      this.#settle(undefined, "The file cannot be used as it is. See the message below its form.");
    }
  }

  #say(warnings: Warning[], last?: Child): void {
    const messages = new Set(warnings.map(({ message }) => inPageWords(message)));
    fill(byId("file-messages"), ...[...messages].map((text) => notice("warning", text)), last);
  }

  #startReading(): AbortSignal {
    this.#reading.abort();
    this.#reading = new AbortController();
    this.#settle(undefined, "Reading the file…");
    return this.#reading.signal;
  }

  #settle(dataset: Dataset | undefined, obstacle: string): void {
    this.dataset = dataset;
    this.obstacle = obstacle;
    this.events.onChange();
  }
}
