import type { PrivateLpError } from "../../errors.js";
import { lineError, quote } from "../messages.js";
import { unsupported } from "./linear-model.js";

export type TokenKind = "number" | "name" | "sign" | "relation" | "colon" | "times";

export interface Token {
  kind: TokenKind;
  text: string;
  line: number;
}

// Wider than CPLEX's own set, since other writers use x[1,2] and letters of any script. A name
// cannot start with a comma, or "1,5x" would be read as 1 times ",5x". Writers put any text between
// the brackets of an index, as in buy[tv+web].
const plainCharacter = String.raw`[^\s\p{Cc}\-−+*^<>=≤≥:([]`;
const index = String.raw`\[[^[\]\p{Cc}]*\]|\([^()\s]*\)`;
// The limit is far beyond any name, and keeps the pattern within its stack.
const name = String.raw`(?:${plainCharacter}+|${index}|[([]){1,1000}`;
const number = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`;
const tokenPattern = new RegExp(
  [
    `(${number})`,
    String.raw`((?![.,/[\]])${name})`,
    String.raw`(->|<->|\[|\^)`,
    String.raw`([-−+])`,
    String.raw`(<=?|>=?|=[<>=]?|≤|≥)`,
    String.raw`(:)`,
    String.raw`(\*)`,
    String.raw`\S`,
  ].join("|"),
  "gu",
);
const label = /^[\p{L}\p{N}_][^\s:<>=[]*(?=\s*:)/u;
const wholeName = new RegExp(name, "yu");
const wholeWord = /[^\s<>=:]+/y;
// No tool writes x<=4, x+2 y or x+2*y.
const handwriting = /[^\s<>=][<>=]|[<>=][^\s<>=]|\S[-+][\d.]+(?:e\d+)?(?:\*| \p{L}| _)/u;
const tightSign = /(?:^|\s)(\p{L}[\p{L}\p{N}_]*[-+]\p{L}[^\s<>=:]*)/u;

/**
 * How far a file's spaces can be trusted. PuLP puts one after every coefficient, so 1st_prize is a
 * name. Gurobi puts them around every sign as well, so tv+web is one too.
 */
export type Spacing = "free" | "coefficients" | "all";

/** A word such as tv+web that is read as a sum, on a line whose other signs have spaces. */
export function findTightSum(text: string): string | undefined {
  return / [-+] /.test(text) ? tightSign.exec(text)?.[1] : undefined;
}

/** The name that starts where `match` does, if that is only its beginning. */
function longerName(
  match: RegExpExecArray,
  spacing: Spacing,
  before: Token | undefined,
): string | undefined {
  const [first, isNumber, isName] = match;
  const next = match.input.slice(match.index + first.length, match.index + first.length + 8);
  // PuLP lets a name start with digits, as in 2024_parks. An editor of its file may still write 3x.
  const startsWithDigits =
    (/^\d+$/.test(first) && next.startsWith("_")) ||
    ((spacing !== "free" || before?.kind === "number") &&
      before?.kind !== "relation" &&
      /^\p{L}(?:\p{L}|\d*_)/u.test(next));
  const hasSign = isName && spacing === "all" && /^[-+]\p{L}/u.test(next);
  if (!(isNumber ? startsWithDigits : hasSign)) return undefined;
  const pattern = spacing === "all" ? wholeWord : wholeName;
  pattern.lastIndex = match.index;
  const word = pattern.exec(match.input)?.[0] ?? "";
  return word.length > first.length ? word : undefined;
}

/** A row that someone added by hand may say 3bread or tv+web of variables that the file has. */
function isSumOfVariables(word: string, isVariable: (name: string) => boolean): boolean {
  const names = word.split(/[-+]/).map((term) => term.replace(/^[\d.]+(?:e\d+)?/i, ""));
  return !isVariable(word) && names.every(isVariable);
}

function kindOf(match: RegExpExecArray, line: number): TokenKind {
  const [text, number, name, beyondLinear, sign, relation, colon, times] = match;
  if (number) return "number";
  if (name && !name.endsWith(";")) return /^inf(?:inity)?$/i.test(name) ? "number" : "name";
  if (sign) return "sign";
  if (relation) return "relation";
  if (colon) return "colon";
  if (times) return "times";
  if (beyondLinear) {
    throw unsupported(line, text.endsWith(">") ? "indicator constraints" : "quadratic terms");
  }
  const cure = name
    ? "Statements end without a semicolon in CPLEX LP format; from lp_solve, export MPS"
    : text === ","
      ? "Write numbers with a decimal point and no thousands separators"
      : "Remove it";
  throw lineError(line, `${quote(text)} cannot stand here. ${cure}.`);
}

/** Appends the tokens of one line, which has lost its comment. */
export function tokenize(
  text: string,
  line: number,
  spacing: Spacing,
  isVariable: (name: string) => boolean,
  tokens: Token[],
): void {
  // Before a colon, even 1st or max-load can only be a name.
  const awaitsNumber = /^(?:relation|sign)$/.test(tokens.at(-1)?.kind ?? "");
  const labelText = awaitsNumber ? "" : (label.exec(text)?.[0] ?? "");
  if (labelText) tokens.push({ kind: "name", text: labelText, line });
  const trusted = spacing !== "free" && handwriting.test(text) ? "free" : spacing;
  tokenPattern.lastIndex = labelText.length;
  for (let match; (match = tokenPattern.exec(text));) {
    const before = tokens.at(-1)?.line === line ? tokens.at(-1) : undefined;
    const word = longerName(match, trusted, before);
    const longer = word && !isSumOfVariables(word, isVariable) ? word : undefined;
    if (longer) tokenPattern.lastIndex = match.index + longer.length;
    tokens.push({ kind: longer ? "name" : kindOf(match, line), text: longer ?? match[0], line });
  }
}

/** Walks over the tokens of whole statements. There is at least one. */
export class TokenCursor {
  private position = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.position + ahead];
  }

  /** The line of the token taken last. */
  get line(): number {
    return this.tokens[Math.max(0, this.position - 1)].line;
  }

  take(kind: TokenKind): Token | undefined {
    return this.peek()?.kind === kind ? this.tokens[this.position++] : undefined;
  }

  expect(kind: TokenKind, expected: string): Token {
    const token = this.take(kind);
    if (!token) throw this.unexpected(expected);
    return token;
  }

  unexpected(expected: string): PrivateLpError {
    const token = this.peek();
    const found = token ? quote(token.text) : "the end of the section";
    const followsTerm = token && /^(?:name|number)$/.test(this.tokens[this.position - 1]?.kind);
    const cure =
      followsTerm && /^(?:name|number)$/.test(token.kind)
        ? " If that is part of a name, rename it: a name has no spaces and is no number."
        : "";
    return lineError(token?.line ?? this.line, `expected ${expected}, but found ${found}.${cure}`);
  }
}
