// Answers that were paid for. Each has a key of its own, so that damage to one loses no other.
import { number, oneOf, record, text, type Shaped } from "../shape.ts";
import { isStored, keysStartingWith, load, save } from "../storage.ts";
import { answerShape, type Answer } from "./answer.ts";

const PREFIX = "private-lp answer ";

const savedShape = record({
  version: oneOf([1]),
  fileId: text,
  fileName: text,
  time: number,
  answer: answerShape,
});
export type SavedAnswer = Shaped<typeof savedShape>;

export function saveAnswer(fileId: string, fileName: string, answer: Answer): void {
  const saved: SavedAnswer = { version: 1, fileId, fileName, time: Date.now(), answer };
  save(`${PREFIX}${crypto.randomUUID()}`, saved);
}

/** The newest come first. */
export function savedAnswers(): { answers: SavedAnswer[]; damaged: number; allStored: boolean } {
  const keys = keysStartingWith(PREFIX);
  const answers = keys.flatMap((key) => {
    try {
      return [savedShape(JSON.parse(load(key) ?? ""), "")];
    } catch {
      return [];
    }
  });
  answers.sort((a, b) => b.time - a.time);
  return { answers, damaged: keys.length - answers.length, allStored: keys.every(isStored) };
}
