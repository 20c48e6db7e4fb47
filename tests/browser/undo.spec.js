// Whatever destroys something does it once, and can be undone.
import { expect, test } from "./app.js";
import { example } from "./policies.js";

const notice = (app) => app.page.locator(".notice");

/** Two clicks at one point, whatever has come to lie there in between. */
async function doubleClick(control) {
  await control.hover();
  const { mouse } = control.page();
  for (const clickCount of [1, 2]) {
    await mouse.down({ clickCount });
    await mouse.up({ clickCount });
    await control.page().evaluate(() => new Promise(requestAnimationFrame));
  }
}

test("a double click on a rule's ✕ removes one rule, and says which", async ({ app, page }) => {
  await (await app.open()).click("Got it");
  await doubleClick(page.getByRole("button", { name: /^Remove: / }).first());
  await expect(page.locator(".rules li")).toHaveCount(5);
  await expect(notice(app)).toContainText("Removed the rule that Design and Assemble need different resources.");
  await notice(app).getByRole("button", { name: "Undo" }).click();
  expect(await app.savedPolicy()).toEqual(example("gearbox"));
});

test("quick clicks on Next each take a step", async ({ app }) => {
  await (await app.open()).settled();
  await doubleClick(app.button("Next"));
  await app.isAt(3, 19);
});

test("a saved policy outlasts a double click on Delete, and comes back after a deletion", async ({ app, page }) => {
  await (await app.open()).title.fill("Mine");
  await app.example("Help desk");
  await app.click("New", "Saved in this browser…");
  const line = app.dialog.getByRole("listitem").filter({ hasText: "Mine" });
  await doubleClick(line.getByRole("button", { name: "Delete" }));
  await doubleClick(line.getByRole("button", { name: "Really delete" }));
  await expect(line).toContainText("Deleted");
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain("Mine");

  await app.press("Escape");
  await app.click("New", "Saved in this browser…");
  await line.getByRole("button", { name: "Undo" }).click();
  await page.reload();
  await app.click("New", "Saved in this browser…");
  await line.getByRole("button", { name: "Open" }).click();
  await expect(app.title).toHaveValue("Mine");
});

test("Ctrl+Z changes nothing in present mode", async ({ app, page }) => {
  await (await app.open()).title.fill("Mine");
  await app.click("View", "Present mode");
  await app.press("ControlOrMeta+Z");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Mine");
  await app.press("Escape");
  await app.press("ControlOrMeta+Z");
  await expect(app.title).toHaveValue("Gearbox order");
});
