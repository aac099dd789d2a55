// What the tarball's and the git install's tests share.
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import path from "node:path";
import { findProgram } from "../../scripts/lib/toolchain.js";
import { run, temporaryFolder } from "../support/consumer.js";

export const FIXTURES = "tests/install/fixtures";

/** The environment of a machine that has Node and git, but no compiler. */
export function withoutToolchain() {
  const PATH = temporaryFolder();
  for (const name of ["node", "npm", "git", "sh", "sed", "basename", "uname"]) {
    symlinkSync(findProgram(name), path.join(PATH, name));
  }
  return { PATH };
}

/** Runs a fixture that uses the installed package. If Node does not exit, this times out. */
export async function assertWorks(project, script) {
  const { stdout, stderr } = await run(process.execPath, [script], {
    cwd: project,
    timeout: 30_000,
  });
  assert.equal(stderr, "");
  assert.deepEqual(JSON.parse(stdout), {
    aborted: "AbortError",
    status: "solved",
    names: ["rent", "food"],
    sharesErrors: true,
  });
}
