// The programs that tests/hosts/package.json installs.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { inRoot } from "../../scripts/lib/project.js";
import { run } from "../support/consumer.js";

const installed = (...parts) => inRoot("tests/hosts/node_modules", ...parts);

export const JEST = installed(".bin/jest");
export const VITEST = installed(".bin/vitest");
/** The binary for this platform. Only an install script, which is not run, would link it. */
export const BUN = installed("@oven", readdirSync(installed("@oven"))[0], "bin/bun");

/** The program's standard output. If it fails or never exits, the test fails with all it said. */
export async function outputOf(program, args, cwd) {
  const running = run(program, args, { cwd, env: { DO_NOT_TRACK: "1" } });
  const { stdout } = await running.catch((error) => assert.fail(`${error.message}${error.stdout}`));
  return stdout;
}
