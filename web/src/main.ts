// Chooses what the workbench shows: one of the stories, or the user's file.
import { Comparison } from "./compare/comparison.ts";
import type { Dataset } from "./dataset.ts";
import { messageOf } from "./format.ts";
import { masts } from "./stories/masts.ts";
import { prices } from "./stories/prices.ts";
import { projects } from "./stories/projects.ts";
import type { Story } from "./stories/story.ts";
import { byId } from "./ui/dom.ts";
import { UploadPanel } from "./upload/upload-panel.ts";
import { Workbench } from "./workbench.ts";

const STORIES: Record<string, Story> = { prices, projects, masts };
const OWN_FILE: Omit<Story, "load"> = {
  question: "What does your own data say?",
  summary:
    "Bring a CSV table with one row for each person and one column for each variable, or a model " +
    "as an LP or MPS file. Privacy needs a crowd: expect to need some thousands of rows.",
  origin: "",
  tolerance: 0,
};

const sources = byId<HTMLFieldSetElement>("sources");
const examples = new Map<string, Dataset>();
const workbench = new Workbench();
const comparison = new Comparison(() => workbench.settings.values);
const upload = new UploadPanel({
  onFile: () => sources.querySelector<HTMLInputElement>("[value=file]")?.click(),
  onChange: showFile,
  onProgress: (text) => chosenSource() === "file" && workbench.runBar.say(text),
});

function chosenSource(): string {
  return sources.querySelector<HTMLInputElement>(":checked")?.value ?? "";
}

function showFile(): void {
  if (chosenSource() !== "file") return;
  const { dataset, account, obstacle } = upload;
  workbench.show({
    key: account?.key ?? "",
    dataset,
    account,
    obstacle,
    settled: () => upload.settled,
    showError: (message) => upload.showError(message),
  });
}

async function showStory(key: string): Promise<void> {
  let obstacle = "Loading the example…";
  if (!examples.has(key)) {
    workbench.show({ key, obstacle });
    try {
      examples.set(key, await STORIES[key].load());
    } catch (error) {
      obstacle = `The example did not load. ${messageOf(error)}`;
    }
  }
  if (chosenSource() !== key) return;
  workbench.show({ key, dataset: examples.get(key), obstacle });
  comparison.offer(examples.get(key));
}

function showChosenSource(): void {
  const key = chosenSource();
  const { question, summary, origin, tolerance } = STORIES[key] ?? OWN_FILE;
  byId("question").textContent = question;
  byId("summary").textContent = summary;
  byId("origin").textContent = origin;
  byId("origin").hidden = !origin;
  byId("upload").hidden = key in STORIES;
  workbench.settings.tolerance.value = tolerance;
  comparison.offer(undefined);
  if (key in STORIES) void showStory(key);
  else showFile();
}

sources.addEventListener("change", showChosenSource);
showChosenSource();
