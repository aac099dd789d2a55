// Starts a worker by whichever means the page allows.
import buildId from "embedded:build-id";
import source from "embedded:worker";
import { PrivateLpError } from "../errors.js";
import type { FromWorker } from "./protocol.js";

/** A script that loads but is not ours never says that it is ready. */
const START_TIMEOUT_MS = 20_000;
/** A policy's violation event may come just after the worker's error event. */
const VIOLATION_GRACE_MS = 50;

type Attempt = Worker | "blocked" | "broken";

/** A refusal is remembered, because each attempt puts a violation in the site's reports. */
const blocked = { blob: false, file: false };

/**
 * The embedded source comes first: it needs no request and works from any origin and bundler. The
 * file is for pages whose policy allows workers only from 'self'. `undefined` means no worker.
 */
export async function launchWorker(): Promise<Worker | undefined> {
  if (!blocked.blob) {
    const attempt = await launchFromBlob();
    if (attempt !== "blocked") return attempt === "broken" ? undefined : attempt;
    blocked.blob = true;
  }
  const url = workerFileUrl();
  if (url === undefined || blocked.file) return undefined;
  const attempt = await launch(url.href);
  if (typeof attempt === "object") return attempt;
  if (attempt === "broken" && wasDeployed(url)) throw misServed(url);
  blocked.file = true;
  return undefined;
}

async function launchFromBlob(): Promise<Attempt> {
  if (typeof URL.createObjectURL !== "function") return "blocked";
  const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const attempt = await launch(url);
  URL.revokeObjectURL(url);
  return attempt;
}

function workerFileUrl(): URL | undefined {
  try {
    // Vite and webpack recognise this exact form, and copy the file.
    const url = new URL("./private-lp.worker.js", import.meta.url);
    return url.origin === location.origin ? url : undefined;
  } catch {
    // CommonJS and IIFE bundles do not know their own URL.
    return undefined;
  }
}

/**
 * Whether the file ought to be there: the package's own folder is being served, or a bundler
 * copied the file under a new name. esbuild does neither, so there its absence is no fault.
 */
function wasDeployed({ pathname }: URL): boolean {
  const [folder, name] = pathname.split("/").slice(-2);
  return folder === "esm" || name !== "private-lp.worker.js";
}

function misServed(url: URL): PrivateLpError {
  return new PrivateLpError(
    "load-failed",
    `The worker at ${url.href} did not start. Serve dist/esm/private-lp.worker.js from this ` +
      "version of private-lp there, as text/javascript; or add blob: to worker-src in the " +
      "Content-Security-Policy; or pass worker: false.",
  );
}

function launch(url: string): Promise<Attempt> {
  let worker: Worker;
  try {
    worker = new Worker(url, { name: "private-lp" });
  } catch {
    return Promise.resolve("blocked");
  }
  return new Promise((resolve) => {
    let timer = setTimeout(() => settle("broken"), START_TIMEOUT_MS);
    function settle(attempt: Attempt): void {
      clearTimeout(timer);
      removeEventListener("securitypolicyviolation", onViolation);
      if (attempt !== worker) worker.terminate();
      resolve(attempt);
    }
    function onViolation({ blockedURI, disposition }: SecurityPolicyViolationEvent): void {
      // A blob's address is reported as the bare word "blob".
      const isOurs = blockedURI === url || `${blockedURI}:` === new URL(url).protocol;
      if (isOurs && disposition === "enforce") settle("blocked");
    }
    addEventListener("securitypolicyviolation", onViolation);
    worker.onmessage = ({ data }: MessageEvent<FromWorker | null>) =>
      settle(data?.type === "ready" && data.buildId === buildId ? worker : "broken");
    worker.onerror = (event) => {
      event.preventDefault();
      clearTimeout(timer);
      timer = setTimeout(() => settle("broken"), VIOLATION_GRACE_MS);
    };
  });
}
