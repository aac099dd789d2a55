// Builds the playground, serves it from a sub-path, and opens it in Chromium.
import assert from "node:assert/strict";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, before } from "node:test";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { launchChromium } from "../support/chromium.js";
import { serve } from "../support/server.js";

export const WEB = fileURLToPath(new URL("../../web", import.meta.url));
/** The solves are unseeded, so either verdict can come up. */
export const VERDICT = /^(Solved: at most|Not certified: up to) ([\d.]+)% of /;

class Playground {
  constructor(page, requests) {
    this.page = page;
    this.requests = requests;
    this.solveButton = page.getByRole("button", { name: "Solve", exact: true });
    this.publicArea = page.getByRole("region", { name: "Safe to publish" });
    this.privateArea = page.getByRole("region", { name: "For your eyes only", exact: true });
  }

  /** Waits until the element's text matches, and returns that text. */
  async text(selector, pattern) {
    const element = this.page.locator(selector);
    const matching = element.filter({ hasText: pattern });
    // After a timeout, the assertion shows what was there instead.
    const text = await matching.textContent().catch(() => element.textContent());
    assert.match(text, pattern);
    return text;
  }

  status(pattern) {
    return this.text("[role=status]", pattern);
  }

  choose(name) {
    return this.page.getByRole("radio", { name }).check();
  }

  async upload(name, text) {
    await this.choose("Your own file");
    const file = { name, mimeType: "text/plain", buffer: Buffer.from(text) };
    await this.page.getByLabel("Choose a file").setInputFiles(file);
  }

  async solve() {
    await this.page.locator("#solve[aria-disabled=false]").click();
    const status = await this.status(VERDICT);
    await this.text("#exact-count", /^Exactly/);
    return status;
  }

  /** Presses Cancel as the first round is shown, which is before the answer can arrive. */
  async solveAndCancel() {
    await this.page.evaluate(() => {
      const progress = document.querySelector("progress");
      new MutationObserver((_, observer) => {
        if (progress.value === 0) return;
        observer.disconnect();
        document.getElementById("cancel").click();
      }).observe(progress, { attributes: true });
    });
    await this.page.locator("#solve[aria-disabled=false]").click();
    await this.status(/^Cancelled/);
  }

  async download(format) {
    const downloading = this.page.waitForEvent("download");
    await this.publicArea.getByRole("button", { name: `Download ${format}` }).click();
    const text = await readFile(await (await downloading).path(), "utf8");
    return format === "JSON" ? JSON.parse(text) : text;
  }
}

/**
 * Call once in a test file. A page from the returned `open(t)` fails its test if it logs an error,
 * breaks its security policy, or asks for anything outside the site.
 */
export function useSite() {
  let folder, server, browser;
  before(async () => {
    folder = await mkdtemp(path.join(tmpdir(), "playground-"));
    const building = build({ root: WEB, logLevel: "error", build: { outDir: folder } });
    browser = await launchChromium();
    await building;
    server = await serve(folder, { base: "/some/sub-path/" });
  });
  after(async () => {
    await browser?.close();
    server?.close();
    await rm(folder, { recursive: true });
  });

  return async function open(t, contextOptions = {}) {
    const context = await browser.newContext(contextOptions);
    const [requests, errors] = [[], []];
    context.on("request", (request) => requests.push(request.url()));
    context.on("weberror", (error) => errors.push(error.error().message));
    context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    t.after(async () => {
      await context.close();
      const isOwn = (url) => url.startsWith(server.url) || /^(blob|data):/.test(url);
      assert.deepEqual(
        requests.filter((url) => !isOwn(url)),
        [],
      );
      assert.deepEqual(errors, []);
    });
    const page = await context.newPage();
    await page.goto(server.url);
    const playground = new Playground(page, requests);
    await playground.status(/^Ready/);
    return playground;
  };
}
