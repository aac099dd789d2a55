// The oldest browsers that the manual names have every built-in that the package's code uses.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import ts from "typescript";
import { filesUnder, inRoot } from "../../scripts/lib/project.js";

const { api, javascript, webassembly } = createRequire(import.meta.url)("@mdn/browser-compat-data");

const VERSIONS = /Chrome ([\d.]+), Firefox ([\d.]+), Safari ([\d.]+)/;
const read = (file) => readFileSync(inRoot(file), "utf8");
const [stated, chrome, firefox, safari] = VERSIONS.exec(read("docs/apps.md"));

/** What the WebAssembly is compiled with, which the type checker cannot see. */
const WASM_FEATURES = ["fixed-width-SIMD", "bulk-memory-operations"];

/** MDN's entry for a global, or for a member of a built-in type. */
function entryFor(owner, name) {
  if (owner === undefined) return api[name] ?? javascript.builtins[name];
  const type = owner.replace(/^Readonly|Constructor$/, "").replace(/^\w+\d+Array$/, "TypedArray");
  const entry = api[type] ?? javascript.builtins[type];
  return entry?.[name] ?? entry?.[`${name}_static`];
}

function builtInsUsed() {
  const { config } = ts.readConfigFile(inRoot("tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, inRoot());
  const files = filesUnder("bindings/ts").map((file) => inRoot(file));
  const program = ts.createProgram(files, { ...options, types: [] });
  const checker = program.getTypeChecker();
  const used = new Map();
  function visit(node) {
    if (ts.isTypeNode(node)) return;
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    for (const declaration of symbol?.declarations ?? []) {
      if (!program.isSourceFileDefaultLibrary(declaration.getSourceFile())) continue;
      const owner = declaration.parent.name?.text;
      const entry = entryFor(owner, node.text);
      if (entry?.__compat) used.set(owner ? `${owner}.${node.text}` : node.text, entry);
    }
    ts.forEachChild(node, visit);
  }
  for (const file of files) visit(program.getSourceFile(file));
  return used;
}

test("every built-in in use is in the stated browsers, by MDN's data", () => {
  const used = builtInsUsed();
  assert.ok(used.has("Worker") && used.has("AbortSignal.reason"), "the search finds built-ins");
  for (const feature of WASM_FEATURES) used.set(feature, webassembly[feature]);
  const tooNew = [];
  for (const [name, { __compat }] of used) {
    for (const [browser, oldest] of Object.entries({ chrome, firefox, safari })) {
      const since = [__compat.support[browser]].flat().map((each) => String(each.version_added));
      const isThere = since.some((version) => parseFloat(version.replace("≤", "")) <= oldest);
      if (!isThere) tooNew.push(`${name} needs ${browser} ${since[0]}`);
    }
  }
  assert.deepEqual(tooNew, []);
});

test("errors name the same versions as the manual", () => {
  assert.equal(VERSIONS.exec(read("dist/esm/index.js"))[0], stated);
});
