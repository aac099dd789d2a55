// Builds the playground, serves it from a sub-path, and opens it in Chromium.
import assert from "node:assert/strict";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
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
    this.solveButton = page.locator("#solve");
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

  upload(name, contents, label = "Choose a file") {
    const file = { name, mimeType: "text/plain", buffer: Buffer.from(contents) };
    return this.page.getByLabel(label).setInputFiles(file);
  }

  control(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  press(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  /** Sets controls by their labels, in order. `true` ticks, and a list takes the first match. */
  async enter(values) {
    for (const [label, value] of Object.entries(values)) {
      const control = this.control(label);
      if (typeof value === "boolean") await control.setChecked(value);
      else if (value instanceof RegExp) {
        const option = control.locator("option", { hasText: value }).first();
        await control.selectOption({ label: await option.textContent() });
      } else await control.fill(String(value));
    }
  }

  confirm() {
    return this.page.locator(".steps > li:first-child").getByRole("checkbox").last().check();
  }

  /** The shortest way from a file of `residents` to a question. */
  async askForPrices() {
    await this.confirm();
    await this.enter({ "Each person has": /A limit/, "Limit column": /monthly_budget/ });
    await this.enter({ water: true, power: true, Goal: /Most paid/ });
    await this.text("#statement", /“water” and “power”/);
  }

  async practise() {
    await this.press("Do a free practice run");
    return this.text("#practice-output", /Practice only|Nothing was spent/);
  }

  program() {
    return this.text("#program", /solve\(problem/);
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

  async saveFrom(button) {
    const downloading = this.page.waitForEvent("download");
    await this.press(button);
    return readFile(await (await downloading).path(), "utf8");
  }

  async download(format) {
    const text = await this.saveFrom(`Download ${format}`);
    return format === "JSON" ? JSON.parse(text) : text;
  }
}

/** The desktop layout, in few pixels: with no GPU, painting is much of a test's work. */
const VIEWPORT = { width: 860, height: 480 };

let folder, server, browser;

export async function startSite() {
  folder = await mkdtemp(path.join(tmpdir(), "playground-"));
  const building = build({ root: WEB, logLevel: "error", build: { outDir: folder } });
  browser = await launchChromium();
  await building;
  server = await serve(folder, { base: "/some/sub-path/" });
}

export async function stopSite() {
  await browser?.close();
  server?.close();
  await rm(folder, { recursive: true });
}

/** The page fails its test if it logs an error, breaks its policy, or asks for anything outside. */
export async function open(t, source = "", { autoSpread = false, ...contextOptions } = {}) {
  const context = await browser.newContext({ viewport: VIEWPORT, ...contextOptions });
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
  // Scrolling past the spread starts twelve solves, which most tests need not wait for.
  if (!autoSpread) await context.addInitScript("IntersectionObserver.prototype.observe = () => {}");
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  await page.goto(server.url + (source && `#${source}`));
  const playground = new Playground(page, requests);
  await playground.status(source === "file" ? /^Choose a file/ : VERDICT);
  return playground;
}
