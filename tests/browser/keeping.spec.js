// Work is not overwritten, dropped or left unsaved without a word.
import { createHash } from "node:crypto";

import { App, expect, test } from "./app.js";
import { example, link } from "./policies.js";

/** The titles of the stored policies, in the order of the saved list. */
function storedTitles(page) {
  return page.evaluate(() => {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith("wsp-explorer:policy:"));
    return keys
      .sort()
      .reverse()
      .map((key) => JSON.parse(localStorage.getItem(key)).title);
  });
}

async function expectStored(app, titles) {
  await expect.poll(() => storedTitles(app.page)).toEqual(titles);
}

async function openSaved(app, title) {
  await app.click("New", "Saved in this browser…");
  await app.dialog.getByRole("listitem").filter({ hasText: title }).getByRole("button", { name: "Open" }).click();
  await expect(app.title).toHaveValue(title);
}

async function followLink(app, policy) {
  await app.open(link(policy));
  await expect(app.title).toHaveValue(policy.title);
}

const gearbox = (title) => ({ ...example("gearbox"), title });

test.describe("two policies in one tab", () => {
  test("a linked policy that is edited to equal a saved one keeps an entry of its own", async ({ app }) => {
    await (await app.open()).title.fill("Mine");
    await followLink(app, gearbox("Theirs"));
    await app.title.fill("Mine");
    await app.title.fill("Theirs, edited");
    await app.click("Back to my policy");
    await expect(app.title).toHaveValue("Mine");
    await expectStored(app, ["Theirs, edited", "Mine"]);
  });

  test("a file that equals a saved policy adds no entry until it is edited", async ({ app, page }) => {
    await (await app.open()).title.fill("Mine");
    await app.pick("mine.json", JSON.stringify(gearbox("Mine")));
    await expect(page.locator(".notice")).toContainText("Read mine.json");
    await expectStored(app, ["Mine"]);
    await app.title.fill("The file, edited");
    await expectStored(app, ["The file, edited", "Mine"]);
  });

  test("undoing past a reopened entry does not overwrite what another tab put there", async ({
    app,
    context,
    site,
  }) => {
    await (await app.open()).title.fill("First");
    await app.example("Help desk");
    const other = await new App(await context.newPage(), site).open();
    await openSaved(other, "First");
    await other.title.fill("Second");
    await other.page.close();
    await openSaved(app, "Second");
    await app.click("Undo", "Undo");
    await expect(app.title).toHaveValue("First");
    await expectStored(app, ["Help desk", "Second", "First"]);
  });
});

test.describe("two tabs", () => {
  /** Retitles the policy in one tab, and waits until the other has heard of it. */
  async function retitle(tab, title, listener) {
    await listener.page.evaluate((awaited) => {
      window.heard = new Promise((resolve) =>
        addEventListener("storage", (event) => event.newValue?.includes(awaited) && resolve()),
      );
    }, title);
    await tab.title.fill(title);
    await listener.page.evaluate(() => window.heard);
  }

  test("an idle tab saves nothing until it is edited too", async ({ app, context, site }) => {
    await (await app.open()).title.fill("Old");
    const idle = await new App(await context.newPage(), site).open();
    await retitle(app, "New", idle);
    await expectStored(idle, ["New"]);
    await idle.title.fill("Old, edited");
    await expectStored(app, ["Old, edited", "New"]);
  });

  test("an idle tab can open the newer version", async ({ app, context, site }) => {
    await (await app.open()).title.fill("Old");
    const idle = await new App(await context.newPage(), site).open();
    await retitle(app, "Newer", idle);
    await openSaved(idle, "Newer");
    await expectStored(idle, ["Newer"]);
  });

  test("coming back from a link saves no stale copy", async ({ app, context, site }) => {
    await (await app.open()).title.fill("Old");
    const idle = await new App(await context.newPage(), site).open(link(example("vault")));
    await retitle(app, "New", idle);
    await idle.click("Back to my policy");
    await expect(idle.button("Back to my policy")).toHaveCount(0);
    await expectStored(idle, ["New"]);
    await expect((await new App(await context.newPage(), site).open()).title).toHaveValue("New");
  });

  test("an earlier tab's edits are kept below the later version", async ({ app, context, site }) => {
    await (await app.open()).title.fill("Earlier");
    const other = await new App(await context.newPage(), site).open();
    await retitle(other, "Later", app);
    await expectStored(app, ["Later", "Earlier"]);
    await expect((await new App(await context.newPage(), site).open()).title).toHaveValue("Later");
  });
});

test.describe("edits that are not saved", () => {
  test.use({ expectedErrors: /a script opened a dialog/ });

  async function expectPrompt(app, expected) {
    const wouldPrompt = () => !window.dispatchEvent(new Event("beforeunload", { cancelable: true }));
    await expect.poll(() => app.page.evaluate(wouldPrompt)).toBe(expected);
  }

  /** Uses up the browser's real quota with one entry, which the saved list shows as unreadable. */
  function fillStorage(app) {
    return app.page.evaluate(() => {
      let filler = "";
      for (let size = 2 ** 23; size >= 1; size /= 2) {
        try {
          localStorage.setItem("wsp-explorer:policy:0", filler + "x".repeat(size));
          filler += "x".repeat(size);
        } catch {
          // That much does not fit; half of it may.
        }
      }
    });
  }

  test("the browser asks before it closes the tab", async ({ app, page }) => {
    await (await app.open()).click("Got it");
    await fillStorage(app);
    await app.title.fill("Unsaved");
    await expect(page.locator(".notice")).toContainText("not being saved");
    const asked = page.waitForEvent("dialog");
    await page.close({ runBeforeUnload: true });
    expect((await asked).type()).toBe("beforeunload");
    // The fixture answers "stay".
    await expect(app.title).toHaveValue("Unsaved");
  });

  test("the prompt comes with an edit, and goes when that is undone or saved", async ({ app, page }) => {
    await (await app.open()).title.fill("Mine");
    await expectPrompt(app, false);
    await fillStorage(app);
    await app.click("Add step");
    await expectPrompt(app, true);
    await app.click("Undo");
    await expectPrompt(app, false);
    await app.click("Redo");
    await expectPrompt(app, true);
    await app.click("New", "Saved in this browser…");
    const filler = app.dialog.getByRole("listitem").filter({ hasText: "Cannot be opened" });
    for (const name of ["Delete", "Really delete"]) await filler.getByRole("button", { name }).click();
    await expectPrompt(app, false);
    await expect(page.locator(".notice")).toHaveCount(0);
    await page.reload();
    await expect(app.button("Edit step Step 7")).toBeVisible();
  });

  test("with storage off, only an edit brings the prompt", async ({ app, page }) => {
    await page.addInitScript(() => Object.defineProperty(window, "localStorage", { value: null }));
    await (await app.open()).example("Help desk");
    await expectPrompt(app, false);
    await app.title.fill("Unsaved");
    await expectPrompt(app, true);
    await app.click("Undo");
    await expectPrompt(app, false);
  });

  test("a policy that was too large to save still counts after a switch, and can be reopened", async ({
    app,
    page,
  }) => {
    await app.open();
    await app.pick("large.json", JSON.stringify({ title: "Large", steps: ["a"], resources: longNames(60_000) }));
    await expect(app.title).toHaveValue("Large");
    await expectPrompt(app, false);
    await app.title.fill("Large, edited");
    await app.example("Help desk");
    await expectStored(app, ["Help desk"]);
    await expectPrompt(app, true);
    await expect(page.locator(".notice")).toContainText("Your changes to “Large, edited” are not saved");
    await openSaved(app, "Large, edited");
    await expect(page.locator(".notice")).toContainText("too large");
    await expectPrompt(app, true);
  });

  test("edits whose entry another tab deletes are no longer saved", async ({ app, page, context, site }) => {
    await (await app.open()).title.fill("Mine");
    const other = await new App(await context.newPage(), site).open(link(example("vault")));
    await other.click("New", "Saved in this browser…", "Delete", "Really delete");
    await expectPrompt(app, true);
    await expect(page.locator(".notice")).toContainText("deleted");
    await expectStored(app, []);
    await app.title.fill("Mine again");
    await expectStored(app, ["Mine again"]);
    await expectPrompt(app, false);
  });
});

/** Names that no compression shortens by much: 86 characters for each of `hashCount` hashes. */
function longNames(hashCount) {
  const hash = (seed) => createHash("sha512").update(`${seed}`).digest("base64url");
  return Array.from({ length: hashCount / 2 }, (_, index) => hash(index) + hash(-index - 1));
}

for (const [side, name] of [
  ["step", "Design"],
  ["resource", "Test lab"],
]) {
  test(`a ${side} whose field is cleared keeps the name from when that typing began`, async ({ app, page }) => {
    await (await app.open()).click(`Edit ${side} ${name}`);
    const field = page.locator(".item input");
    await field.fill("Renamed");
    await app.title.click();
    await field.fill("Renamed again");
    await field.fill("");
    await expect(page.locator(".item")).toContainText("It is still “Renamed”");
    await expect(app.button(`Edit ${side} Renamed`)).toBeVisible();
  });
}

test.describe("deleting", () => {
  const policy = {
    title: "Purchase",
    steps: ["Order", "<b>Check</b>", "Pay"],
    resources: ["Ann", "Bo", "Cy", "Di"],
    constraints: [
      { type: "exclusion", steps: ["Order", "<b>Check</b>"] },
      { type: "at-least", k: 3, steps: ["Order", "<b>Check</b>", "Pay"] },
      { type: "one-team", steps: ["Order", "Pay"], teams: [["Ann", "Bo"], ["Cy"]] },
    ],
  };
  const notice = (app) => app.page.getByRole("alert").filter({ hasText: "Deleted" });

  test("a step says which rules went or changed, and offers to undo it", async ({ app }) => {
    await followLink(app, policy);
    await app.click("Edit step <b>Check</b>", "Delete");
    await expect(notice(app)).toContainText(
      "Deleted the step “<b>Check</b>”. 1 rule went with it: “Order and <b>Check</b> need different resources”. 1 rule changed, to “Order and Pay must use at least 2 resources”.",
    );
    await notice(app).getByRole("button", { name: "Undo" }).click();
    await expect(notice(app)).toHaveCount(0);
    expect(await app.savedPolicy()).toMatchObject(policy);
  });

  test("a resource says which teams changed, until Undo would take back something else", async ({ app }) => {
    await followLink(app, policy);
    await app.click("Edit resource Di", "Delete");
    await expect(app.button("Edit resource Di")).toHaveCount(0);
    await expect(notice(app)).toHaveText("Deleted the resource “Di”.Undo✕");
    await app.click("Edit resource Ann", "Delete");
    await expect(notice(app)).toContainText(
      "Deleted the resource “Ann”. 1 rule changed, to “Order and Pay must stay within one team: (Bo) or (Cy)”.",
    );
    await app.title.fill("Retitled");
    await expect(notice(app)).toHaveCount(0);
  });
});

test.describe("sharing a large policy", () => {
  async function share(app, hashCount) {
    const policy = { title: "Large", steps: ["a"], resources: longNames(hashCount) };
    await (await app.open()).pick("large.json", JSON.stringify(policy));
    await expect(app.title).toHaveValue("Large");
    await app.page.evaluate(() => navigator.clipboard.writeText("untouched"));
    await app.click("Share");
    return policy;
  }
  const clipboard = (app) => app.page.evaluate(() => navigator.clipboard.readText());

  test("a link that Firefox would not open gives way to the file", async ({ app }) => {
    const policy = await share(app, 12_500);
    await expect(app.dialog).toContainText(/would have 1,\d{3},\d{3} characters/);
    await expect(app.dialog.getByRole("textbox")).toHaveCount(0);
    expect(await clipboard(app)).toBe("untouched");
    expect(JSON.parse(await app.download("Download the policy")).resources).toEqual(policy.resources);
  });

  test("a link just within the limit opens", async ({ app, context, site }) => {
    await share(app, 11_000);
    await expect(app.dialog).toContainText("Link copied");
    const address = await clipboard(app);
    expect(address.length).toBeGreaterThan(950_000);
    const visitor = await new App(await context.newPage(), site).open(new URL(address).hash);
    await expect(visitor.page.locator(".notice")).toContainText("came from a link");
  });
});

test.describe("persistent storage", () => {
  test.beforeEach(({ page }) =>
    page.addInitScript(() => {
      window.requests = 0;
      navigator.storage.persist = async () => {
        window.requests++;
        throw new TypeError("refused");
      };
    }),
  );
  const requests = (app) => app.page.evaluate(() => window.requests);

  test("is asked for once, at the first edit and not on a visit", async ({ app }) => {
    await (await app.open(link(example("vault")))).example("Help desk");
    expect(await requests(app)).toBe(0);
    for (const title of ["Mine", "Still mine"]) await app.title.fill(title);
    await expectStored(app, ["Still mine"]);
    expect(await requests(app)).toBe(1);
  });

  test("is asked for when a file is opened", async ({ app }) => {
    await (await app.open()).pick("mine.json", JSON.stringify(gearbox("Mine")));
    await expectStored(app, ["Mine"]);
    expect(await requests(app)).toBe(1);
  });
});
