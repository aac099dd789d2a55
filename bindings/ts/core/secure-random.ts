import { PrivateLpError } from "../errors.js";

/** Fills the bytes from the platform's secure source. There is no fallback. */
export function fillRandom(bytes: Uint8Array): void {
  try {
    globalThis.crypto.getRandomValues(bytes);
  } catch (cause) {
    throw new PrivateLpError(
      "load-failed",
      "There is no secure random source, so nothing can be released privately. " +
        "Run where globalThis.crypto.getRandomValues works: a browser, or Node 20 or later.",
      { cause },
    );
  }
}
