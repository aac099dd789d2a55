// Each runner gives `measure(name, parameters)`, which runs a case in a fresh process or page.
import { copyFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { inRoot } from "../../../scripts/lib/project.js";
import { launchChromium } from "../../support/chromium.js";
import { run, temporaryFolder } from "../../support/consumer.js";
import { serve } from "../../support/server.js";

export async function inNode() {
  return {
    version: `Node ${process.versions.node}`,
    async measure(name, parameters) {
      const args = [
        "--expose-gc",
        inRoot("tests/bench/speed/in-node.js"),
        name,
        JSON.stringify(parameters),
      ];
      return JSON.parse((await run(process.execPath, args, { timeout: 600_000 })).stdout);
    },
    async close() {},
  };
}

export async function inChromium() {
  const folder = temporaryFolder();
  await build({
    entryPoints: [inRoot("tests/bench/speed/in-page.js")],
    outdir: folder,
    bundle: true,
    format: "esm",
    external: ["node:*"],
  });
  for (const file of ["node_modules/highs/build/highs.wasm", "build/wasm/stream_read.wasm"]) {
    copyFileSync(inRoot(file), path.join(folder, path.basename(file)));
  }
  writeFileSync(
    path.join(folder, "index.html"),
    '<script type="module" src="in-page.js"></script>',
  );
  const server = await serve(folder);
  const browser = await launchChromium();
  return {
    version: `Chromium ${browser.version()}`,
    async measure(name, parameters) {
      const page = await browser.newPage();
      try {
        await page.goto(server.url);
        await page.waitForTimeout(1000); // opening a page keeps the browser busy for a while
        return await page.evaluate((args) => globalThis.runCase(...args), [name, parameters]);
      } finally {
        await page.close();
      }
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
