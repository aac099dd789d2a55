// The tarball through each bundler, with no configuration.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import * as vite from "vite";
import webpack from "webpack";
import { host, IN_WORKER, ON_CALLING_THREAD, open, outcomeOf, project } from "./site.js";
import { strictPolicy } from "./site.js";

const inProject = (...parts) => path.join(project, ...parts);

function writePage(folder, script) {
  writeFileSync(inProject(folder, "index.html"), `<!doctype html><script ${script}></script>`);
}

/** Opens a built site with no policy, and with policies that allow each kind of worker. */
async function assertSiteWorks(t, folder, { base, copiesWorkerFile }) {
  const cases = [
    [{}, IN_WORKER],
    [strictPolicy("worker-src blob:"), IN_WORKER],
    [strictPolicy("worker-src 'self'"), copiesWorkerFile ? IN_WORKER : ON_CALLING_THREAD],
  ];
  for (const [headers, expected] of cases) {
    const { url } = await host(t, { base, headers }, folder);
    assert.deepEqual(await outcomeOf(await open(t, url)), expected, JSON.stringify(headers));
  }
}

/** A logger that keeps Vite quiet, and collects its complaints. */
function viteOptions(complaints) {
  const complain = (message) => complaints.push(message);
  const silent = vite.createLogger("silent");
  const customLogger = { ...silent, warn: complain, warnOnce: complain, error: complain };
  return { root: project, customLogger, logLevel: "warn" };
}

test("Vite's dev server", async (t) => {
  const complaints = [];
  const address = { host: "127.0.0.1", port: 0 };
  const server = await vite.createServer({ ...viteOptions(complaints), server: address });
  t.after(() => server.close());
  await server.listen();
  assert.deepEqual(await outcomeOf(await open(t, server.resolvedUrls.local[0])), IN_WORKER);
  assert.deepEqual(complaints, []);
});

for (const base of ["/", "/apps/planner/"]) {
  test(`Vite's build, served from ${base}`, async (t) => {
    const complaints = [];
    await vite.build({ ...viteOptions(complaints), base });
    assert.deepEqual(complaints, []);
    await assertSiteWorks(t, "dist", { base, copiesWorkerFile: true });
  });
}

test("webpack 5", async (t) => {
  const output = { path: inProject("webpack") };
  const config = { mode: "production", context: project, entry: "./app.js", output };
  const { compilation } = await promisify(webpack)(config);
  // Its advice about the size of a bundle depends on the app.
  const warnings = compilation.warnings.filter(({ name }) => !/SizeLimit|NoAsyncChunks/.test(name));
  assert.deepEqual([...compilation.errors, ...warnings], []);
  writePage("webpack", 'src="main.js"');
  await assertSiteWorks(t, "webpack", { base: "/app/", copiesWorkerFile: true });
});

for (const format of ["iife", "esm"]) {
  test(`esbuild, as ${format}`, async (t) => {
    const folder = `esbuild-${format}`;
    const { warnings } = await esbuild.build({
      entryPoints: [inProject("app.js")],
      outdir: inProject(folder),
      bundle: true,
      minify: true,
      format,
    });
    assert.deepEqual(warnings, []);
    writePage(folder, `src="app.js" ${format === "esm" ? 'type="module"' : ""}`);
    await assertSiteWorks(t, folder, { copiesWorkerFile: false });
  });
}
