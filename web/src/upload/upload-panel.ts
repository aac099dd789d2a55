// Takes a file, shows its form, and keeps a dataset in step with that form.
import type { Dataset } from "../dataset.ts";
import { formatPercent, messageOf } from "../format.ts";
import { byId, el, fill, notice } from "../ui/dom.ts";
import { BudgetAccount } from "./budget-account.ts";
import type { FileForm } from "./file-form.ts";
import { ModelForm } from "./model-form.ts";
import { sampleFile } from "./sample-file.ts";
import { TableForm } from "./table-form.ts";

/** Binary files that people may well drop, and that would be misread as text. */
const NOT_TEXT = /\.(xlsx?|ods|numbers|parquet|zip|pdf|png|jpe?g)$/i;

function formFor(file: File): FileForm {
  if (NOT_TEXT.test(file.name))
    throw new Error("This kind of file cannot be read. Save or unpack it as CSV, LP or MPS.");
  if (/\.lp(\.gz)?$/i.test(file.name)) return new ModelForm(file, "lp");
  if (/\.mps(\.gz)?$/i.test(file.name)) return new ModelForm(file, "mps");
  return new TableForm(file);
}

export interface UploadEvents {
  /** A file has arrived, though it has not been read yet. */
  onFile(): void;
  onChange(): void;
  onProgress(text: string): void;
}

export class UploadPanel {
  dataset?: Dataset;
  account?: BudgetAccount;
  /** Why there is no dataset. */
  obstacle = "Choose a file to begin.";
  /** Resolves once the latest change to the form has been read. */
  settled = Promise.resolve();
  readonly #messages = el("div", { id: "file-messages", role: "alert" });
  #reading = new AbortController();

  constructor(private readonly events: UploadEvents) {
    const input = byId<HTMLInputElement>("file");
    input.addEventListener("change", () => {
      if (input.files?.[0]) void this.#open(input.files[0]);
      // Lets the same file be chosen again.
      input.value = "";
    });
    byId("sample-file").addEventListener("click", () => void this.#open(sampleFile()));

    // The whole page takes drops, or a near miss would make the browser open the file instead.
    const highlight = (on: boolean): boolean => byId("drop-zone").classList.toggle("dragging", on);
    addEventListener("dragover", (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      highlight(true);
    });
    addEventListener("dragleave", () => highlight(false));
    addEventListener("drop", (event) => {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      highlight(false);
      void this.#open(file);
    });
  }

  /** For a fault in the file that only the solver finds. */
  showError(message: string): void {
    fill(this.#messages, notice("error", message));
  }

  async #open(file: File): Promise<void> {
    this.account = undefined;
    const signal = this.#startReading();
    this.events.onFile();
    fill(byId("file-name"), el("b", {}, file.name));
    for (const place of [byId("file-error"), byId("file-setup"), this.#messages]) fill(place);
    try {
      const form = formFor(file);
      const account = await BudgetAccount.of(file);
      signal.throwIfAborted();
      this.account = account;
      form.controls.addEventListener("change", () => (this.settled = this.#read(form)));
      fill(
        byId("file-setup"),
        el("div", { class: "stack" }, form.preview, this.#messages, form.controls),
      );
      await this.#read(form);
    } catch (error) {
      if (signal.aborted) return;
      fill(byId("file-error"), notice("error", messageOf(error)));
      this.#settle(undefined, "Choose another file.");
    }
  }

  async #read(form: FileForm): Promise<void> {
    const signal = this.#startReading();
    try {
      const reading = await form.read(signal, (share) => {
        if (!signal.aborted)
          this.events.onProgress(`Reading the file… ${formatPercent(Math.floor(share * 4) / 4)}`);
      });
      signal.throwIfAborted();
      const warnings = new Set(reading?.warnings.map(({ message }) => message));
      fill(this.#messages, ...[...warnings].map((message) => notice("warning", message)));
      this.#settle(reading?.dataset, "Correct the marked field above.");
    } catch (error) {
      if (signal.aborted) return;
      this.showError(messageOf(error));
      this.#settle(undefined, "The file cannot be used as it is. See the message above.");
    }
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
