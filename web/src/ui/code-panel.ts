// "Run it yourself": the install line, and the problem on show as a program.
import { name, version } from "../../../package.json";
import type { Dataset } from "../dataset.ts";
import { download } from "../download.ts";
import { programOf } from "../recipe/program.ts";
import { optionsFor, type Settings } from "../settings.ts";
import { rowsAsCsv } from "../stories/story.ts";
import { byId } from "./dom.ts";

export class CodePanel {
  readonly #code = byId("program");
  readonly #state = byId("copy-state");
  #example?: Dataset;

  constructor() {
    byId("install").textContent = `npm install ./${name}-${version}.tgz`;
    byId("copy-program").addEventListener("click", () => void this.#copy());
    byId("example-rows").addEventListener("click", () => {
      if (this.#example) download("example.csv", "text/csv", rowsAsCsv(this.#example));
    });
  }

  show(dataset: Dataset | undefined, settings: Settings, example: Dataset | undefined): void {
    this.#example = example;
    byId("code").hidden = !dataset;
    byId("example-rows").hidden = !example;
    this.#state.textContent = "";
    this.#code.textContent = dataset
      ? programOf(dataset.recipe, optionsFor(dataset.inputs, settings))
      : "";
  }

  async #copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.#code.textContent);
      this.#state.textContent = "Copied.";
    } catch {
      getSelection()?.selectAllChildren(this.#code);
      this.#state.textContent = "The browser refused. The program is selected: copy it by hand.";
    }
  }
}
