// Turns the embedded binary into a WebAssembly module, once.
import deflatedBase64 from "embedded:wasm";
// DecompressionStream is missing under jsdom and in edge runtimes.
import { inflateSync } from "fflate/browser";
import { loadFailure } from "./load-failure.js";

let compiled: Promise<WebAssembly.Module> | undefined;

export function compileCore(): Promise<WebAssembly.Module> {
  compiled ??= compile().catch((cause: unknown) => {
    compiled = undefined;
    throw loadFailure(cause);
  });
  return compiled;
}

async function compile(): Promise<WebAssembly.Module> {
  const text = atob(deflatedBase64);
  const deflated = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) deflated[i] = text.charCodeAt(i);
  return WebAssembly.compile(inflateSync(deflated));
}
