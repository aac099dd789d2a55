// Starts a worker by whichever means the page allows.
import buildId from "embedded:build-id";
import source from "embedded:worker";
import { PrivateLpError } from "../errors.js";
import type { FromWorker } from "./protocol.js";

// A script that loads but is not ours never says that it is ready. The wait is counted in ticks,
// since a dialog or a frozen tab holds up the worker and the ticks alike, but not the clock.
const TICK_MS = 1000;
const MAX_START_TICKS = 20;
/** One failed start may be bad luck. Each further try may cost a solve the whole wait. */
const MAX_FAILED_STARTS = 3;
/** A policy's violation event may come just after the worker's error event. */
const VIOLATION_GRACE_MS = 50;

type Attempt = Worker | "blocked" | "broken";

/** A refusal is remembered, because each attempt puts a violation in the site's reports. */
const blocked = { blob: false, file: false };
let failedStartsInARow = 0;

/** Whether `launchWorker` has nothing left to try. */
export function workersAreRuledOut(): boolean {
  return (blocked.blob && blocked.file) || failedStartsInARow >= MAX_FAILED_STARTS;
}

/**
 * The embedded source comes first: it needs no request and works from any origin and bundler. The
 * file is for pages whose policy allows workers only from 'self'. `undefined` means no worker.
 */
export async function launchWorker(): Promise<Worker | undefined> {
  if (workersAreRuledOut()) return undefined;
  if (!blocked.blob) {
    const failedBefore = failedStartsInARow;
    const attempt = await launchFromBlob();
    if (attempt === "broken") {
      // Starts that fail together count once.
      failedStartsInARow = failedBefore + 1;
      console.warn("private-lp: a worker did not start, so the solve runs on the calling thread.");
      return undefined;
    }
    failedStartsInARow = 0;
    if (attempt !== "blocked") return attempt;
    blocked.blob = true;
  }
  const url = workerFileUrl();
  if (url !== undefined && !blocked.file) {
    const attempt = await launch(url.href);
    if (typeof attempt === "object") return attempt;
    if (attempt === "broken" && wasDeployed(url)) throw misServed(url);
  }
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
    let ticks = 0;
    const ticker = setInterval(() => ++ticks >= MAX_START_TICKS && settle("broken"), TICK_MS);
    let grace: ReturnType<typeof setTimeout> | undefined;
    function settle(attempt: Attempt): void {
      clearInterval(ticker);
      clearTimeout(grace);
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
      grace ??= setTimeout(() => settle("broken"), VIOLATION_GRACE_MS);
    };
  });
}
