// Nothing is lost, whatever fails.
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";

import { App, expect, test } from "./app.js";
import { example, fixture, link } from "./policies.js";

const storedValues = (page) => page.evaluate(() => Object.values(localStorage));

test("a version 1 link and stored entry still open whole", async ({ app, page }) => {
  const policy = JSON.parse(fixture("policy.json"));
  await app.open(fixture("link.txt").trim());
  await expect(app.counter).toHaveText(/^Node 4 of/);
  await expect(app.button("PB")).toHaveAttribute("aria-pressed", "true");
  expect(await app.savedPolicy()).toEqual(policy);
  await page.evaluate((entries) => Object.assign(localStorage, entries), JSON.parse(fixture("storage.json")));
  await app.open();
  expect(await app.savedPolicy()).toEqual(policy);
});

test("a reload in the middle of typing keeps what was typed", async ({ app, page }) => {
  await (await app.open()).click("Edit step Design");
  await expect(page.getByLabel("Step name")).toBeFocused();
  await page.keyboard.type("Half a na");
  await page.reload();
  await expect(app.button("Edit step Half a na")).toBeVisible();
});

test("two tabs keep two policies, even if they start from the same one", async ({ app, context, site }) => {
  await (await app.open()).title.fill("First");
  const other = await new App(await context.newPage(), site).open();
  await expect(other.title).toHaveValue("First");
  await other.title.fill("Second");
  await expect
    .poll(async () => (await storedValues(app.page)).filter((value) => value.includes('"title"')).length)
    .toBe(2);
  for (const [tab, title] of [
    [app, "First"],
    [other, "Second"],
  ]) {
    await tab.page.reload();
    await expect(tab.title).toHaveValue(title);
  }
});

const BROKEN_STORAGE = {
  full: () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  },
  forbidden: () => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
  },
};
for (const [fault, cause] of Object.entries(BROKEN_STORAGE)) {
  test(`storage that is ${fault} is reported, with a download`, async ({ app, page }) => {
    await page.addInitScript(cause);
    await (await app.open()).title.fill("Unsaved");
    await expect(page.locator(".notice")).toContainText("not being saved");
    expect(JSON.parse(await app.download("Download the policy")).title).toBe("Unsaved");
  });
}

for (const [fault, stored, cause] of [
  ["damaged", '{"version": 1, "steps": ["a"', "cut short"],
  ["newer", '{"version": 3, "stages": []}', "newer"],
]) {
  test(`a ${fault} saved policy is kept and offered for download`, async ({ app, page }) => {
    await (await app.open()).title.fill("Mine");
    await page.evaluate((text) => Object.keys(localStorage).forEach((key) => localStorage.setItem(key, text)), stored);
    await page.reload();
    await expect(page.locator(".notice")).toContainText(cause);
    expect(`${await app.download("Download it")}`).toBe(stored);
    await app.title.fill("A fresh start");
    await expect
      .poll(() => storedValues(page))
      .toEqual(expect.arrayContaining([stored, expect.stringContaining("A fresh start")]));
  });
}

test("a link that was cut short, unpacks to too much or is over a limit is refused", async ({ app, page }) => {
  const bomb = `#v1=${deflateSync(Buffer.alloc(50_000_001, " ")).toString("base64url")}`;
  const wide = link({ steps: Array.from({ length: 5001 }, (_, index) => `s${index}`), resources: [] });
  for (const [fragment, cause] of [
    [link(example("vault")).slice(0, -9), "cut short"],
    [bomb, "50 MB"],
    [wide, "5,000 steps"],
  ]) {
    await app.open(fragment);
    await expect(page.locator(".notice")).toContainText(cause);
    await app.isAt(1, 19);
  }
});

test("a link with a position or an order that does not fit still opens", async ({ app }) => {
  await app.open(link(example("gearbox"), { node: 4_000_000_000, order: [9, 9], checks: 99 }));
  await app.isAt(19, 19);
});

test("every screen copes with no steps and with no resources", async ({ app, page }) => {
  for (const [policy, verdict] of [
    [{ steps: [], resources: ["x"] }, "No steps yet"],
    [{ steps: ["a"], resources: [] }, "No plan"],
  ]) {
    await app.open(link(policy));
    await expect(app.verdict).toContainText(verdict);
    for (const key of ["ArrowRight", "End", "Space", "f"]) await app.press(key);
    await app.click("Compare");
    await expect(page.locator(".figures h2")).toHaveText("PB visits 0 nodes, MPB 0");
    await app.click("Diagnose");
    await expect(page.locator(".findings")).toContainText("plan exists");
    await app.click("Export", "Handout to print");
    await expect(page.locator(".handout")).toContainText("0 nodes");
  }
});

test("a worker carries on while the browser holds up its messages to itself", async ({ app, page }) => {
  await (await app.open()).settled();
  await page.workers()[0].evaluate(() => (MessagePort.prototype.postMessage = () => {}));
  await app.cell("Main plant", "Assemble").click();
  await expect(app.verdict).toContainText("No plan");
  await app.settled();
  await expect(page.locator(".notice")).toHaveCount(0);
});

test.describe("failures that the browser also logs", () => {
  test.use({
    expectedErrors: /404|compile|WebAssembly|out of luck|panicked|unreachable|JsValue/,
    serviceWorkers: "block",
  });

  test("a worker that fails to load gives a message and a retry", async ({ app, page, site }) => {
    site.refuse = /worker_bg/;
    await app.open();
    await expect(page.locator(".notice")).toContainText("could not be loaded");
    await expect(app.verdict).not.toContainText("No plan");
    site.refuse = null;
    await app.click("Retry");
    await app.isAt(1, 19);
  });

  const DEATHS = {
    "with an error": () => setTimeout(() => reportError(new Error("out of luck"))),
    silently: () => setTimeout(() => self.close()),
  };
  for (const [how, die] of Object.entries(DEATHS)) {
    test(`a worker that dies ${how} gives a message and a retry`, async ({ app, page }) => {
      await (await app.open()).settled();
      await page.workers()[0].evaluate(die);
      if (how === "silently") await app.click("PB");
      await expect(page.locator(".notice")).toContainText("worker stopped");
      await app.click("Retry");
      await app.settled();
    });
  }

  test("a worker of another release is not used", async ({ app, page }) => {
    await page.route("**/start-worker.js*", (route) =>
      route.fulfill({ contentType: "text/javascript", body: 'postMessage("older")' }),
    );
    await app.open();
    await expect(page.locator(".notice")).toContainText("different releases");
  });

  test("after a panic the policy can still be saved", async ({ app, page }) => {
    await (await app.open()).title.fill("Last words");
    await app.settled();
    // The page panics if the browser refuses it an element.
    await page.evaluate(() => {
      document.createElementNS = () => {
        throw new Error("out of luck");
      };
    });
    await app.click("Go to end");
    await expect(page.getByRole("heading", { name: "WSP Explorer has stopped" })).toBeVisible();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("link", { name: "Download the policy" }).click(),
    ]);
    expect(JSON.parse(readFileSync(await download.path())).title).toBe("Last words");
  });
});
