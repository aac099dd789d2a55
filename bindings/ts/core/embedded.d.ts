// Modules that scripts/lib/bundle.js makes at build time.

/** Emscripten's loader. */
declare module "embedded:glue" {
  type CreateCore = import("./module.js").CreateCore;
  const createCore: (
    settings: Parameters<CreateCore>[0] & { wasmMemory: WebAssembly.Memory },
  ) => ReturnType<CreateCore>;
  export default createCore;
}

/** The WebAssembly binary, deflated, in base64. */
declare module "embedded:wasm" {
  const base64: string;
  export default base64;
}

/** The source text of the worker. */
declare module "embedded:worker" {
  const source: string;
  export default source;
}

/** The same in a page and a worker only if they come from the same build. */
declare module "embedded:build-id" {
  const id: string;
  export default id;
}
