import { PrivateLpError, type ErrorCode } from "../errors.js";
import { quote } from "./messages.js";

/** A bad cell or row. */
export interface Fault {
  /** Such as `5, column 2 ("rent")`: it follows the word "line". */
  place: string;
  /** The cell; a fault of the whole row has none. */
  text?: string;
  /** Follows the cell in the message, and ends with the cure. */
  problem: string;
  code?: ErrorCode;
}

const shownFaults = 5;
// An endless stream must still end in its error.
const recordsAfterFault = 1 << 21;

export function faultError({ place, text, problem, code }: Fault, more = ""): PrivateLpError {
  const cell = text === undefined ? "" : `${quote(text)} `;
  return new PrivateLpError(code ?? "parse", `Line ${place}: ${cell}${problem}${more}`);
}

/** Collects what is wrong in a file, so that one error can show the first few and their total. */
export class Faults {
  count = 0;
  private readonly first: Fault[] = [];
  private recordsSinceFirst = 0;

  /** Only the first few are described, since a file may have millions. */
  add(describe: () => Fault): void {
    if (++this.count <= shownFaults) this.first.push(describe());
  }

  /** Call after each record. */
  stopIfHopeless(): void {
    if (this.count > 0 && ++this.recordsSinceFirst > recordsAfterFault) throw this.error(false);
  }

  /** Runs a reader to its end. Faults come first in the file, so they outrank what stops it. */
  async during(read: () => Promise<void>): Promise<void> {
    try {
      await read();
    } catch (error) {
      throw error instanceof PrivateLpError && this.count > 0 ? this.error(false) : error;
    }
    if (this.count > 0) throw this.error(true);
  }

  private error(isComplete: boolean): PrivateLpError {
    const [first, ...others] = this.first;
    if (others.length === 0) return faultError(first);
    const places = others.map(
      ({ place, text }) => `line ${place}: ${text === undefined ? "the row" : quote(text)}`,
    );
    const total = `${isComplete ? "" : "at least "}${this.count}`;
    return faultError(first, ` There are ${total} bad cells or rows. Next: ${places.join("; ")}.`);
  }
}
