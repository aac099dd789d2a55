// Runs a program copied from the page, as its user would: in a folder that has the package.
import { execFile } from "node:child_process";
import { mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PACKAGES = {
  "private-lp": ROOT,
  "read-excel-file": path.join(ROOT, "node_modules/read-excel-file"),
};

/** Returns the result that it prints. */
export async function runProgram(program, contents) {
  const cwd = await mkdtemp(path.join(tmpdir(), "program-"));
  try {
    await mkdir(path.join(cwd, "node_modules"));
    for (const [name, target] of Object.entries(PACKAGES)) {
      await symlink(target, path.join(cwd, "node_modules", name));
    }
    await writeFile(path.join(cwd, "solve.mjs"), program);
    await writeFile(path.join(cwd, "rows"), contents);
    const { stdout } = await promisify(execFile)(process.execPath, ["solve.mjs", "rows"], { cwd });
    return JSON.parse(stdout);
  } finally {
    await rm(cwd, { recursive: true });
  }
}
