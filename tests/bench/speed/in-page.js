import loadGlpk from "glpk.js";
import loadHighs from "highs";
import { CASES } from "./cases.js";

const host = {
  highs: () => loadHighs({ locateFile: () => "highs.wasm" }),
  glpk: loadGlpk,
  streamReader: async () => (await fetch("stream_read.wasm")).arrayBuffer(),
  // A page cannot see its workers' memory without cross-origin isolation.
  watchMemory: () => () => undefined,
};

globalThis.runCase = (name, parameters) => CASES[name](host, parameters);
