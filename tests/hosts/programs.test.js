// The packed package under other people's test runners and runtimes, with no configuration.
import assert from "node:assert/strict";
import { test } from "node:test";
import { projectWithTarball } from "../support/consumer.js";
import { BUN, JEST, outputOf, VITEST } from "./tools.js";

const project = await projectWithTarball("tests/hosts/fixtures");

const TIMEOUT = "--testTimeout=60000";
const VITEST_RUN = ["run", "vitest.spec", "--environment=jsdom", "--globals", "--reporter=json"];
const RUNNERS = {
  Jest: [JEST, "jest.spec", "--env=jsdom", "--json", "--no-cache", "--no-watchman"],
  Vitest: [VITEST, ...VITEST_RUN],
  "Vitest in a realm of its own": [VITEST, ...VITEST_RUN, "--pool=vmThreads"],
};

for (const [name, [program, ...args]] of Object.entries(RUNNERS)) {
  test(`${name}, with jsdom`, async () => {
    const report = JSON.parse(await outputOf(program, [...args, TIMEOUT], project));
    assert.deepEqual([report.numPassedTests, report.numTotalTests], [4, 4]);
  });
}

test("Bun exits after solves in a worker, and not before", async () => {
  const output = await outputOf(BUN, ["--no-install", "in-workers.js"], project);
  assert.deepEqual(JSON.parse(output), { status: "solved", workers: 1 });
});
