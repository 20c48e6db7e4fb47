// A reload loses neither work nor the place in it.
import { App, expect, test } from "./app.js";
import { example, link } from "./policies.js";

test("a department and a rank that are still being typed outlast a reload", async ({ app, page }) => {
  await (await app.open()).click("Policy", "People 5");
  for (const [label, text] of [
    ["Department of Test lab", "Quality"],
    ["Rank of Test lab", "3"],
  ]) {
    await page.getByLabel(label).pressSequentially(text);
    await page.reload();
    await expect(page.getByLabel(label)).toHaveValue(text);
  }
});

test("a reload keeps the screen, the route, the algorithm and the node", async ({ app, page }) => {
  await (await app.open()).example("Procure to pay");
  await page.getByRole("combobox", { name: "Route" }).selectOption({ index: 1 });
  await app.click("PB");
  await app.settled();
  await app.click("Next", "Next", "Next");
  const story = await app.story.textContent();
  const route = await page.getByRole("combobox", { name: "Route" }).inputValue();
  await app.click("Diagnose");
  await page.reload();
  await expect(app.button("Diagnose")).toHaveAttribute("aria-current", "page");
  await app.click("Explore");
  await expect(app.counter).toHaveText(/^Node 4 of/);
  await expect(app.story).toHaveText(story);
  await expect(page.getByRole("combobox", { name: "Route" })).toHaveValue(route);
  await expect(app.button("PB")).toHaveAttribute("aria-pressed", "true");
});

test("a reload keeps the place in a link, and a learner's score", async ({ app, page }) => {
  await (await app.open(link(example("gearbox")))).settled();
  await app.click("Predict", "Fails C", "Next", "Fails M");
  await page.reload();
  await expect(page.locator(".score")).toHaveText("Not quite: you said M fails.Score 1 of 2");
});

test("a newcomer's second link offers no way back to the first", async ({ app }) => {
  await app.open(link(example("vault")));
  await app.open(link(example("exam")));
  await expect(app.title).toHaveValue(example("exam").title);
  await expect(app.button("Back to my policy")).toHaveCount(0);
});

test("a policy is saved once there is room, with nothing more to do", async ({ app, page }) => {
  await app.open();
  await page.evaluate(() => {
    const { setItem } = Storage.prototype;
    window.makeRoom = () => (Storage.prototype.setItem = setItem);
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await app.example("Help desk");
  await expect(page.locator(".notice")).toContainText("not being saved");
  await page.evaluate(() => window.makeRoom());
  await expect(page.locator(".notice")).toHaveCount(0);
  await page.reload();
  await expect(app.title).toHaveValue("Help desk");
});

test("two tabs on one policy both say so, and the list tells their versions apart", async ({ app, context, site }) => {
  await (await app.open()).title.fill("Mine");
  const other = await new App(await context.newPage(), site).open();
  await other.cell("Test lab", "Design").click();
  for (const tab of [app, other]) await expect(tab.page.locator(".notice")).toContainText("another tab");
  await app.click("Show the versions");
  const lines = app.dialog.getByRole("listitem");
  await expect(lines).toHaveCount(2);
  await expect(lines.first()).toContainText("Only here: Test lab may do Design");
  await expect(lines.last()).toContainText("Not here: Test lab may do Design");
  await expect(lines.last()).toContainText("open now");
});

test.describe(() => {
  test.use({ serviceWorkers: "block" });

  test("a worker whose download stalls gets a message, which goes when it arrives", async ({ app, page }) => {
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await page.route("**/worker_bg.wasm*", (route) => held.then(() => route.continue()));
    await app.open();
    await expect(page.locator(".notice")).toContainText("still downloading");
    release();
    await app.isAt(1, 19);
    await expect(page.locator(".notice")).toHaveCount(0);
  });

  test("a stalled reader says so in the dialog, and can be fetched again", async ({ app, page }) => {
    await page.route("**/reader_bg.wasm*", () => {}, { times: 1 });
    await (await app.open()).pick("mine.json", JSON.stringify(example("vault")));
    await expect(app.dialog).toContainText("still downloading");
    await app.dialog.getByRole("button", { name: "Retry" }).click();
    await expect(app.title).toHaveValue("Opening the vault");
  });
});
