// Finds the tools that building and testing need, and installs them on Debian.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { inRoot, runStep, stop } from "./project.js";

const INCLUDE_FOLDERS = ["/usr/include", "/usr/local/include", "/opt/homebrew/include"];

/** The full path of the first of these programs that is on PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
}

export const findChromium = () =>
  process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
export const findFirefox = () => process.env.FIREFOX ?? findProgram("firefox-esr", "firefox");

const hasHeader = (...headers) =>
  headers.some((header) => INCLUDE_FOLDERS.some((dir) => existsSync(path.join(dir, header))));

/** By Debian package: what it is called elsewhere, and whether it is here. */
const TOOLS = {
  emscripten: ["Emscripten 3.1 or later (emcmake on PATH)", () => findProgram("emcmake")],
  "libeigen3-dev": ["the Eigen 3.4 headers", () => hasHeader("eigen3/Eigen/Core", "Eigen/Core")],
  cmake: ["CMake 3.20 or later", () => findProgram("cmake")],
  "ninja-build": ["Ninja", () => findProgram("ninja")],
  "g++": ["a C++20 compiler", () => findProgram("g++", "clang++")],
  catch2: ["Catch2 2 or 3", () => hasHeader("catch2/catch.hpp", "catch2/catch_all.hpp")],
  "clang-format": ["clang-format", () => findProgram("clang-format")],
  "clang-tidy": ["clang-tidy", () => findProgram("clang-tidy")],
  chromium: ["Chromium (on PATH, or its path in CHROMIUM)", findChromium],
  "firefox-esr": ["Firefox (on PATH, or its path in FIREFOX)", findFirefox],
  "webkit2gtk-driver": ["WebKitGTK's WebKitWebDriver", () => findProgram("WebKitWebDriver")],
  xvfb: ["Xvfb", () => findProgram("Xvfb")],
  git: ["Git", () => findProgram("git")],
};

export const BUILD_TOOLS = ["emscripten", "libeigen3-dev", "cmake", "ninja-build"];

export const missingTools = (tools) => [...new Set(tools)].filter((tool) => !TOOLS[tool][1]());

export function describeMissing(missing) {
  return [
    "private-lp needs these, which are not installed:",
    ...missing.map((tool) => `  - ${TOOLS[tool][0]}`),
    `On Debian: sudo apt-get install ${missing.join(" ")}`,
  ].join("\n");
}

function isDebian() {
  const release = "/etc/os-release";
  return existsSync(release) && /^ID="?debian"?$/m.test(readFileSync(release, "utf8"));
}

/** Installs what is missing on Debian. Elsewhere it stops, naming what to install. */
export function installTools(tools) {
  const missing = missingTools(tools);
  if (missing.length === 0) return;
  const asRoot = process.getuid?.() === 0 ? [] : ["sudo"];
  if (!isDebian() || !findProgram(asRoot[0] ?? "apt-get")) stop(describeMissing(missing));

  console.error(`Installing ${missing.join(", ")} with apt-get.`);
  const [command, ...apt] = [...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get"];
  // One unreachable source fails the update, though the others may have all that is needed.
  spawnSync(command, [...apt, "update"], { stdio: ["inherit", process.stderr, process.stderr] });
  runStep(command, [...apt, "install", "--yes", "--no-install-recommends", ...missing]);
  const stillMissing = missingTools(missing);
  if (stillMissing.length > 0) stop(describeMissing(stillMissing));
}

const readJson = (file) => JSON.parse(readFileSync(inRoot(file), "utf8"));

/** Installs a folder's node_modules, unless every direct dependency is at its locked version. */
export function installNodeModules(project = ".") {
  const { packages } = readJson(`${project}/package-lock.json`);
  const { dependencies, devDependencies } = packages[""];
  const isInstalled = (name) => {
    const folder = `node_modules/${name}`;
    const manifest = `${project}/${folder}/package.json`;
    return existsSync(inRoot(manifest)) && readJson(manifest).version === packages[folder].version;
  };
  if (Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) return;
  // With scripts, this would build through `prepare` before the system packages are in place.
  const options = ["--no-save", "--include=dev", "--ignore-scripts", `--prefix=${inRoot(project)}`];
  runStep("npm", ["install", ...options]);
}
