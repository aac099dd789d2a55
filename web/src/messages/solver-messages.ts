// The solver's warnings and refusals, with cures that the page's controls can follow.
import { PrivateLpError, type Warning } from "private-lp";
import { listOfWords, messageOf, quoted } from "../format.ts";

const SHARE = "“Share that may miss out”";
const GROUP_CAP = "“Cap for each group”";
const MODEL_PEOPLE = "If some are public limits, name them so that they are not taken for people.";

/** `names` are the variables or groups that the library's message quotes. */
const WARNINGS: Record<string, (names: string) => string> = {
  uncertified: () =>
    `More may miss out than you allowed. The answer is still safe to publish. Solving again spends more: first raise ${SHARE} or ε, or ease the rules and bounds.`,
  "target-missed": () => "The answer falls short of its target. Ease the rules and bounds.",
  "runaway-variable": (names) =>
    `Too few people hold back ${names || "a variable"}, so its value means little. Give it an “At most”, or add a rule.`,
  "small-block": () =>
    `Very few people have a limit, or very few a need, and any of them may miss out. ${MODEL_PEOPLE}`,
  "equal-blocks": () =>
    "Limits and needs were counted as different people. If they are the same people, choose the “Person column”.",
  "person-in-one-block": () =>
    "Only the limits, or only the needs, say whose they are. Choose the “Person column”.",
  "group-too-small": (names) =>
    `The group ${names} is too small to be held to its cap. Merge it with another in the file, or raise ${GROUP_CAP} or ε.`,
  "group-uncertified": (names) =>
    `More of the group ${names} may miss out than its cap. Raise ${GROUP_CAP} or ε, or ease the rules and bounds.`,
  "large-delta": () =>
    "This δ is weak for so many people. Choose a smaller “Chance of a larger loss”.",
  "repeated-name": (names) => `Several variables are called ${names}. Rename them in the file.`,
  "rough-answer": () =>
    `There are many variables for so few people, so expect a rough answer. Decide fewer things, bring more people, or raise ${SHARE} or ε.`,
};

/** With no objective the share steers nothing, so raising it would only waste a solve. */
const UNCERTIFIED_WITHOUT_GOAL =
  "The answer serves as many as the solver could, but more may miss out than you hoped. It is still safe to publish. To serve more, ease the rules and bounds; solving again spends more.";

/** A warning that the page does not know is shown as it came, rather than lost. */
export function explainWarning({ code, message }: Warning, hasObjective = true): string {
  if (code === "uncertified" && !hasObjective) return UNCERTIFIED_WITHOUT_GOAL;
  const names = Array.from(message.matchAll(/"(.*?)"/g), ([, name]) => quoted(name));
  return Object.hasOwn(WARNINGS, code) ? WARNINGS[code](listOfWords(names)) : message;
}

const REWORDINGS: [RegExp, string | ((...match: string[]) => string)][] = [
  [/(?:variable \d+|rules\[\d+\]) \("(.*?)"\)/g, "“$1”"],
  [/rules\[(\d+)\]/g, (_, index) => `rule ${Number(index) + 1}`],
  [/the lower bound of/g, "the “At least” of"],
  [/the upper bound of/g, "the “At most” of"],
  [/take (?:it|variables) out of integer/g, "untick “Whole number”"],
  [/no x that is whole where integer asks and meets/g, "no whole numbers that meet"],
  [/an `equals`/g, "“exactly”"],
  [
    /^Method "dense-mwu".*/,
    "The paper’s method solves only the plainest problems: no rules, groups, whole numbers or the like. Set “Method” to “Choose for me”.",
  ],
];

export function explainRefusal(error: unknown): string {
  if (!(error instanceof PrivateLpError)) return messageOf(error);
  return REWORDINGS.reduce((text, [from, to]) => text.replace(from, to as string), error.message);
}
