import type { PrivateLpError } from "../../errors.js";
import { lineError, quote } from "../messages.js";
import { unsupported } from "./linear-model.js";
import { name, type NameFinder } from "./lp-names.js";

export type TokenKind = "number" | "name" | "sign" | "relation" | "colon" | "times";

export interface Token {
  kind: TokenKind;
  text: string;
  line: number;
}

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
// A number stays one, or a constant that ends the row above would become its coefficient.
const label = new RegExp(String.raw`^(?!${number}\s*:)[\p{L}\p{N}_][^\s:<>=[]*(?=\s*:)`, "u");

function isInfinity(name: string): boolean {
  return (name[0] === "i" || name[0] === "I") && /^inf(?:inity)?$/i.test(name);
}

function kindOf(match: RegExpExecArray, line: number): TokenKind {
  if (match[1]) return "number";
  if (match[4]) return "sign";
  const name = match[2];
  if (name && !name.endsWith(";")) return isInfinity(name) ? "number" : "name";
  const [text, , , beyondLinear, , relation, colon, times] = match;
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
export function tokenize(text: string, line: number, names: NameFinder, tokens: Token[]): void {
  // Before a colon, even 1st or max-load can only be a name.
  const before = tokens.at(-1)?.kind;
  const mayBeLabelled = before !== "relation" && before !== "sign" && text.includes(":");
  const labelText = (mayBeLabelled && label.exec(text)?.[0]) || "";
  if (labelText) tokens.push({ kind: "name", text: labelText, line });
  names.startLine(text, line);
  tokenPattern.lastIndex = labelText.length;
  for (let match; (match = tokenPattern.exec(text));) {
    const first = match[0];
    const longer = match[1]
      ? names.afterDigits(first, match.index, tokens)
      : match[2] && names.acrossSigns(first, match.index, tokens);
    if (longer) tokenPattern.lastIndex = match.index + longer.length;
    tokens.push({ kind: longer ? "name" : kindOf(match, line), text: longer || first, line });
  }
}

/** Walks over the tokens of whole statements. There is at least one. */
export class TokenCursor {
  position = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.position + ahead];
  }

  /** The line of the token taken last. */
  get line(): number {
    return this.tokens[Math.max(0, this.position - 1)].line;
  }

  /** The first line that starts after a whole term, among the tokens taken since `start`. */
  lineAfterTerm(start: number): number | undefined {
    for (let at = start + 1; at < this.position; at++) {
      const [{ kind, line }, next] = [this.tokens[at - 1], this.tokens[at]];
      if (next.line !== line && (kind === "name" || kind === "number")) return next.line;
    }
    return undefined;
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
