import assert from "node:assert/strict";
import { chromium } from "playwright-core";
import { findChromium } from "../../scripts/lib/toolchain.js";

/** The installed Chromium, headless, with its own background traffic switched off. */
export function launchChromium() {
  const executablePath = findChromium();
  assert.ok(executablePath, "Install Chromium, or put its path in CHROMIUM.");
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath, args });
}
