// What `npm test` relies on in a fresh clone.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { inRoot } from "../../scripts/lib/project.js";
import { emptyProject, run } from "../support/consumer.js";
import { withoutToolchain } from "./users.js";

test("a suite whose folder has no tests fails the run", async () => {
  const clone = emptyProject();
  cpSync(inRoot("scripts"), path.join(clone, "scripts"), { recursive: true });
  for (const folder of readdirSync(inRoot("tests")).filter((name) => name !== "docs")) {
    mkdirSync(path.join(clone, "tests", folder), { recursive: true });
    const name = folder === "io" ? "misnamed.js" : "some.test.js";
    writeFileSync(path.join(clone, "tests", folder, name), "");
  }
  const testing = run("node", ["scripts/test.js"], { cwd: clone, env: withoutToolchain() });
  await assert.rejects(testing, {
    code: 1,
    stderr: /No \*\.test\.js file is in tests\/io, tests\/docs\./,
  });
});

test("the lock files name no registry, so they install from any", () => {
  for (const file of ["package-lock.json", "tests/hosts/package-lock.json"]) {
    const { packages } = JSON.parse(readFileSync(inRoot(file), "utf8"));
    const pinned = Object.keys(packages).filter((name) => packages[name].resolved);
    assert.deepEqual(
      pinned,
      [],
      `Run npm install --omit-lockfile-registry-resolved beside ${file}.`,
    );
  }
});
