// Playwright cannot drive a stock Firefox, so the page posts its outcome to the server.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { json } from "node:stream/consumers";
import { test } from "node:test";
import { findFirefox } from "../../scripts/lib/toolchain.js";
import { temporaryFolder } from "../support/consumer.js";
import { host, IN_WORKER, ON_CALLING_THREAD, strictPolicy } from "./site.js";

/** Keeps Firefox from looking up or calling any host of its own. */
const PREFERENCES = {
  "network.dns.disabled": true,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "browser.shell.checkDefaultBrowser": false,
};

function launchFirefox(t, urls) {
  const profile = temporaryFolder();
  const lines = Object.entries(PREFERENCES).map(([key, value]) => `user_pref("${key}", ${value});`);
  writeFileSync(path.join(profile, "user.js"), lines.join("\n"));
  assert.ok(findFirefox(), "Install Firefox, or put its path in FIREFOX.");
  const args = ["--headless", "--no-remote", "--profile", profile, ...urls];
  const env = { ...process.env, HOME: profile };
  const firefox = spawn(findFirefox(), args, { stdio: "ignore", env });
  const exited = once(firefox, "exit");
  t.after(() => firefox.kill() && exited);
}

async function reportingSite(t, headers) {
  const routes = {};
  const outcome = new Promise((resolve) => {
    routes["/report"] = (request, response) => resolve(json(request).finally(() => response.end()));
  });
  const { url } = await host(t, { headers, routes });
  return { url: `${url}plain.html?report`, outcome };
}

test("the plain page in Firefox, with and without policies", { timeout: 90_000 }, async (t) => {
  const policy = (workers) => strictPolicy(`connect-src 'self'; worker-src ${workers}`);
  const headers = [{}, policy("'self'"), policy("'none'")];
  const sites = await Promise.all(headers.map((each) => reportingSite(t, each)));
  const urls = sites.map(({ url }) => url);
  launchFirefox(t, urls);
  const outcomes = await Promise.all(sites.map(({ outcome }) => outcome));
  assert.deepEqual(outcomes, [IN_WORKER, IN_WORKER, ON_CALLING_THREAD]);
});
