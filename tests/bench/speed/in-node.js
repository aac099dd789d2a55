// Runs one case in a process of its own, so that first calls are first and peaks are its own.
import { readFile } from "node:fs/promises";
import { setTimeout } from "node:timers/promises";
import { inRoot } from "../../../scripts/lib/project.js";
import { CASES } from "./cases.js";

const host = {
  highs: async () => (await import("highs")).default(),
  glpk: async () => (await import("glpk.js/node")).default(),
  streamReader: () => readFile(inRoot("build/wasm/stream_read.wasm")),
  async watchMemory() {
    globalThis.gc();
    await setTimeout(200); // array buffers are freed in the background

    const before = process.memoryUsage.rss();
    return () => process.resourceUsage().maxRSS * 1024 - before;
  },
};

const [name, parameters] = process.argv.slice(2);
console.log(JSON.stringify(await CASES[name](host, JSON.parse(parameters))));
