// Bundles the TypeScript into dist/, with the WebAssembly and the worker's source embedded.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { deflateAsync } from "@gfx/zopfli";
import * as esbuild from "esbuild";
import { declarationsOf } from "./declarations.js";
import { filesUnder, inRoot, root } from "./project.js";

const GLUE = inRoot("build/wasm/core.mjs");
const WASM = inRoot("build/wasm/core.wasm");
const ENTRIES = { io: "bindings/ts/io/index.ts", index: "bindings/ts/index.ts" };
const FORMATS = ["esm", "cjs"];
/** Names are kept, so that stack traces stay readable. */
const COMPACT = { minifySyntax: true, minifyWhitespace: true };

/** Writes by renaming, so that a process that is reading dist/ never sees half a file. */
function emit(file, text) {
  const target = inRoot("dist", file);
  mkdirSync(path.dirname(target), { recursive: true });
  writeFileSync(`${target}.${process.pid}`, text);
  renameSync(`${target}.${process.pid}`, target);
}

/** Serves the modules that bindings/ts/core/embedded.d.ts declares. */
function embed(modules) {
  return {
    name: "embedded",
    setup(build) {
      build.onResolve({ filter: /^embedded:/ }, ({ path: id }) => ({
        path: id.slice("embedded:".length),
        namespace: "embedded",
      }));
      build.onLoad({ filter: /./, namespace: "embedded" }, ({ path: name }) => modules[name]);
    },
  };
}

const text = (contents) => ({ contents, loader: "text" });

/** The licence of each package that has code in a bundle, which must travel with that code. */
function licencesOf({ outputs }) {
  const packages = Object.entries(Object.values(outputs)[0].inputs)
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([file]) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []);
  const licence = (name) => readFileSync(inRoot("node_modules", name, "LICENSE"), "utf8");
  return [...new Set(packages)].map((name) => `/*! Includes ${name}.\n\n${licence(name)}*/\n`);
}

async function bundle(entry, options) {
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    write: false,
    metafile: true,
    target: "es2022",
    ...options,
  });
  return [...licencesOf(metafile), outputFiles[0].text].join("");
}

/** Changes whenever a worker from one build might misunderstand a page from another. */
function buildId(glue) {
  const hash = createHash("sha256").update(glue);
  for (const file of filesUnder("bindings/ts/engine")) hash.update(readFileSync(inRoot(file)));
  return hash.digest("hex").slice(0, 16);
}

async function bundleCore() {
  // The glue is handed its bytes. Without this, bundlers would look for the .wasm file it names.
  const source = readFileSync(GLUE, "utf8").replaceAll("import.meta.url", '"file:///"');
  const { code: glue } = await esbuild.transform(source, { minify: true, target: "es2022" });
  const modules = { glue: { contents: glue }, "build-id": text(buildId(glue)) };
  const worker = await bundle("bindings/ts/engine/worker-main.ts", {
    format: "iife",
    minify: true,
    plugins: [embed(modules)],
  });
  emit("esm/private-lp.worker.js", worker);

  // Base64 of compressed bytes survives a server's gzip far better than base64 of raw bytes.
  // Zopfli writes the same format as zlib, 4% smaller.
  const deflated = await deflateAsync(readFileSync(WASM), { numiterations: 5 });
  const wasm = Buffer.from(deflated).toString("base64");
  const plugins = [embed({ ...modules, wasm: text(wasm), worker: text(worker) })];
  for (const format of FORMATS) {
    const define = format === "cjs" ? { "import.meta.url": "undefined" } : {};
    const options = { format, plugins, define, ...COMPACT, ...exportsFor(format) };
    emit(`${format}/index.js`, await bundle(ENTRIES.index, options));
  }
}

/** For Node, esbuild annotates CommonJS so that `import` can find its named exports. */
const exportsFor = (format) => ({ platform: format === "cjs" ? "node" : "browser" });

/** Papa Parse is bundled because it has no ES module for a plain page to import. */
async function bundleReaders() {
  const mainFields = ["browser", "module", "main"];
  for (const format of FORMATS) {
    const code = await bundle(ENTRIES.io, { format, mainFields, ...exportsFor(format) });
    emit(`${format}/io.js`, code);
  }
}

function emitDeclarations(entries) {
  for (const [file, contents] of declarationsOf(entries)) {
    for (const format of FORMATS) emit(`${format}/types/${file}`, contents);
  }
}

/** Builds the readers first: they need no WebAssembly. Returns whether the core was built too. */
export async function buildPackage() {
  emit("cjs/package.json", '{ "type": "commonjs" }\n');
  const entries = [];
  if (existsSync(inRoot(ENTRIES.io))) {
    await bundleReaders();
    entries.push(ENTRIES.io);
  }
  const hasCore = existsSync(WASM);
  if (hasCore) {
    await bundleCore();
    entries.push(ENTRIES.index);
  }
  emitDeclarations(entries);
  return hasCore;
}
