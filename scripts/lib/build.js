// Builds the WebAssembly and the package. It runs before node_modules exists, so it imports none.
import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { filesUnder, inRoot, runStep } from "./project.js";
import { BUILD_TOOLS, installNodeModules, installTools } from "./toolchain.js";

const WASM = "build/wasm/core.wasm";
const OUTPUTS = ["esm/index.js", "esm/io.js", "cjs/types/index.d.ts"].map((file) => `dist/${file}`);

/** Debian's Emscripten finds its JavaScript parser only through NODE_PATH. */
const EMSCRIPTEN_ENV = {
  NODE_PATH: [process.env.NODE_PATH, "/usr/share/nodejs"].filter(Boolean).join(path.delimiter),
};

export function configureWasm() {
  const options = ["-S", ".", "-B", "build/wasm", "-G", "Ninja", "-DCMAKE_BUILD_TYPE=Release"];
  runStep("emcmake", ["cmake", ...options], EMSCRIPTEN_ENV);
}

export function buildWasm(target) {
  if (!existsSync(inRoot("build/wasm/build.ninja"))) configureWasm();
  runStep("cmake", ["--build", "build/wasm", "--target", target], EMSCRIPTEN_ENV);
}

export function buildJs() {
  runStep(process.execPath, ["scripts/build-js.js"]);
}

function isOlder(outputs, sources) {
  if (!outputs.every((file) => existsSync(inRoot(file)))) return true;
  const changed = (file) => statSync(inRoot(file)).mtimeMs;
  return Math.min(...outputs.map(changed)) < Math.max(...sources.map(changed));
}

function wasmIsStale() {
  const bindings = filesUnder("bindings").filter((file) => !file.endsWith(".ts"));
  return isOlder([WASM], ["CMakeLists.txt", ...filesUnder("src"), ...bindings]);
}

function jsIsStale() {
  return isOlder(OUTPUTS, [WASM, ...filesUnder("bindings/ts"), ...filesUnder("scripts/lib")]);
}

export function buildIfStale() {
  if (wasmIsStale()) buildWasm("core");
  if (jsIsStale()) buildJs();
}

/** From a fresh clone to an up-to-date dist/. */
export function setUpAndBuild() {
  installNodeModules();
  if (wasmIsStale()) installTools(BUILD_TOOLS);
  buildIfStale();
}
