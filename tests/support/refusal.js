import assert from "node:assert/strict";
import { PrivateLpError } from "private-lp";

/** For `assert.rejects` and `assert.throws`: a PrivateLpError whose message fits every pattern. */
export function refusal(code, ...patterns) {
  return (error) => {
    assert.ok(error instanceof PrivateLpError, `not a PrivateLpError: ${error?.stack ?? error}`);
    assert.equal(error.code, code, `${error.code}: ${error.message}`);
    for (const pattern of patterns) assert.match(error.message, pattern);
    return true;
  };
}

/** Rows that fail the test if anything past the first, which gives the width, is read. */
export function unreadableRows(rows, cols) {
  return new Proxy(Object.assign([new Array(cols).fill(1)], { length: rows }), {
    get(target, key) {
      assert.doesNotMatch(String(key), /^[1-9]/, "a row was read");
      return target[key];
    },
  });
}
