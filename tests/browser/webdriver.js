// WebKitGTK through its WebDriver, on a virtual screen. Playwright drives only a WebKit of its own.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { temporaryFolder } from "../support/consumer.js";

const DRIVER_START_TRIES = 300;
const SCRIPT_TIMEOUT_MS = 120_000;

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function start(program, args, options) {
  const child = spawn(program, args, options);
  process.once("exit", () => child.kill());
  await once(child, "spawn");
  return child;
}

async function startScreen() {
  const stdio = ["ignore", "ignore", "inherit", "pipe"];
  // Without -noreset it restarts whenever its last client leaves, and turns new ones away meanwhile.
  const xvfb = await start("Xvfb", ["-displayfd", "3", "-nolisten", "tcp", "-noreset"], { stdio });
  // It writes its number in two pieces and closes the pipe. If the pipe is closed first, it dies.
  const number = await text(xvfb.stdio[3]);
  assert.match(number, /^\d+\n$/, "Xvfb did not start.");
  return { xvfb, display: `:${number.trim()}` };
}

async function startDriver(display) {
  const port = await freePort();
  const env = {
    PATH: process.env.PATH,
    HOME: temporaryFolder(),
    DISPLAY: display,
    // There is no graphics card, and nobody to read the screen to.
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    NO_AT_BRIDGE: "1",
  };
  const args = ["--host=127.0.0.1", `--port=${port}`];
  const driver = await start("WebKitWebDriver", args, { stdio: "ignore", env });
  const url = `http://127.0.0.1:${port}`;
  for (let tries = 0; !(await fetch(`${url}/status`).catch(() => false)); tries++) {
    assert.ok(tries < DRIVER_START_TRIES, "WebKitWebDriver did not start.");
    await sleep(100);
  }
  return { driver, url };
}

async function send(method, url, body) {
  const response = await fetch(url, { method, body: JSON.stringify(body) });
  const { value } = await response.json();
  assert.ok(response.ok, `${value?.error}: ${value?.message}`);
  return value;
}

export async function launchWebKit() {
  const { xvfb, display } = await startScreen();
  const { driver, url } = await startDriver(display);
  const stop = () => [driver, xvfb].forEach((child) => child.kill());
  const capabilities = { alwaysMatch: { timeouts: { script: SCRIPT_TIMEOUT_MS } } };
  const { sessionId } = await send("POST", `${url}/session`, { capabilities }).catch((error) => {
    stop();
    throw error;
  });
  const session = `${url}/session/${sessionId}`;
  return {
    goto: (page) => send("POST", `${session}/url`, { url: page }),
    evaluate(task, ...args) {
      const script = `return (${task})(...arguments)`;
      return send("POST", `${session}/execute/sync`, { script, args });
    },
    close: () => send("DELETE", session).finally(stop),
  };
}
