// Present mode on a projector of 1024×768, driven by a clicker.
import { expect, test } from "./app.js";
import { drawn, outOfSight, scrollable } from "./sight.js";

test.use({ viewport: { width: 1024, height: 768 } });

const POLICY = [".policy-card table", ".policy-card > :last-child"];
const NODE = [".surface .current", ".story .why", ".checks", "button.step"];

async function expectToFit(page, moment, parts) {
  await drawn(page);
  expect.soft([...(await scrollable(page)), ...(await outOfSight(page, parts))], moment).toEqual([]);
}

async function expectTypeOf(page, selector, least) {
  const size = await page
    .locator(selector)
    .first()
    .evaluate((text) => parseFloat(getComputedStyle(text).fontSize));
  expect.soft(size, `the type of ${selector}`).toBeGreaterThanOrEqual(least);
}

const SMALL_EXAMPLES = [
  "Gearbox order",
  "Help desk",
  "Exam marking",
  "Medication round",
  "News story",
  "Software release",
  "Opening the vault",
  "Payment approval",
  "Supplier invoice",
];

for (const title of SMALL_EXAMPLES) {
  test(`${title} fits the projector at every node, in Watch, Predict and Compare`, async ({ app, page }) => {
    await (await app.open()).click("View", "Present mode", "Examples", title);
    await expect(page.locator(".presenting h1")).toHaveText(title);
    await page.mouse.move(0, 0);
    await app.settled();
    const nodes = Number((await app.counter.textContent()).split(" of ")[1]);
    await expectTypeOf(page, ".story .why", 18);
    await expectTypeOf(page, ".policy-card tbody th", 13);
    for (let node = 1; node < nodes; node++) {
      await expectToFit(page, `node ${node}`, [...POLICY, ...NODE, ".matching", ".code"]);
      await app.press("PageDown");
    }
    await app.isAt(nodes, nodes);
    await expectToFit(page, "the end", [...POLICY, ...NODE, ".ending"]);

    // A wrong guess has the most to say, and the review then lists every node.
    await app.click("Predict");
    await page.mouse.move(0, 0);
    for (let node = 1; node <= nodes; node++) {
      await expect(page.locator(".question")).toBeVisible();
      await expectToFit(page, `question ${node}`, [...POLICY, ...NODE]);
      await app.press("m");
      await expectToFit(page, `answer ${node}`, [...POLICY, ...NODE]);
      await app.press("PageDown");
    }
    await expectToFit(page, "the review", [".review h2", ".ending"]);

    await app.click("Compare");
    await page.mouse.move(0, 0);
    await expect(page.locator(".figures table")).toBeVisible();
    await expectToFit(page, "Compare", [".surface .current", ".figures h2", ".figures td"]);
    for (let node = 1; node <= nodes; node++) {
      await app.press("PageDown");
      await expect(page.locator(".caption")).toContainText(`Node ${node} of MPB`);
      await expectToFit(page, `Compare at node ${node}`, [".surface .current", ".caption"]);
    }
  });
}

test("the lesson fits the projector at every press of the clicker", async ({ app, page }) => {
  await (await app.open("#learn=")).click("Present mode");
  await page.mouse.move(0, 0);
  const [chapter, done] = [page.locator(".chapters [aria-current=page]"), page.locator(".task.done")];
  for (let number = 1; number <= 10; number++) {
    await expect(chapter).toHaveText(new RegExp(`^${number} `));
    await expectTypeOf(page, ".task", 16);
    const hasTree = number >= 4 && number <= 8;
    const parts = [".lesson .text", ".task", ".turning", ...(hasTree ? [".hand-tree .current", ".ticks"] : [])];
    await expectToFit(page, `chapter ${number}`, parts);
    while (!(await done.isVisible())) {
      await app.press("PageDown");
      await expectToFit(page, `chapter ${number}, under way`, parts);
    }
    await app.press("PageDown");
  }
});

test("a class that only watched the answers appear gets no score", async ({ app, page }) => {
  await (await app.open()).click("View", "Present mode", "Predict", "Examples");
  await expect(page.locator(".items")).not.toContainText("No plan");
  await app.click("Opening the vault");
  await expect(page.locator(".question")).toBeVisible();
  await app.press("PageDown", 30);
  await expect(page.locator(".ending")).toContainText("No plan exists");
  await expect(page.locator(".reason")).not.toContainText(/0 of 0|No mistakes/);
  await app.click("Start again");
  await expect(app.counter).toHaveText("Node 1");
});

test("the clicker and the arrows step through Compare, both ways", async ({ app, page }) => {
  await (await app.open()).click("View", "Present mode", "Compare");
  await expect(page.locator(".figures table")).toBeVisible();
  await app.press("PageDown", 5);
  await app.press("ArrowRight", 2);
  const caption = page.locator(".caption");
  await expect(caption).toHaveText("Node 7 of MPB. M fails, so MPB turns back. PB searches 17 nodes below it in vain.");
  await app.press("PageUp");
  await app.press("ArrowLeft");
  await expect(caption).toHaveText("Node 5 of MPB. C fails, so both turn back.");
});
