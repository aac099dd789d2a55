// Where things are, and how the scripts run other programs.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export const inRoot = (...parts) => path.join(root, ...parts);

/** The project's own files under a folder, relative to the root. None if it does not exist. */
export function filesUnder(folder) {
  if (!existsSync(inRoot(folder))) return [];
  return readdirSync(inRoot(folder), { withFileTypes: true }).flatMap((entry) => {
    if (entry.name === "node_modules") return [];
    const child = path.join(folder, entry.name);
    return entry.isDirectory() ? filesUnder(child) : [child];
  });
}

/** Ends the script with a message and no stack trace. */
export function stop(message) {
  console.error(message);
  process.exit(1);
}

/**
 * Runs a set-up or build step, and stops the script if it fails. Its output goes to stderr, which
 * leaves stdout to the command that the user asked for, such as `npm pack --json`.
 */
export function runStep(command, args, env = {}) {
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    stdio: ["inherit", process.stderr, process.stderr],
    env: { ...process.env, ...env },
  });
  if (status !== 0) stop(`Failed: ${[command, ...args].join(" ")}\n${error?.message ?? ""}`);
}
