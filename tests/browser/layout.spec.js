// Nothing that matters is covered or out of view, from a small phone to a projector.
import { expect, test } from "./app.js";
import { example, link } from "./policies.js";
import { drawn, outOfSight, sideways } from "./sight.js";

const SIZES = [
  [1024, 768],
  [1280, 800],
  [1366, 768],
  [390, 844],
  [844, 390],
  [667, 375],
  [320, 568],
];
const button = (name) => `button:text-is("${name}")`;
const [NEXT, REASON, TURN] = ["button.step", ".story .why", ".turning button"];
const [NODE, FINDING] = [".surface .current", ".findings h2 >> nth=0"];
const chapter = (number) => (app) => app.click(new RegExp(`^${number} `));

/** How to get to each screen from the one before, and then its main control and its reason. */
const SCREENS = {
  "the first screen": [(app) => app.open(), NEXT],
  "a failure": [(app) => app.click(/next M failure/), NEXT, REASON, NODE],
  "the plan": [(app) => app.click("Go to end"), "button.back", REASON],
  "a question": [(app) => app.click("Predict"), ".question button", REASON],
  "an answer": [(app) => app.click("Passes"), NEXT, REASON],
  "Compare, while predicting": [(app) => app.click("Compare"), ".spoiler button", ".spoiler p"],
  Compare: [(app) => app.click("Show it anyway"), NEXT, ".caption p"],
  "a search by hand": [(app) => app.click("Explore", "Do it yourself"), ".hand-tree [data-hit]", ".story .prompt"],
  "Diagnose with a plan": [(app) => app.click("Watch", "Diagnose"), FINDING, ".toolbar button"],
  "Diagnose with no plan": [(app) => app.click("Examples", /^Opening the vault/), FINDING],
  Policy: [(app) => app.click("Examples", /^Procure/, "Policy"), "input.title", ".verdict"],
  "the handout": [(app) => app.click("Export", "Handout to print"), button("Print")],
  Lab: [(app) => app.click("Lab"), button("Run")],
  "chapter 1": [(app) => app.click("Learn"), TURN, ".task"],
  ...Object.fromEntries([2, 3, 4, 5, 6, 7, 8, 9, 10].map((one) => [`chapter ${one}`, [chapter(one), TURN, ".task"]])),
  "setting homework": [(app) => app.click("Set homework"), ".setting h2 >> nth=0"],
  "a student's way in": [(app) => app.open("#homework=1&seed=1&steps=4&must=&mode=hand"), button("Start")],
  "the embedded player": [(app) => app.open(`${link(example("gearbox"), { node: 6 })}&embed`), NEXT, REASON, NODE],
};

async function resize(page, [width, height]) {
  await page.setViewportSize({ width, height });
  await page.evaluate(() => document.querySelectorAll("html, .panel").forEach((frame) => frame.scrollTo(0, 0)));
  await drawn(page);
}

test("at every size, each screen shows its main control and its reason", async ({ app, page, context }) => {
  const device = await context.newCDPSession(page);
  for (const [name, [reach, ...parts]] of Object.entries(SCREENS)) {
    await resize(page, SIZES[0]);
    await reach(app);
    for (const part of parts) await expect(page.locator(part).first(), name).toBeAttached();
    await page.mouse.move(0, 0);
    for (const size of SIZES) {
      // Buttons are larger for a finger.
      await device.send("Emulation.setTouchEmulationEnabled", { enabled: size[0] < 1000 });
      await resize(page, size);
      const faults = [...(await outOfSight(page, parts)), ...(await sideways(page))];
      expect.soft(faults, `${name} at ${size.join("×")}`).toEqual([]);
    }
  }
});

test("on a laptop, the lesson shows the node that it talks about", async ({ app, page }) => {
  await app.open("#learn=");
  for (const size of SIZES.slice(0, 3)) {
    await resize(page, size);
    for (const number of [6, 7, 8]) {
      await chapter(number)(app);
      await drawn(page);
      const parts = [".hand-tree .current", ".hand-tree .open", ".ticks", ".story", ".matching", ".activity button"];
      expect.soft(await outOfSight(page, parts), `chapter ${number} at ${size.join("×")}`).toEqual([]);
    }
  }
});

test("the bar keeps to one line at 1280 px, even with a long verdict", async ({ app, page }) => {
  await resize(page, [1280, 800]);
  await app.open(link(example("procurement")));
  await expect(app.verdict).toContainText("Large order");
  expect((await page.locator(".bar").boundingBox()).height).toBeLessThan(60);
  expect(await outOfSight(page, [".verdict", ".tools button"])).toEqual([]);
});

test("the counts of cuts are whole, and the labels of folds keep apart", async ({ app, page }) => {
  const overlaps = () =>
    page.locator(".surface :is([data-term=fold], [data-term=wedge])").evaluateAll((labels) => {
      const boxes = labels.map((label) => label.getBoundingClientRect());
      const touch = (a, b) => a !== b && a.top === b.top && a.left < b.right + 2 && b.left < a.right + 2;
      return boxes.filter((a) => boxes.some((b) => touch(a, b))).length;
    });
  await resize(page, [1280, 800]);
  await (await app.open(link(example("release"), { algorithm: "pb" }))).settled();
  await app.press("End");
  await expect(page.locator(".cuts")).toContainText("291,109 by M");
  expect.soft(await outOfSight(page, [".cuts", ".counter"])).toEqual([]);
  await app.click("Fit");
  expect.soft(await overlaps()).toBe(0);

  // Codes 1 and 2 for d both leave too few resources, so the wedges hang side by side.
  await app.open(link(sideBySideWedges(), { screen: "compare", order: [0, 1, 2, 3, 4] }));
  await expect(page.locator(".surface [data-term=wedge]").nth(1)).toBeAttached();
  expect(await overlaps()).toBe(0);
});

function sideBySideWedges() {
  const [steps, resources] = [
    ["a", "b", "c", "d", "e"],
    ["X", "Y", "Z"],
  ];
  const authorizations = { a: ["X", "Z"], b: ["Y", "Z"], c: ["Z"], d: ["Z"], e: resources };
  const constraints = ["ab", "ac", "bc", "cd"].map((pair) => ({ type: "exclusion", steps: [...pair] }));
  return { version: 1, steps, resources, authorizations, constraints };
}
