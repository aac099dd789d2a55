// Where a name ends in an LP file. Modelling tools write names that the format does not allow.
import { quote } from "../messages.js";
import type { LinearModel } from "./linear-model.js";
import type { TokenKind } from "./lp-tokens.js";

// Wider than CPLEX's own set, since other writers use x[1,2] and letters of any script. A name
// cannot start with a comma, or "1,5x" would be read as 1 times ",5x". Writers put any text between
// the brackets of an index, as in buy[tv+web].
const plainCharacter = String.raw`[^\s\p{Cc}\-−+*^<>=≤≥:([]`;
const index = String.raw`\[[^[\]\p{Cc}]*\]|\([^()\s]*\)`;
// The limit is far beyond any name, and keeps the pattern within its stack.
export const name = String.raw`(?:${plainCharacter}+|${index}|[([]){1,1000}`;

const wholeName = new RegExp(name, "yu");
const wholeWord = /[^\s<>=:]+/y;
// No tool writes x<=4, x+2 y or x+2*y.
const handwriting = /[^\s<>=][<>=]|[<>=][^\s<>=]|\S(?<![\d.]e)[-+][\d.]+(?:e\d+)?(?:\*| \p{L}| _)/u;
const tightSign = /(?:^|\s)(\p{L}[\p{L}\p{N}_]*[-+]\p{L}[^\s<>=:]*)/u;
// Tools wrap their lines long before this.
const longestToolLine = 1000;

/**
 * How far a file's spaces can be trusted. PuLP puts one after every coefficient, so 1st_prize is a
 * name. Gurobi puts them around every sign as well, so tv+web is one too.
 */
type Spacing = "free" | "coefficients" | "all";

/** Finds the names that reach beyond their first token. */
export class NameFinder {
  spacing: Spacing = "free";
  /** About the first word that was split, though it could be a name. */
  hint = "";
  private text = "";
  private line = 0;
  private lineSpacing: Spacing = "free";

  constructor(private readonly model: LinearModel) {}

  startLine(text: string, line: number): void {
    this.text = text;
    this.line = line;
    this.lineSpacing = this.spacing === "free" || handwriting.test(text) ? "free" : this.spacing;
    if (this.hint || this.spacing === "all" || !/ [-+] /.test(text)) return;
    const sum = tightSign.exec(text)?.[1];
    if (sum) this.doubt(sum, "two variables", "without the sign");
  }

  /** The name that starts with this number, as 2024_parks does. */
  afterDigits(digits: string, start: number, before: TokenKind | undefined): string | undefined {
    const next = this.text.slice(start + digits.length, start + digits.length + 8);
    // PuLP writes no constant in a sum.
    if (this.lineSpacing === "coefficients" && before !== "relation" && /^ [-+] /.test(next)) {
      this.doubt(digits, "a number", "with a letter in front");
    }
    const word = /^[\p{L}_]/u.test(next) ? this.wordAt(start) : undefined;
    // No coefficient follows another.
    if (!word || this.isVariable(word) || before === "number") return word;
    if (this.isSumOfVariables(word)) return undefined;
    if (/^\d+_/.test(word)) return word;
    if (this.lineSpacing === "free" || before === "relation") return undefined;
    if (/^\p{L}(?:\p{L}|\d*_)/u.test(next)) return word;

    // Someone who edits a tool's file may still write 3x, but not 3x + 4x.
    const words = this.text.length <= longestToolLine ? this.text.split(" ") : [];
    const rest = word.slice(digits.length);
    if (words.some((other) => other !== word && /^\d+(.*)/.exec(other)?.[1] === rest)) return word;
    if (words.includes(word))
      this.doubt(word, "a number times a variable", "with a letter in front");
    return undefined;
  }

  /** The name that starts with this one and goes on after a sign, as tv+web does. */
  acrossSigns(first: string, start: number): string | undefined {
    const end = start + first.length;
    if (this.spacing !== "all" || !/^[-+]\p{L}/u.test(this.text.slice(end, end + 3)))
      return undefined;
    const word = this.wordAt(start, "all");
    if (!word || this.isVariable(word)) return word;
    return this.lineSpacing === "all" && !this.isSumOfVariables(word) ? word : undefined;
  }

  private wordAt(start: number, spacing = this.lineSpacing): string | undefined {
    const pattern = spacing === "all" ? wholeWord : wholeName;
    pattern.lastIndex = start;
    return pattern.exec(this.text)?.[0];
  }

  private isVariable(word: string): boolean {
    return this.model.findVariable(word) !== undefined;
  }

  /** A row that was added by hand may say 3bread or tv+web of variables that the file has. */
  private isSumOfVariables(word: string): boolean {
    return word
      .split(/[-+]/)
      .every((term) => this.isVariable(term.replace(/^[\d.]+(?:e\d+)?/i, "")));
  }

  private doubt(word: string, reading: string, cure: string): void {
    this.hint ||= `${quote(word)} on line ${this.line} was read as ${reading}. If it is one name, rename it ${cure}.`;
  }
}
