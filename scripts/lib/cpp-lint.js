// clang-format and clang-tidy over all the C++, tests included.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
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

/** Needs both builds configured. A file that the native build lacks is read as WebAssembly. */
export function clangTidy(nativeBuild) {
  const commands = JSON.parse(readFileSync(inRoot(nativeBuild, "compile_commands.json"), "utf8"));
  const native = new Set(commands.map(({ file }) => file));
  const asWasm = ["-p=build/wasm", ...emscriptenFlags().map((flag) => `--extra-arg=${flag}`)];
  const tidy = (file) => {
    const build = native.has(inRoot(file)) ? [`-p=${nativeBuild}`] : asWasm;
    const args = ["--quiet", "--warnings-as-errors=*", ...build, file];
    return check("clang-tidy", args, { quiet: true });
  };
  const sources = cppFiles().filter((file) => file.endsWith(".cpp"));
  return inParallel(sources.map((file) => () => tidy(file)));
}
