// The main job in Firefox and WebKit. The other tests run in Chromium.
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

import { expect, test } from "./app.js";
import { ROOT } from "./server.js";
import { BROWSERS, withBrowser } from "./webdriver.js";

const RIGHT_ARROW = "\uE014";
const NEXT = "//button[normalize-space()='Next' or @aria-label='Next']";
const TITLE = "input[aria-label=Title]";

/** Playwright cannot record these browsers' pages, so a failure quotes what else the page said. */
async function shows(window, selector, text) {
  try {
    await expect.poll(async () => `${await window.read(selector)}`).toMatch(text);
  } catch (error) {
    const page = await Promise.race([window.evaluate(() => document.body.innerText), pause(5000, "no answer")]);
    throw new Error(`${error.message}\n\nThe page: ${page}`, { cause: error });
  }
}

for (const [name, { isInstalled }] of Object.entries(BROWSERS)) {
  const testIn = (title, body) =>
    test(`${name}: ${title}`, async ({ site }) => {
      if (!isInstalled) {
        const missing = `${name} or its WebDriver is missing; scripts/setup browsers installs them`;
        if (process.env.WSP_ALL_BROWSERS) throw new Error(missing);
        console.warn(`skipped: ${missing}`);
        test.skip();
      }
      await withBrowser(name, async (window) => {
        await window.resize(1366, 768);
        await window.open(site.url);
        await shows(window, ".counter", "Node 1 of 19");
        await body(window);
      });
    });

  testIn("step to a failure, edit, open a file, diagnose, and find the work after a reload", async (window) => {
    for (let node = 2; node <= 6; node++) await window.key(RIGHT_ARROW);
    await shows(window, ".counter", "Node 6 of 19");
    await window.click(NEXT);
    await shows(window, ".story", "only Main plant and Machine shop can take them");

    // Nobody else may assemble.
    await window.press("Main plant may do Assemble");
    await shows(window, ".verdict", "No plan");

    await window.type("input[type=file]", join(ROOT, "www/examples/vault.json"));
    await shows(window, TITLE, "Opening the vault");
    await window.press("Diagnose");
    await shows(window, ".summary", "Four steps need four different people");
    await shows(window, ".assurance", "Confirmed by an independent check");
    await window.press("Add a person who may do everything");
    await shows(window, ".findings h2", "More than one plan exists");

    await window.press("Explore");
    await window.type(TITLE, ", mended");
    await window.post("refresh");
    await shows(window, TITLE, /, mended$/);
    await shows(window, ".verdict", "Satisfiable");
  });

  testIn("terms have a dotted line, and the lesson's headings stand apart", async (window) => {
    const lines = await window.evaluate(() =>
      [...document.querySelectorAll(".term")].map((term) => {
        const style = getComputedStyle(term);
        return `${style.textDecorationLine} ${style.textDecorationStyle}`;
      }),
    );
    expect.soft(new Set(lines)).toEqual(new Set(["underline dotted"]));

    await window.press("Learn");
    await window.find(".ticks thead th");
    const headings = await window.evaluate(() =>
      [...document.querySelectorAll(".ticks thead th bdi")].map((heading) => {
        // The text can be wider than its element.
        const range = document.createRange();
        range.selectNodeContents(heading);
        const { left, right } = range.getBoundingClientRect();
        return { name: heading.textContent, left, right };
      }),
    );
    expect(headings).toHaveLength(5);
    const overlapping = headings.slice(1).filter((heading, before) => heading.left < headings[before].right);
    expect(overlapping).toEqual([]);
  });
}
