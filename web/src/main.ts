// Chooses what the workbench shows: one of the stories, or the user's file.
import { Experiments } from "./compare/experiments.ts";
import { FileSource } from "./file-source.ts";
import { messageOf } from "./format.ts";
import { OPENING_SETTINGS, type Settings } from "./settings.ts";
import { masts } from "./stories/masts.ts";
import { prices } from "./stories/prices.ts";
import { projects } from "./stories/projects.ts";
import type { Story } from "./stories/story.ts";
import { CodePanel } from "./ui/code-panel.ts";
import { byId } from "./ui/dom.ts";
import { Workbench, type Subject } from "./workbench.ts";

const STORIES: Record<string, Story> = { prices, projects, masts };
const OWN_FILE: Omit<Story, "load"> = {
  question: "What does your own data say?",
  summary:
    "Say whom you protect and what you decide, practise on made-up rows, and only then spend " +
    "privacy. Privacy needs a crowd: expect to need some thousands of people.",
  origin: "",
  settings: {},
};

const radios = [...byId("sources").querySelectorAll("input")];
const examples = new Map<string, Subject>();
/** Each source keeps its own, so that an example's never become a real file's. */
const settingsBySource = new Map<string, Settings>();

const chosenSource = (): string => radios.find(({ checked }) => checked)?.value ?? "";

function settingsOf(key: string): Settings {
  return settingsBySource.get(key) ?? { ...OPENING_SETTINGS, ...STORIES[key]?.settings };
}

const workbench = new Workbench((settings) => {
  settingsBySource.set(chosenSource(), settings);
  refresh();
});
const experiments = new Experiments();
const code = new CodePanel();
const file = new FileSource(
  {
    onFile: () => radios.find(({ value }) => value === "file")?.click(),
    onChange: () => chosenSource() === "file" && refresh(),
    onProgress: (text) => chosenSource() === "file" && workbench.runBar.say(text),
    onSettings(settings) {
      settingsBySource.set("file", settings);
      refresh();
    },
  },
  () => settingsOf("file"),
);

function refresh(): void {
  const key = chosenSource();
  const settings = settingsOf(key);
  const example = examples.get(key);
  if (example) file.hide(settings);
  const subject = { ...(example ?? file.update(settings)) };
  const plain = settings.method === "dense-mwu" && subject.dataset?.plain;
  if (plain) subject.dataset = plain;
  byId("method-note").hidden = !plain;
  workbench.settings.values = settings;
  workbench.show(subject);
  experiments.offer(example?.outcome);
  code.show(subject.dataset, settings, example?.dataset);
}

async function openStory(key: string): Promise<void> {
  let example = examples.get(key);
  if (!example) {
    const created: Subject = { obstacle: "Loading the example…" };
    created.onSolved = (outcome) => {
      created.outcome = outcome;
      refresh();
    };
    examples.set(key, (example = created));
  }
  refresh();
  try {
    example.dataset ??= await STORIES[key].load();
    example.obstacle = "";
  } catch (error) {
    example.obstacle = `The example did not load. ${messageOf(error)}`;
  }
  if (chosenSource() !== key) return;
  refresh();
  if (!example.outcome) await workbench.solve();
}

function showChosenSource(): void {
  const key = chosenSource();
  const { question, summary, origin } = STORIES[key] ?? OWN_FILE;
  byId("question").textContent = question;
  byId("summary").textContent = summary;
  byId("origin").textContent = origin;
  byId("origin").hidden = !origin;
  byId("upload").hidden = byId("answers").hidden = key in STORIES;
  // A reload then comes back to the same place.
  history.replaceState(null, "", `#${key}`);
  if (key in STORIES) void openStory(key);
  else refresh();
}

for (const radio of radios) if (`#${radio.value}` === location.hash) radio.checked = true;
byId("sources").addEventListener("change", showChosenSource);
showChosenSource();
