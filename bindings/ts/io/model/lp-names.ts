// Where a name ends in an LP file. Modelling tools write names that the format does not allow.
import { longestName } from "./linear-model.js";
import type { Token, TokenKind } from "./lp-tokens.js";
import { hasUnderscore, type OddWords } from "./odd-words.js";

// Wider than CPLEX's own set, since other writers use x[1,2] and letters of any script. A name
// cannot start with a comma, or "1,5x" would be read as 1 times ",5x". Writers put any text between
// the brackets of an index, as in buy[tv+web].
const plainCharacter = String.raw`[^\s\p{Cc}\-−+*^<>=≤≥:([]`;
const index = String.raw`\[[^[\]\p{Cc}]*\]|\([^()\s]*\)`;
// The limits are far beyond any name, and keep the patterns within their stack.
export const name = String.raw`(?:${plainCharacter}+|${index}|[([]){1,1000}`;

const wholeName = new RegExp(name, "yu");
const signedName = new RegExp(`${name}(?:[-+]${name}){0,20}`, "yu");
const letter = /[\p{L}_]/uy;
const spacedSign = / [-+] /y;
const endOfTerm = /\s*(?:[-−+<>=≤≥]|$)/y;

function matchAt(pattern: RegExp, text: string, start: number): string | undefined {
  pattern.lastIndex = start;
  return pattern.exec(text)?.[0];
}

/** Whether a right-hand side comes next, which may touch the row or bound after it. */
function awaitsLimit(tokens: readonly Token[]): boolean {
  const back = tokens.at(-1)?.kind === "sign" ? 2 : 1;
  return tokens.at(-back)?.kind === "relation" && tokens.at(-back - 1)?.kind === "name";
}

/** Finds the names that reach beyond their first token. */
export class NameFinder {
  /**
   * PuLP puts a space after every coefficient, so 1st_prize may be a name. Gurobi puts them around
   * every sign as well, so tv+web may be one too.
   */
  writer: "pulp" | "gurobi" | undefined;
  /** Bounds and lists of integers have no sums. */
  inSums = true;
  /** Whether the text may steer how other text is read. A person's row may not. */
  isPublic = true;
  private text = "";
  private line = 0;
  private hasSpacedSigns: boolean | undefined;

  constructor(private readonly words: OddWords) {}

  startLine(text: string, line: number): void {
    this.text = text;
    this.line = line;
    this.hasSpacedSigns = undefined;
  }

  /** The name that starts with this number, as 2024_parks does. `tokens` are those before it. */
  afterDigits(digits: string, start: number, tokens: readonly Token[]): string | undefined {
    const { text, writer } = this;
    const end = start + digits.length;
    if (text[end] === " ") {
      // PuLP writes no constant in a sum.
      const isConstant = writer === "pulp" && matchAt(spacedSign, text, end);
      if (isConstant && !awaitsLimit(tokens)) this.words.doubt("split", digits, this.line);
      return undefined;
    }
    if (!matchAt(letter, text, end) || awaitsLimit(tokens)) return undefined;
    const pattern = writer === "gurobi" && this.startsWord(start) ? signedName : wholeName;
    const word = matchAt(pattern, text, start) ?? "";
    if (word.length <= digits.length) return undefined;
    // No coefficient follows another.
    const followsNumber = this.kindBefore(tokens) === "number";
    if (followsNumber || writer || hasUnderscore(word))
      return this.weigh(word, start, tokens, followsNumber);
    return this.words.isSure(word) ? word : undefined;
  }

  /** The name that starts with this one and goes on after a sign, as tv+web does. */
  acrossSigns(first: string, start: number, tokens: readonly Token[]): string | undefined {
    const { text } = this;
    const end = start + first.length;
    if ((text[end] !== "+" && text[end] !== "-") || !this.startsWord(start)) return undefined;
    const word = matchAt(signedName, text, start) ?? first;
    if (word === first) return undefined;
    if (this.writer === "gurobi") return this.weigh(word, start, tokens, false);
    this.hasSpacedSigns ??= / [-+] /.test(text);
    if (this.hasSpacedSigns && this.endsTerm(start + word.length))
      this.words.doubt("split", word, this.line);
    return undefined;
  }

  private weigh(
    word: string,
    start: number,
    tokens: readonly Token[],
    followsNumber: boolean,
  ): string | undefined {
    const { text, line, isPublic, words } = this;
    const end = start + word.length;
    if (followsNumber || !this.inSums) {
      words.addName(word, isPublic);
      return word;
    }
    if (word.length > longestName || !this.endsTerm(end)) return undefined;
    const endsLine = end === text.length;
    const isName = words.isName({
      word,
      line,
      sum: tokens[0]?.line ?? line,
      isPublic,
      isByTool:
        this.writer !== undefined && this.startsWord(start) && (endsLine || text[end] === " "),
      mayEndInCoefficient: endsLine && /[-+][\d.]+(?:e[-+]?\d+)?$/i.test(word),
    });
    return isName ? word : undefined;
  }

  private endsTerm(end: number): boolean {
    return matchAt(endOfTerm, this.text, end) !== undefined;
  }

  private startsWord(start: number): boolean {
    return start === 0 || this.text[start - 1] === " ";
  }

  private kindBefore(tokens: readonly Token[]): TokenKind | undefined {
    const last = tokens.at(-1);
    return last?.line === this.line ? last.kind : undefined;
  }
}
