// `npm test` runs every stage. `npm test -- package lint` runs those stages alone.
import { existsSync } from "node:fs";
import { buildWasm, configureWasm, setUpAndBuild } from "./lib/build.js";
import { check, cores, ctest, nodeTests, total } from "./lib/checks.js";
import { clangFormat, clangTidy } from "./lib/cpp-lint.js";
import { filesUnder, inRoot, runStep, stop } from "./lib/project.js";
import { BUILD_TOOLS, installNodeModules, installTools } from "./lib/toolchain.js";

const NATIVE_TOOLS = ["g++", "catch2", "libeigen3-dev", "cmake", "ninja-build"];
const BROWSERS = ["chromium", "firefox-esr", "webkit2gtk-driver", "xvfb"];

function configureNative(folder, ...options) {
  runStep("cmake", ["-S", ".", "-B", folder, "-G", "Ninja", ...options]);
}

const npx = (...args) => check("npx", ["--no", "--", ...args]);

/** The stage for the `*.test.js` files of a folder under tests/. */
function suite(folder, { concurrency = cores, ...needs } = {}) {
  const files = filesUnder(`tests/${folder}`).filter((file) => file.endsWith(".test.js"));
  const run = () => nodeTests(files, concurrency);
  return { [folder]: { needsPackage: true, ...needs, files, run } };
}

const STAGES = {
  core: {
    tools: NATIVE_TOOLS,
    run() {
      configureNative("build/native", "-DPRIVATE_LP_SANITIZE=ON");
      runStep("cmake", ["--build", "build/native"]);
      return ctest("build/native");
    },
  },
  kernels: {
    tools: [...BUILD_TOOLS, "catch2"],
    run() {
      // The target does not exist if the folder was configured before Catch2 was installed.
      configureWasm();
      buildWasm("kernel_tests");
      return check(process.execPath, ["build/wasm/kernel_tests.cjs"]);
    },
  },
  ...suite("layers", { needsPackage: false }),
  ...suite("package"),
  ...suite("io"),
  ...suite("audit"),
  ...suite("docs"),
  ...suite("hosts", { nodeModules: "tests/hosts" }),
  ...suite("browser", { tools: BROWSERS, concurrency: 1 }),
  ...suite("web", { tools: ["chromium"], concurrency: 1 }),
  ...suite("install", { tools: [...BUILD_TOOLS, "git"] }),
  format: {
    tools: ["clang-format"],
    run: async () => total([await clangFormat(), await npx("prettier", "--check", ".")]),
  },
  lint: { run: () => npx("eslint", "--max-warnings=0", ".") },
  types: {
    // The playground gets its types from the built package.
    needsPackage: true,
    async run() {
      const projects = ["tsconfig.json", "web/tsconfig.json"].filter((f) => existsSync(inRoot(f)));
      return total(await Promise.all(projects.map((project) => npx("tsc", "-p", project))));
    },
  },
  tidy: {
    tools: [...NATIVE_TOOLS, ...BUILD_TOOLS, "clang-tidy"],
    run() {
      // A folder that is never built, since clang cannot read g++'s precompiled headers.
      configureNative("build/tidy");
      configureWasm();
      return clangTidy("build/tidy");
    },
  },
};

function summary({ passed, failed, skipped }) {
  return `${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`;
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES);
const unknown = names.find((name) => !Object.hasOwn(STAGES, name));
if (unknown) stop(`No stage is called "${unknown}". Stages: ${Object.keys(STAGES).join(", ")}.`);
const empty = names.filter((name) => STAGES[name].files?.length === 0);
if (empty.length > 0) {
  const folders = empty.map((name) => `tests/${name}`).join(", ");
  stop(
    `No *.test.js file is in ${folders}. Restore the tests, or remove the stage in scripts/test.js.`,
  );
}

installTools(names.flatMap((name) => STAGES[name].tools ?? []));
installNodeModules();
for (const project of names.flatMap((name) => STAGES[name].nodeModules ?? []))
  installNodeModules(project);
if (names.some((name) => STAGES[name].needsPackage)) setUpAndBuild();

const outcomes = [];
for (const name of names) {
  console.log(`\n=== ${name} ===`);
  const start = performance.now();
  const tally = total([await STAGES[name].run()]);
  outcomes.push({ name, seconds: Math.round((performance.now() - start) / 1000), ...tally });
}

console.log();
for (const outcome of outcomes) {
  const verdict = outcome.failed > 0 ? "FAIL" : "ok  ";
  console.log(`${verdict} ${outcome.name.padEnd(8)} ${summary(outcome)} in ${outcome.seconds} s`);
}
const all = total(outcomes);
console.log(summary(all));
process.exitCode = all.failed > 0 ? 1 : 0;
