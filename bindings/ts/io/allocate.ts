import { PrivateLpError } from "../errors.js";

/** Runs an allocation whose size the file decides, so that a refusal is `too-large`. */
export function allocate<T>(create: () => T): T {
  try {
    return create();
  } catch (cause) {
    const message = "There is not enough memory for this file. Read fewer rows or columns.";
    throw new PrivateLpError("too-large", message, { cause });
  }
}
