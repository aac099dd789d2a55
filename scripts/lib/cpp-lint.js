// clang-format and clang-tidy over all the C++, tests included.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { check, inParallel } from "./checks.js";
import { filesUnder, inRoot } from "./project.js";

const cppFiles = () =>
  ["src", "bindings", "tests"].flatMap(filesUnder).filter((file) => /\.(cpp|h)$/.test(file));

export const clangFormat = () => check("clang-format", ["--dry-run", "--Werror", ...cppFiles()]);

/** What em++ passes to clang by itself, and so leaves out of compile_commands.json. */
function emscriptenFlags() {
  const cache = execFileSync("em-config", ["CACHE"], { encoding: "utf8" }).trim();
  const sysroot = path.join(cache, "sysroot");
  return [
    "--target=wasm32-unknown-emscripten",
    `--sysroot=${sysroot}`,
    `-isystem${sysroot}/include/c++/v1`,
    `-isystem${sysroot}/include/compat`,
  ];
}

/** At most this many files are read as one, so that the jobs keep every core busy. */
const FILES_PER_JOB = 14;

/**
 * Reading Eigen and Catch2 takes most of the time, so the sources of a folder are checked together.
 * The static analyser follows included sources only from a file called UnifiedSource.
 */
function unify(commands, folder) {
  const groups = new Map();
  for (const entry of commands) {
    const key = path.dirname(entry.file);
    const jobs = groups.get(key) ?? groups.set(key, [[]]).get(key);
    if (jobs.at(-1).length === FILES_PER_JOB) jobs.push([]);
    jobs.at(-1).push(entry);
  }
  rmSync(inRoot(folder), { recursive: true, force: true });
  mkdirSync(inRoot(folder));
  const unified = [...groups.values()].flat().map((entries, k) => {
    const file = inRoot(folder, `UnifiedSource${k}.cpp`);
    const include = (entry) => `#include "${entry.file}"  // NOLINT(bugprone-suspicious-include)\n`;
    writeFileSync(file, entries.map(include).join(""));
    const [{ directory, command, file: first }] = entries;
    return { directory, command: command.replace(first, file), file };
  });
  writeFileSync(inRoot(folder, "compile_commands.json"), JSON.stringify(unified));
  return unified.map(({ file }) => file);
}

/** Needs both builds configured. A file that the native build lacks is read as WebAssembly. */
export function clangTidy(nativeBuild) {
  const sources = cppFiles()
    .filter((file) => file.endsWith(".cpp"))
    .map((file) => inRoot(file));
  const commands = JSON.parse(readFileSync(inRoot(nativeBuild, "compile_commands.json"), "utf8"));
  const native = commands.filter(({ file }) => sources.includes(file));
  const others = sources.filter((source) => !native.some(({ file }) => file === source));
  const asWasm = ["-p=build/wasm", ...emscriptenFlags().map((flag) => `--extra-arg=${flag}`)];
  const tidy = (build) => (file) => () =>
    check("clang-tidy", ["--quiet", "--warnings-as-errors=*", ...build, file], { quiet: true });
  const folder = `${nativeBuild}/unified`;
  return inParallel([
    ...unify(native, folder).map(tidy([`-p=${folder}`])),
    ...others.map(tidy(asWasm)),
  ]);
}
