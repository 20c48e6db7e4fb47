// Drives Firefox and WebKit through WebDriver. Playwright can drive only its own builds of them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

import { onPath } from "./chromium.js";

/** The key under which WebDriver names an element. */
const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";
const PATIENCE_MS = 60_000;

// The site is served by its address, so the browser can do without looking up any name.
const NO_BACKGROUND_NETWORKING = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "app.normandy.enabled": false,
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
};

const FIREFOX = onPath("firefox-esr", "firefox");

export const BROWSERS = {
  Firefox: {
    isInstalled: Boolean(FIREFOX && onPath("geckodriver")),
    driver: (port) => ["geckodriver", `--port=${port}`, "--websocket-port=0"],
    capabilities: { "moz:firefoxOptions": { binary: FIREFOX, args: ["-headless"], prefs: NO_BACKGROUND_NETWORKING } },
  },
  // Its MiniBrowser has no services that go online, and no headless mode.
  WebKit: {
    isInstalled: Boolean(onPath("WebKitWebDriver") && onPath("xvfb-run")),
    driver: (port) => ["xvfb-run", "-a", "-s", "-screen 0 1920x1200x24", "WebKitWebDriver", `--port=${port}`],
    capabilities: {},
  },
};

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Tries until `attempt` succeeds, since a redraw can replace an element between two commands. */
async function patiently(attempt) {
  for (const deadline = Date.now() + PATIENCE_MS; ; await pause(100)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

async function request(method, url, body) {
  const headers = { "content-type": "application/json" };
  const response = await fetch(url, { method, headers, body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${value.error}: ${value.message} (${JSON.stringify(body)})`);
  return value;
}

/** Starts one of the `BROWSERS` with an empty profile, and gives `use` its window. */
export async function withBrowser(name, use) {
  const { driver, capabilities } = BROWSERS[name];
  const port = await freePort();
  const home = mkdtempSync(join(tmpdir(), "wsp-browser-"));
  const [command, ...args] = driver(port);
  const env = { PATH: process.env.PATH, HOME: home, TMPDIR: home, LANG: "C.UTF-8", GTK_A11Y: "none" };
  // In a process group of its own, so that the browser and its display end with the driver.
  const child = spawn(command, args, { env, detached: true, stdio: "ignore" });
  const ended = once(child, "exit");
  const root = `http://127.0.0.1:${port}`;
  try {
    await patiently(() => request("GET", `${root}/status`));
    const { sessionId } = await request("POST", `${root}/session`, { capabilities: { alwaysMatch: capabilities } });
    await use(new Window(`${root}/session/${sessionId}`));
  } finally {
    if (child.exitCode === null) process.kill(-child.pid);
    await ended;
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  }
}

/** A selector is CSS, or XPath if it starts with a slash. */
class Window {
  constructor(session) {
    this.session = session;
  }

  post(path, body = {}) {
    return request("POST", `${this.session}/${path}`, body);
  }

  /** Calls a function in the page. */
  evaluate(script, ...args) {
    return this.post("execute/sync", { script: `return (${script})(...arguments)`, args });
  }

  async open(url) {
    await this.post("url", { url });
    await this.find("header button");
  }

  /** Gives the page this size, whatever the window's frame takes. */
  async resize(width, height) {
    const frame = await this.evaluate(() => [outerWidth - innerWidth, outerHeight - innerHeight]);
    await this.post("window/rect", { width: width + frame[0], height: height + frame[1] });
  }

  find(selector) {
    return this.withElement(selector, () => {});
  }

  withElement(selector, act) {
    const using = selector.startsWith("/") ? "xpath" : "css selector";
    return patiently(async () => act((await this.post("element", { using, value: selector }))[ELEMENT]));
  }

  click(selector) {
    return this.withElement(selector, (element) => this.post(`element/${element}/click`));
  }

  /** Clicks the button whose text or label starts with these words. */
  press(words) {
    return this.click(`//button[starts-with(normalize-space(), "${words}") or starts-with(@aria-label, "${words}")]`);
  }

  /** Types into a field, or picks a file by its path. */
  type(selector, text) {
    return this.withElement(selector, (element) => this.post(`element/${element}/value`, { text }));
  }

  key(value) {
    const actions = ["keyDown", "keyUp"].map((type) => ({ type, value }));
    return this.post("actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  }

  /** The text or the value of an element, or null while there is none. */
  read(selector) {
    const read = (css) => document.querySelector(css)?.value || document.querySelector(css)?.textContent;
    return this.evaluate(read, selector);
  }

  async screenshot() {
    return Buffer.from(await request("GET", `${this.session}/screenshot`), "base64");
  }
}
