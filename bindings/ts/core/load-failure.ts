// Works out why the WebAssembly would not start, and says what to do about it.
import { PrivateLpError } from "../errors.js";
import { isEdgeRuntime } from "./edge-runtime.js";

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
/** A module whose only content is the function type () → v128. */
const SIMD_PROBE = [...HEADER, 1, 5, 1, 0x60, 0, 1, 0x7b];

const SUPPORTED = "Use Chrome 100, Firefox 113, Safari 17.2, Node 20, or a later version.";

export function loadFailure(cause: unknown): PrivateLpError {
  if (cause instanceof RangeError) {
    const message = "There is no memory left to start the solver. Run fewer solves at once.";
    return new PrivateLpError("too-large", message, { cause });
  }
  const place = globalThis.location === undefined ? "" : ` at ${globalThis.location.href}`;
  const message = `The solver could not start${place}: ${diagnose(cause)}`;
  return new PrivateLpError("load-failed", message, { cause });
}

function diagnose(cause: unknown): string {
  if (isEdgeRuntime()) {
    return (
      "the edge runtime does not allow compiling WebAssembly. Solve in the browser, or in the " +
      'Node.js runtime: in Next.js, export const runtime = "nodejs".'
    );
  }
  if (typeof WebAssembly !== "object") {
    return `WebAssembly is missing or switched off. Switch it on. ${SUPPORTED}`;
  }
  if (!WebAssembly.validate(Uint8Array.from(SIMD_PROBE))) {
    return `WebAssembly SIMD is not supported here. ${SUPPORTED}`;
  }
  if (!mayRun()) {
    // Only pages and their workers have a policy, and only they have a location.
    const cure =
      globalThis.location === undefined
        ? "Solve in the browser, or in Node."
        : "Add 'wasm-unsafe-eval' to script-src in the Content-Security-Policy.";
    return `compiling WebAssembly is forbidden. ${cure}`;
  }
  return `its embedded WebAssembly was refused (${String(cause)}). Reinstall private-lp and rebuild.`;
}

/** WebKit compiles under any policy, and refuses only the instance. */
function mayRun(): boolean {
  try {
    new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(HEADER)));
    return true;
  } catch {
    return false;
  }
}
