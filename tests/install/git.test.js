import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { inRoot, root } from "../../scripts/lib/project.js";
import { emptyProject, run, temporaryFolder } from "../support/consumer.js";
import { assertWorks, FIXTURES, withoutToolchain } from "./users.js";

const NAMES_WHAT_IS_MISSING = /Emscripten[^]*apt-get install emscripten/;

/** The sources as they are now, committed or not. */
function copyOfCheckout() {
  const folder = temporaryFolder();
  const generated = /(^|\/)(\.git|node_modules|build|dist)$/;
  const filter = (file) => !generated.test(path.relative(root, file));
  cpSync(root, folder, { recursive: true, filter });
  return folder;
}

/** A copy that installs in a moment, for the tests that never get as far as building. */
function copyWithoutDependencies() {
  const folder = copyOfCheckout();
  const manifest = path.join(folder, "package.json");
  const fields = JSON.parse(readFileSync(manifest, "utf8"));
  writeFileSync(manifest, JSON.stringify({ ...fields, devDependencies: {} }));
  const lock = { lockfileVersion: 3, packages: { "": {} } };
  writeFileSync(path.join(folder, "package-lock.json"), JSON.stringify(lock));
  return folder;
}

async function gitUrlOf(folder) {
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"];
  for (const args of [["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Snapshot"]]) {
    await run("git", [...author, ...args], { cwd: folder });
  }
  return `git+${pathToFileURL(folder)}`;
}

test("installing from a git URL builds a package that works", async () => {
  const project = emptyProject();
  const args = ["install", "--prefer-offline", await gitUrlOf(copyOfCheckout())];
  await run("npm", args, { cwd: project, timeout: 900_000 });
  cpSync(inRoot(FIXTURES), project, { recursive: true });
  await assertWorks(project, "by-import.js");
});

test("without the toolchain, a git install and a pack fail and say what is missing", async () => {
  const clone = copyWithoutDependencies();
  const env = withoutToolchain();
  const failure = { stderr: NAMES_WHAT_IS_MISSING };
  const args = ["install", await gitUrlOf(clone)];
  await assert.rejects(run("npm", args, { cwd: emptyProject(), env }), failure);
  await assert.rejects(run("npm", ["pack"], { cwd: clone, env }), failure);
});

test("without the toolchain, npm install and npm ci in a clone succeed, and say so", async () => {
  const clone = copyWithoutDependencies();
  for (const command of ["install", "ci"]) {
    const { stderr } = await run("npm", [command], { cwd: clone, env: withoutToolchain() });
    assert.match(stderr, NAMES_WHAT_IS_MISSING);
  }
  assert.equal(existsSync(path.join(clone, "dist")), false);
});

test("where it cannot install them, npm start names the tools", async () => {
  const starting = run("npm", ["start"], {
    cwd: copyWithoutDependencies(),
    env: withoutToolchain(),
  });
  await assert.rejects(starting, { stderr: NAMES_WHAT_IS_MISSING });
});
