// Turns the embedded binary into a WebAssembly module, once.
import gzippedBase64 from "embedded:wasm";
import { loadFailure } from "./load-failure.js";

let compiled: Promise<WebAssembly.Module> | undefined;

export function compileCore(): Promise<WebAssembly.Module> {
  compiled ??= unpack()
    .then((bytes) => WebAssembly.compile(bytes))
    .catch((cause: unknown) => {
      compiled = undefined;
      throw loadFailure(cause);
    });
  return compiled;
}

async function unpack(): Promise<Uint8Array<ArrayBuffer>> {
  const text = atob(gzippedBase64);
  const gzipped = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) gzipped[i] = text.charCodeAt(i);
  const source = new ReadableStream<BufferSource>({
    start(controller) {
      controller.enqueue(gzipped);
      controller.close();
    },
  });
  // A gzip stream ends with its unpacked size. `Response` would be shorter, but loads slowly in Node.
  const bytes = new Uint8Array(new DataView(gzipped.buffer).getUint32(gzipped.length - 4, true));
  const reader = source.pipeThrough(new DecompressionStream("gzip")).getReader();
  for (let filled = 0; ;) {
    const { done, value } = await reader.read();
    if (done) return bytes;
    bytes.set(value, filled);
    filled += value.length;
  }
}
