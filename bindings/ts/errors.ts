/** Why a call was refused. */
export type ErrorCode =
  | "invalid-problem"
  | "invalid-options"
  | "too-few-rows"
  | "too-large"
  | "budget-exhausted"
  | "parse"
  | "load-failed"
  | "internal";

// Entry points are bundled apart, so a shared brand lets `instanceof` hold across their copies.
const brand = Symbol.for("private-lp.error");

/**
 * The error that this package throws. The message names the place and the cure.
 * It may quote your data, so it is not safe to publish.
 */
export class PrivateLpError extends Error {
  override readonly name = "PrivateLpError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
    Object.defineProperty(this, brand, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === "object" && value !== null && brand in value;
  }
}
