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
// cannot start with a comma, or "1,5x" would be read as 1 times ",5x".
const nameCharacter = String.raw`[^\s\p{Cc}\-−+*^<>=≤≥:]`;
const tokenPattern = new RegExp(
  [
    String.raw`((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)`,
    String.raw`((?![.,/[\]])${nameCharacter}+)`,
    String.raw`(->|<->|\[|\^)`,
    String.raw`([-−+])`,
    String.raw`(<=?|>=?|=[<>=]?|≤|≥)`,
    String.raw`(:)`,
    String.raw`(\*)`,
    String.raw`\S`,
  ].join("|"),
  "gu",
);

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
export function tokenize(text: string, line: number, tokens: Token[]): void {
  tokenPattern.lastIndex = 0;
  for (let match; (match = tokenPattern.exec(text));) {
    tokens.push({ kind: kindOf(match, line), text: match[0], line });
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
    return lineError(token?.line ?? this.line, `expected ${expected}, but found ${found}.`);
  }
}
