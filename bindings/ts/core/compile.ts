// Turns the embedded binary into a WebAssembly module, once.
import deflatedBase64 from "embedded:wasm";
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
  // The host's own is faster, but jsdom, edge runtimes and older browsers have none.
  return WebAssembly.compile(await inflateInHost(deflated).catch(() => inflateSync(deflated)));
}

async function inflateInHost(deflated: Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer>> {
  const inflater = new DecompressionStream("deflate-raw");
  const source = new ReadableStream<BufferSource>({
    start(controller) {
      controller.enqueue(deflated);
      controller.close();
    },
  });
  // `Response` would be shorter, but loads slowly in Node.
  const reader = source.pipeThrough(inflater).getReader();
  const chunks: Uint8Array[] = [];
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
  }
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let filled = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  return bytes;
}
