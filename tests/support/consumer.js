// A project outside the checkout that has installed the package, as a user's would have.
import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { inRoot, root } from "../../scripts/lib/project.js";

/** Runs a program as from a user's shell, without what `npm test` and `node --test` have set. */
export function run(command, args, { cwd = root, env = {}, timeout = 120_000 } = {}) {
  const inherited = /^(npm_(?!config_)|npm_config_local_prefix$|INIT_CWD$|NODE_TEST_CONTEXT$)/;
  const shell = Object.entries(process.env).filter(([name]) => !inherited.test(name));
  const options = { cwd, timeout, env: { ...Object.fromEntries(shell), ...env } };
  return promisify(execFile)(command, args, { ...options, maxBuffer: 2 ** 26 });
}

/** A folder that is removed when the process ends. */
export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), "private-lp-")));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

/** An empty project, with the generators of tests/support beside it in `support/`. */
export function emptyProject() {
  const folder = temporaryFolder();
  writeFileSync(path.join(folder, "package.json"), '{ "private": true, "type": "module" }');
  for (const file of ["random.js", "problems.js"]) {
    cpSync(inRoot("tests/support", file), path.join(folder, "support", file));
  }
  return folder;
}

/** Packs dist/ as it is. Returns the tarball's path and the files in it. */
export async function pack() {
  const folder = temporaryFolder();
  const args = ["pack", "--json", "--ignore-scripts", `--pack-destination=${folder}`];
  const [{ filename, files }] = JSON.parse((await run("npm", args)).stdout);
  return { tarball: path.join(folder, filename), files: files.map((file) => file.path) };
}

/** A project with the tarball installed and the files of `fixtures` copied in. */
export async function projectWithTarball(fixtures) {
  const folder = emptyProject();
  await run("npm", ["install", "--offline", (await pack()).tarball], { cwd: folder });
  cpSync(inRoot(fixtures), folder, { recursive: true });
  return folder;
}
