// Runs test programs and linters, and counts their outcomes as { passed, failed, skipped }.
import { spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import path from "node:path";
import { root } from "./project.js";

export const cores = availableParallelism();

export function total(tallies) {
  const sum = (key) => tallies.reduce((count, tally) => count + (tally[key] ?? 0), 0);
  return { passed: sum("passed"), failed: sum("failed"), skipped: sum("skipped") };
}

/** Shows the program's output as it comes or, if `quiet`, only on failure. */
export function run(command, args, { quiet = false } = {}) {
  return new Promise((resolve) => {
    const child = spawn(command, args, { cwd: root, stdio: ["ignore", "pipe", "pipe"] });
    let output = "";
    const collect = (text) => {
      output += text;
      if (!quiet) process.stdout.write(text);
    };
    child.stdout.setEncoding("utf8").on("data", collect);
    child.stderr.setEncoding("utf8").on("data", collect);
    child.on("error", (error) => collect(`${error.message}\n`));
    child.on("close", (status) => {
      if (quiet && status !== 0) process.stdout.write(output);
      resolve({ ok: status === 0, output });
    });
  });
}

/** One check, judged by its exit status. */
export async function check(command, args, options) {
  const { ok } = await run(command, args, options);
  return ok ? { passed: 1 } : { failed: 1 };
}

/** A runner that failed, or that ran nothing, is a failure whatever it counted. */
function judged(ok, tally) {
  return ok && tally.passed > 0 ? tally : { ...tally, failed: tally.failed || 1 };
}

export async function ctest(folder) {
  const args = ["--test-dir", folder, `-j${cores}`, "--output-on-failure"];
  const { ok, output } = await run("ctest", args);
  const [failed, all] = /(\d+) tests failed out of (\d+)/.exec(output)?.slice(1) ?? [0, 0];
  return judged(ok, { passed: all - failed, failed: Number(failed) });
}

export async function nodeTests(files, concurrency) {
  const folder = mkdtempSync(path.join(tmpdir(), "private-lp-"));
  const report = path.join(folder, "report.tap");
  const { ok } = await run(process.execPath, [
    "--test",
    `--test-concurrency=${concurrency}`,
    ...["--test-reporter=spec", "--test-reporter-destination=stdout"],
    ...["--test-reporter=tap", `--test-reporter-destination=${report}`],
    ...files,
  ]);
  const tap = readFileSync(report, { encoding: "utf8", flag: "a+" });
  rmSync(folder, { recursive: true });
  const count = (word) => Number(new RegExp(`^# ${word} (\\d+)$`, "m").exec(tap)?.[1] ?? 0);
  return judged(ok, {
    passed: count("pass"),
    failed: count("fail") + count("cancelled"),
    skipped: count("skipped") + count("todo"),
  });
}

/** Runs the jobs on all cores. */
export async function inParallel(jobs) {
  const queue = jobs.values();
  const tallies = [];
  const lane = async () => {
    for (const job of queue) tallies.push(await job());
  };
  await Promise.all(Array.from({ length: cores }, lane));
  return total(tallies);
}
