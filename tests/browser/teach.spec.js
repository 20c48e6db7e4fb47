// Teaching and sharing.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { App, expect, test } from "./app.js";
import { example, hopeless, link } from "./policies.js";

test("the introduction is dismissed for good, and can be found again", async ({ app, page }) => {
  await app.open();
  await expect(page.locator(".intro")).toContainText("pattern");
  await app.click("Got it");
  await page.reload();
  await app.settled();
  await expect(page.locator(".intro")).toHaveCount(0);
  await app.click("View", "Introduction and keys");
  await expect(app.dialog).toContainText("Can every code get a resource of its own?");
});

test("every example opens and steps to its end", async ({ app, page }) => {
  await (await app.open()).click("Examples");
  const titles = await page.locator(".items b").allTextContents();
  await app.press("Escape");
  expect(titles).toHaveLength(10);
  for (const title of titles) {
    await app.example(title);
    await app.press("End");
    await expect(page.locator(".ending")).toContainText(title.includes("vault") ? "No plan exists" : "Plan found");
  }
});

test("the first screen states the problem before any word about the search", async ({ app, page }) => {
  await (await app.open()).settled();
  await expect(page.locator("#app main > :first-child")).toContainText(
    /^Can five shops .* gearbox.*\? That is the workflow satisfiability problem/,
  );
  await app.cell("Test lab", "Design").click();
  await expect(page.locator(".statement")).toContainText(
    "Can each of Design, Cut gears and 4 more steps go to a resource that may do it, so that all 6 rules hold?",
  );
});

test("terms and marks explain themselves on hover and focus", async ({ app, page }) => {
  const tip = page.getByRole("tooltip");
  await (await app.open(link(example("gearbox"), { node: 9 }))).settled();
  await app.button("MPB").hover();
  await expect(tip).toContainText("match-pruning pattern backtracking");
  await page.locator(".surface [data-term=fold]").first().hover();
  await expect(tip).toContainText("folded");
  await expect(page.locator(".surface [data-term=fold]").first()).toHaveText("3 nodes");
  await page.locator(".pattern .term").focus();
  await expect(tip).toContainText("A pattern gives each step a code");
  await app.press("Escape");
  await expect(tip).toBeHidden();
});

test("at the plan, its cells are marked, each rule is ticked, and the header's plan has the same codes", async ({
  app,
  page,
}) => {
  await (await app.open()).settled();
  await app.press("End");
  await expect(page.getByRole("checkbox", { name: /and does in this plan$/ })).toHaveCount(6);
  await expect(page.locator(".reason .held")).toHaveCount(6);
  const inTree = await app.rows(".ending .plan");
  expect(inTree.map((row) => row[1])).toEqual(await page.locator(".pattern .dot").allTextContents());
  await app.verdict.click();
  expect(await app.rows("dialog .plan")).toEqual(inTree);
});

test("predict mode leaks nothing, and says why the chosen check passed", async ({ app, page }) => {
  await (await app.open()).settled();
  await app.click("Predict");
  await expect(app.button("Next")).toBeDisabled();
  for (const key of ["ArrowRight", "End", "f", "o", "Space", "Shift+ArrowRight"]) await app.press(key);
  await expect(app.counter).toHaveText("Node 2");
  await expect(app.story).not.toContainText("failed");
  await expect(page.locator(".verdict, .timeline, .overview, .lit")).toHaveCount(0);

  await app.click("Fails C");
  await expect(page.locator(".score")).toHaveText("Right.Score 1 of 1");
  await app.click("Next");
  await app.press("m");
  await expect(page.locator(".score")).toHaveText("Not quite: you said M fails.Score 1 of 2");
  await expect(page.locator(".why-not")).toHaveText(
    "M passed: code 1 can have Main plant and code 2 can have Machine shop.",
  );
  await app.click("Watch");
  await app.isAt(3, 19);
});

test("present mode has large type, the policy to read, all the pseudocode, and the page keys", async ({
  app,
  page,
}) => {
  await (await app.open()).settled();
  const typeSize = () => app.story.evaluate((story) => parseFloat(getComputedStyle(story).fontSize));
  const usual = await typeSize();
  await app.click("View", "Present mode");
  await expect(page.locator(".editor, .read-only button")).toHaveCount(0);
  expect(await typeSize()).toBeGreaterThan(1.3 * usual);
  await app.press("PageDown", 3);
  await app.press("PageUp");
  await app.isAt(3, 19);
  for (const part of [".ticks", ".read-only .checklist", ".code"])
    await expect(page.locator(part)).toBeInViewport({ ratio: 1 });
  await app.press("Escape");
  await expect(page.locator(".editor")).toBeVisible();
});

test("a clicker reveals a prediction in present mode, and Compare can be presented", async ({ app, page }) => {
  await (await app.open()).settled();
  await app.click("Predict", "View", "Present mode");
  await app.press("PageDown");
  await expect(page.locator(".score")).toHaveText("Shown without a guess.");
  await app.click("Watch", "Compare");
  await expect(page.locator(".presenting .figures table")).toBeInViewport({ ratio: 1 });
});

test("Compare gives the cost of MPB, and says what two runs that were cut off do not show", async ({ app, page }) => {
  await app.open(link(example("exam"), { screen: "compare" }));
  await expect(page.locator(".figures")).toContainText(
    "It runs 5 matching checks to PB's 1, and here they buy nothing.",
  );
  await app.open(link(hopeless(), { screen: "compare" }));
  await expect(page.locator(".figures")).toContainText("This does not show whether a plan exists");
});

test.describe(() => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 700 } });

  test("a phone keeps the controls and the sentence in view, with the evidence a tap away", async ({ app, page }) => {
    await (await app.open()).settled();
    await page.locator(".statement .term").tap();
    await expect(page.getByRole("tooltip")).toContainText("can every step go to a resource");
    for (const [tab, evidence] of [
      ["Grid and rules", ".grid"],
      ["Matching", ".matching"],
      ["Tree", ".surface"],
    ]) {
      await app.button(tab).tap();
      await app.button("Next").tap();
      await expect(page.locator(evidence)).toBeInViewport();
      await page.evaluate(() => window.scrollTo(0, 10_000));
      for (const part of [app.button("Next"), page.locator(".story .why")])
        await expect(part).toBeInViewport({ ratio: 1 });
      await page.evaluate(() => window.scrollTo(0, 0));
    }
  });
});

test("Share copies a link with the policy, the algorithm and the position", async ({ app, page, context, site }) => {
  await (await app.open()).example("Payment approval");
  await app.click("PB", "More", "Step order…", "Input order", "Close");
  await app.settled();
  await app.click("Next", "Next", "Next");
  const [counter, story] = [await app.counter.textContent(), await app.story.textContent()];
  await app.click("Share");
  await expect(app.dialog).toContainText("Link copied");
  const address = await page.evaluate(() => navigator.clipboard.readText());
  const visitor = await new App(await context.newPage(), site).open(new URL(address).hash);
  await expect(visitor.counter).toHaveText(counter);
  await expect(visitor.story).toHaveText(story);
  await expect(visitor.button("PB")).toHaveAttribute("aria-pressed", "true");
  expect(await visitor.savedPolicy()).toEqual(example("payment"));
});

test("opening and even editing a link leaves the visitor's own policy", async ({ app, page }) => {
  await (await app.open()).title.fill("Mine");
  await app.open(link(example("vault")));
  await expect(app.title).toHaveValue("Opening the vault");
  await app.open();
  await expect(app.title).toHaveValue("Mine");
  await app.open(link(example("vault")));
  await expect(app.title).toHaveValue("Opening the vault");
  await app.title.fill("Theirs, edited");
  await page.reload();
  await expect(app.title).toHaveValue("Theirs, edited");
  await app.click("New", "Saved in this browser…");
  await app.dialog.getByRole("listitem").filter({ hasText: "Mine" }).getByRole("button", { name: "Open" }).click();
  await expect(app.title).toHaveValue("Mine");
});

test("the embed code shows the player alone in an iframe", async ({ app, page }, info) => {
  await (await app.open()).click("Share");
  writeFileSync(info.outputPath("course.html"), await page.getByRole("textbox", { name: "Embed code" }).inputValue());
  await page.goto(pathToFileURL(info.outputPath("course.html")).href);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator(".counter")).toHaveText("Node 1 of 19");
  await frame.getByRole("button", { name: "Next", exact: true }).click();
  await expect(frame.locator(".counter")).toHaveText("Node 2 of 19");
  await expect(frame.locator(".editor, nav")).toHaveCount(0);
});

test("the tree and the matching export as SVG and PNG", async ({ app, page }) => {
  await (await app.open(link(example("gearbox"), { node: 6 }))).settled();
  for (const [picture, name] of [
    ["Tree", "Grind gears"],
    ["Matching", "Machine shop"],
  ]) {
    const svg = (await app.download("Export", `${picture} as SVG`)).toString();
    const parsed = await page.evaluate((text) => {
      const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
      return { tag: root.tagName, text: root.textContent, width: parseFloat(root.getAttribute("width")) };
    }, svg);
    expect(parsed).toMatchObject({ tag: "svg", text: expect.stringContaining(name) });
    expect(svg).not.toContain("var(");
    const png = await app.download("Export", `${picture} as PNG`);
    expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", Math.floor(2 * parsed.width)]);
  }
});

test("the handout has a row for each node, and prints without the page's controls", async ({ app, page }) => {
  await (await app.open()).settled();
  await app.click("Export", "Handout to print");
  const rows = await app.rows(".handout table");
  expect(rows).toHaveLength(19);
  expect(rows[6]).toEqual(["7", "Grind gears", "3", "M", expect.stringContaining("only Main plant and Machine shop")]);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("button")).toHaveCount(0);
});
