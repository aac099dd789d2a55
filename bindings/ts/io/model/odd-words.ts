// Words such as 3bread, 2024_parks and tv+web, which are terms in LP format but may be names.
import type { Warning } from "../../problem-types.js";
import { quote } from "../messages.js";

/** One place in a sum where such a word stands. */
export interface OddWord {
  word: string;
  line: number;
  /** The line on which its sum starts. */
  sum: number;
  isPublic: boolean;
  /** Whether it is spaced as the tool that marked the file would write a name. */
  isByTool: boolean;
  /** The 2 of x+2 may belong to a variable on the next line. */
  mayEndInCoefficient: boolean;
}

/** The words that differ only in the number in front. */
interface Family {
  last: OddWord;
  recurs: boolean;
  hasSeveral: boolean;
  /** Nobody writes 3x + 4x. */
  sharesSum: boolean;
}

const doubts = {
  split: (words: string) =>
    `Read as numbers and variables: ${words} and any like it. If such a word is one name, rename it, with a letter in front and no sign.`,
  joined: (words: string) =>
    `Read as one name, which LP format does not allow: ${words} and any like it. If such a word is a term or a sum, put spaces between its parts.`,
};
type Doubt = keyof typeof doubts;
const shownDoubts = 5;

export const hasUnderscore = (word: string): boolean => /^\d+_/.test(word);
const stemOf = (term: string): string => term.replace(/^[\d.]+(?:e[-+]?\d+)?/i, "");

/**
 * A first reading takes such words for names, and gathers what the public text says about them. If
 * there are any, a second reading judges each by that, so no verdict depends on a person's row.
 */
export class OddWords {
  wereMet = false;
  /** Whether the public text has a variable. Only the second reading knows. */
  private isVariable: ((name: string) => boolean) | undefined;
  private readonly sure = new Set<string>();
  private readonly sureStems = new Set<string>();
  private readonly byTool = new Set<string>();
  private readonly families = new Map<string, Family>();
  private readonly doubted = {
    split: new Map<string, number>(),
    joined: new Map<string, number>(),
  };

  constructor(private readonly hasPrivateRows: boolean) {}

  startSecondReading(isVariable: (name: string) => boolean): void {
    this.isVariable = isVariable;
    for (const words of Object.values(this.doubted)) words.clear();
  }

  /** For a word that stands where only a name can. */
  addName(word: string, isPublic: boolean): void {
    this.wereMet = true;
    if (!isPublic || this.isVariable) return;
    this.sure.add(word);
    this.sureStems.add(stemOf(word));
  }

  isSure(word: string): boolean {
    return this.sure.has(word);
  }

  isName(odd: OddWord): boolean {
    const { word } = odd;
    this.wereMet = true;
    if (this.isSure(word)) return true;
    if (!this.isVariable) {
      if (odd.isPublic) this.gather(odd);
      return !odd.mayEndInCoefficient;
    }
    const isByTool = odd.isByTool || this.byTool.has(word);
    const stems = word.split(/(?<![\d.]e)[-+](?![^[(]*[\])])/i).map(stemOf);
    const isSum = stems.filter((stem) => stem !== "").every(this.isVariable);
    const couldBeName = isByTool || (hasUnderscore(word) && !isSum);
    const isName =
      couldBeName && !isSum && !odd.mayEndInCoefficient && this.looksLikeName(word, isByTool);
    if (couldBeName) this.doubt(isName ? "joined" : "split", word, odd.line);
    return isName;
  }

  doubt(reading: Doubt, word: string, line: number): void {
    const words = this.doubted[reading];
    if (words.size < shownDoubts && !words.has(word)) words.set(word, line);
  }

  warnings(): Warning[] {
    return (Object.keys(doubts) as Doubt[]).flatMap((reading) => {
      const words = [...this.doubted[reading]].map(
        ([word, line]) => `${quote(word)} on line ${line}`,
      );
      if (words.length === 0) return [];
      return { code: `name-${reading}`, message: doubts[reading](words.join(", ")) };
    });
  }

  private gather(odd: OddWord): void {
    const { word, sum } = odd;
    if (odd.isByTool) this.byTool.add(word);
    const stem = stemOf(word);
    const family = this.families.get(stem);
    if (!family) {
      this.families.set(stem, { last: odd, recurs: false, hasSeveral: false, sharesSum: false });
      return;
    }
    family.recurs = true;
    family.hasSeveral ||= word !== family.last.word;
    family.sharesSum ||= word !== family.last.word && sum === family.last.sum;
    family.last = odd;
  }

  /** For a word whose parts are no variables of their own. */
  private looksLikeName(word: string, isByTool: boolean): boolean {
    const stem = stemOf(word);
    const family = this.families.get(stem);
    if (!/^\d*$/.test(word.slice(0, -stem.length))) return false;
    if (this.sureStems.has(stem) || family?.sharesSum) return true;
    if (hasUnderscore(word)) return isByTool || !family?.hasSeveral;
    // A name recurs, though perhaps only in private rows. 3x and 3x1 are how people write terms.
    if (family?.hasSeveral || !(family?.recurs || this.hasPrivateRows)) return false;
    return stem === word || /^\p{L}(?:\p{L}|\d*_)/u.test(stem);
  }
}
