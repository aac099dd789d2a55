import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { inRoot, root } from "../../scripts/lib/project.js";
import { emptyProject, pack, run } from "../support/consumer.js";
import { assertWorks, FIXTURES, withoutToolchain } from "./users.js";

const { tarball, files } = await pack();
const project = emptyProject();
await run("npm", ["install", "--offline", tarball], { cwd: project, env: withoutToolchain() });
cpSync(inRoot(FIXTURES), project, { recursive: true });

const installed = (file) => readFileSync(path.join(project, "node_modules/private-lp", file));
const tool = (name, ...args) =>
  run(inRoot("node_modules/.bin", name), args, { cwd: project }).catch((error) =>
    assert.fail(`${error.message}${error.stdout}`),
  );

test("it works by import, and Node exits by itself", () => assertWorks(project, "by-import.js"));

test("it works by require, and Node exits by itself", () => assertWorks(project, "by-require.cjs"));

test("importing it on a server touches nothing, and gives only the public names", async () => {
  const { stdout } = await run(process.execPath, ["import-only.js"], { cwd: project });
  assert.deepEqual(JSON.parse(stdout), {
    exports: ["Budget", "PrivateLpError", "evaluateNonPrivate", "plan", "solve"],
    touched: [],
    newGlobals: [],
    newListeners: [],
  });
});

test("it works in a server bundle from Vite", async () => {
  const { build } = await import("vite");
  const ssr = { noExternal: true };
  await build({ root: project, logLevel: "silent", ssr, build: { ssr: "by-import.js" } });
  await assertWorks(project, "dist/by-import.js");
});

test("it holds the build and the licence, and brings no other package", () => {
  assert.ok(files.includes("LICENSE"));
  for (const file of files) {
    assert.match(file, /^(dist\/.*\.(js|d\.ts|json)|LICENSE|README\.md|package\.json)$/);
    assert.ok(!installed(file).includes(root), `${file} names the folder it was built in`);
  }
  const packages = readdirSync(path.join(project, "node_modules"));
  assert.deepEqual(packages.toSorted(), [".package-lock.json", "private-lp"]);
});

test("each bundle carries the licences of the libraries in it", () => {
  const BUNDLED = { "index.js": ["fflate"], "io.js": ["fflate", "papaparse"] };
  for (const [file, libraries] of Object.entries(BUNDLED)) {
    for (const library of libraries) {
      const licence = readFileSync(inRoot("node_modules", library, "LICENSE"));
      for (const bundle of [`dist/esm/${file}`, `dist/cjs/${file}`]) {
        assert.ok(installed(bundle).includes(licence), `${bundle} lacks ${library}'s licence`);
      }
    }
  }
});

test("the core entry point, WebAssembly included, is at most 200 kB gzipped", () => {
  const size = gzipSync(installed("dist/esm/index.js")).length;
  assert.ok(size <= 200_000, `it is ${size} bytes`);
});

test("the types refuse wrong shapes, in both module systems, and carry their comments", async () => {
  cpSync(path.join(project, "types.ts"), path.join(project, "types.cts"));
  const strict = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
  await tool("tsc", ...strict, "types.ts", "types.cts");
  assert.match(String(installed("dist/esm/types/solve.d.ts")), /safe to publish/);
});

test("publint finds nothing", () => tool("publint", "run", tarball, "--strict"));

test("attw finds nothing", () => tool("attw", tarball, "--no-definitely-typed"));
