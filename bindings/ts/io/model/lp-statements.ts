import { lineError, quote } from "../messages.js";
import { asLimit, type Limits, type LinearModel, type Row, type Variable } from "./linear-model.js";
import type { Token, TokenCursor } from "./lp-tokens.js";

type Relation = "<=" | ">=" | "=";

const mirrored = { "<=": ">=", ">=": "<=", "=": "=" } as const;

function valueOf({ text, line }: Token): number {
  if (/^i/i.test(text)) return Infinity;
  const value = Number(text);
  if (value === Infinity)
    throw lineError(line, `${quote(text)} is too large for a double. Rescale it.`);
  return value;
}

/** The product of any signs in a row, or 0 if there is none. */
function readSigns(tokens: TokenCursor): number {
  let sign = 0;
  for (let token; (token = tokens.take("sign"));)
    sign = (sign || 1) * (token.text === "+" ? 1 : -1);
  return sign;
}

function readLimit(tokens: TokenCursor): number {
  return asLimit((readSigns(tokens) || 1) * valueOf(tokens.expect("number", "a number")));
}

/** In this format < means ≤, and > means ≥. */
function readRelation(tokens: TokenCursor, expected = "<=, >= or ="): Relation {
  const { text } = tokens.expect("relation", expected);
  return /[<≤]/.test(text) ? "<=" : /[>≥]/.test(text) ? ">=" : "=";
}

function restrict(limits: Limits, relation: Relation, value: number): void {
  if (relation !== "<=") limits.lower = value;
  if (relation !== ">=") limits.upper = value;
}

function startsWithLabel(tokens: TokenCursor): boolean {
  return tokens.peek(1)?.kind === "colon";
}

function readLabel(tokens: TokenCursor): string {
  if (!startsWithLabel(tokens)) return "";
  const { text } = tokens.take("number") ?? tokens.expect("name", "a name before the colon");
  tokens.take("colon");
  return text;
}

/** Reads a sum, hands each term to `visit`, and returns the sum of its constants. */
function readSum(
  tokens: TokenCursor,
  model: LinearModel,
  visit: (variable: Variable, coefficient: number, line: number) => void,
): number {
  let constant = 0;
  for (let isFirst = true; ; isFirst = false) {
    const sign = readSigns(tokens);
    const next = tokens.peek();
    if (sign === 0 && (!isFirst || !next || next.kind === "relation")) return constant;
    const number = tokens.take("number");
    const coefficient = (sign || 1) * (number ? valueOf(number) : 1);
    const hasVariable = tokens.peek()?.kind === "name" && !startsWithLabel(tokens);
    if (number && !tokens.take("times") && !hasVariable) {
      if (!Number.isFinite((constant += coefficient))) {
        throw lineError(number.line, "a constant in a sum must be finite. Remove it.");
      }
      continue;
    }
    const name = tokens.expect("name", "a variable");
    visit(model.variable(name.text, name.line), coefficient, name.line);
  }
}

function startsWithLimit(tokens: TokenCursor): boolean {
  const signs = tokens.peek()?.kind === "sign" ? 1 : 0;
  return tokens.peek(signs)?.kind === "number" && tokens.peek(signs + 1)?.kind === "relation";
}

/** Reads the "2 <=" of "2 <= x", if there is one, as the relation that x has to the number. */
function readLeftLimit(tokens: TokenCursor): [Relation, number] | undefined {
  if (!startsWithLimit(tokens)) return;
  const signs = tokens.peek()?.kind === "sign" ? 1 : 0;
  // "0 <= 5" is a whole row with no variables.
  const right = signs + (tokens.peek(signs + 2)?.kind === "sign" ? 3 : 2);
  const [number, after] = [tokens.peek(right), tokens.peek(right + 1)];
  if (number?.kind === "number" && after?.line !== number.line) return;
  const value = readLimit(tokens);
  return [mirrored[readRelation(tokens)], value];
}

/** Reads the "<= 5" that ends a row or a bound, which a left limit makes optional. */
function readLimits(tokens: TokenCursor, left: [Relation, number] | undefined, into: Limits): void {
  if (left) restrict(into, ...left);
  if (left && tokens.peek()?.kind !== "relation") return;
  const relation = readRelation(tokens, "+, -, <=, >= or =");
  if (left && (relation === "=" || relation !== mirrored[left[0]])) {
    throw lineError(tokens.line, "a range needs <= twice or >= twice, as in 1 <= x <= 4.");
  }
  restrict(into, relation, readLimit(tokens));
}

export function readObjective(tokens: TokenCursor, model: LinearModel): void {
  readLabel(tokens);
  model.constant += readSum(tokens, model, (variable, coefficient, line) => {
    variable.cost += coefficient;
    variable.costLine = line;
  });
  if (tokens.peek()) throw tokens.unexpected('+, - or a line with "Subject To"');
}

export function readConstraint(tokens: TokenCursor, model: LinearModel): void {
  const line = tokens.peek()?.line ?? tokens.line;
  const row: Row = { name: readLabel(tokens), line, lower: -Infinity, upper: Infinity };
  const index = model.addRow(row);
  const opensWithLimit = startsWithLimit(tokens);
  const left = readLeftLimit(tokens);
  const start = tokens.position;
  const constant = readSum(tokens, model, (variable, coefficient, termLine) =>
    model.addEntry(index, variable, coefficient, termLine),
  );
  readLimits(tokens, left, row);
  // With its limit on the left, a row may end after any term. Even "0 <= 5" may go on.
  if (left) row.unclearLine = tokens.lineAfterTerm(start);
  else if (opensWithLimit && !startsWithLabel(tokens)) row.unclearLine = tokens.peek()?.line;
  row.lower -= constant;
  row.upper -= constant;
  // Otherwise the y of "x <= 2 y" would silently open the next row.
  if (tokens.peek()?.line === tokens.line && !startsWithLabel(tokens)) {
    throw tokens.unexpected("a new line after the right-hand side, which is a single number");
  }
}

export function readBound(tokens: TokenCursor, model: LinearModel): void {
  const left = readLeftLimit(tokens);
  const name = tokens.expect("name", "a bound such as x <= 4, 1 <= x <= 4 or x free");
  const variable = model.variable(name.text, name.line);
  variable.boundLine = name.line;
  variable.declared = true;
  if (!left && tokens.peek()?.text.toLowerCase() === "free") {
    tokens.take("name");
    variable.lower = -Infinity;
    variable.upper = Infinity;
  } else if (!left && tokens.peek()?.kind !== "relation") {
    throw tokens.unexpected(`<=, >=, = or "free" after ${quote(name.text)}`);
  } else readLimits(tokens, left, variable);
}
