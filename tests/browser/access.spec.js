// For everyone: axe-core on every screen, and the page at every size.
import { readFileSync } from "node:fs";
import { join } from "node:path";

import AxeBuilder from "@axe-core/playwright";

import { expect, test } from "./app.js";
import { example, large, link } from "./policies.js";
import { ROOT } from "./server.js";
import { sideways } from "./sight.js";

/** A phone shows one piece of evidence at a time. */
async function show(app, evidence) {
  if (await app.button(evidence).isVisible()) await app.click(evidence);
}

/** Each leaves the page in one more state, and gives a selector that shows it has got there. */
const TOUR = {
  "the first screen": async () => ".intro",
  "an M failure": async (app) => (await app.click("Got it", /next M failure/)) ?? ".failed",
  "the plan": async (app) => (await app.click("Go to end")) ?? ".ending",
  "a bad name": async (app) =>
    (await show(app, "Grid and rules")) ??
    (await app.click("Edit step Design")) ??
    (await app.page.getByLabel("Step name").fill("")) ??
    "[aria-invalid=true]",
  "the examples": async (app) => (await app.click("Done", "Examples")) ?? ".items",
  "predict mode": async (app) =>
    (await app.press("Escape")) ?? (await show(app, "Tree")) ?? (await app.click("Predict")) ?? ".question",
  "a wrong prediction": async (app) => (await app.click("Fails M")) ?? ".why-not",
  "a search by hand": async (app) => (await app.click("Do it yourself", /^Try code 1/)) ?? ".board svg",
  "its review": async (app) => (await app.click("No plan exists", "Give up")) ?? ".review li",
  "the step order": async (app) => (await app.click("Watch", "More", "Step order…")) ?? ".order",
  "a new rule": async (app) =>
    (await app.click("Close")) ??
    (await show(app, "Grid and rules")) ??
    (await app.click("Add rule")) ??
    "dialog fieldset",
  sharing: async (app) =>
    (await app.click("Close")) ?? (await show(app, "Tree")) ?? (await app.click("Share")) ?? ".offer",
  "the keys": async (app) => (await app.click("Close", "View", "Introduction and keys")) ?? "dialog table",
  "a preview": async (app) => (await app.click("Close")) ?? (await app.pick("grid.csv", ",a,b\nc,x,\n")) ?? ".preview",
  Compare: async (app) => (await app.click("Cancel", "Compare")) ?? ".figures table",
  "Diagnose with a plan": async (app) => (await app.click("Diagnose", /^Inspect: Main plant/)) ?? ".answer .summary",
  "its absences, with the grid": async (app) => (await app.click("Absences", "Grid", "What if…")) ?? ".repairs li",
  "its dead ends": async (app) => (await app.click("Grid", "Dead ends")) ?? ".claims li",
  "a walked case": async (app) =>
    (await app.click("Walk it from just before it goes wrong", /^Unsafe: why/)) ?? ".why-weak svg",
  "Diagnose with no plan": async (app) => (await app.click("Examples", /^Opening the vault/)) ?? ".repairs li",
  "a model's preview": async (app) =>
    (await app.pick("invoice.bpmn", readFileSync(join(ROOT, "www/examples/invoice.bpmn")))) ?? ".model svg",
  "its diagram": async (app) => (await app.click("Import")) ?? ".modelled svg",
  "a finding on it": async (app) => (await app.click("Diagnose")) ?? ".drawn svg",
  "the Policy screen": async (app) => (await app.click("Examples", /^Procure/, "Policy")) ?? ".sheet",
  "its people": async (app) => (await app.click("People 25")) ?? ".department",
  "its grants and matrix": async (app) => (await app.click("Every grant", "Matrix")) ?? ".matrix",
  "its process": async (app) => (await app.click("List", "Process")) ?? ".flow",
  "the saved policies": async (app) => (await app.click("New", "Saved in this browser…")) ?? ".saved li",
  "the handout": async (app) => (await app.click("Close", "Export", "Handout to print")) ?? ".handout td",
  ...Object.fromEntries(
    [1, 2, 3, 4, 6, 8, 9, 10].map((chapter) => [
      `chapter ${chapter}`,
      async (app) => (await app.click("Learn", new RegExp(`^${chapter} `), "Show me")) ?? ".activity > *",
    ]),
  ),
  "setting homework": async (app) => (await app.click("Set homework")) ?? ".setting",
  "its key": async (app) => (await app.click("The key")) ?? ".paper td",
  "the lab": async (app) => (await app.click("Lab")) ?? ".claim",
  "the lab's results": async (app) =>
    (await app.page.getByLabel("Instances a cell").fill("1")) ?? (await app.click("Run")) ?? "progress[value='5']",
  "present mode": async (app) => (await app.click("View", "Present mode")) ?? ".presenting",
  "a student's way in": async (app) =>
    (await app.press("Escape")) ?? ((await app.open("#homework=1&seed=1&steps=4&must=&mode=hand")) && "form.setting"),
  "a large policy": async (app) => (await app.open(link(large(), { node: 200 }))) && ".overview",
  "the embedded player": async (app) => (await app.open(`${link(example("payment"))}&embed`)) && ".embedded .story",
};

async function tour(app, inspect) {
  await app.open();
  for (const [name, reach] of Object.entries(TOUR)) {
    await test.step(name, async () => {
      await expect(app.page.locator(await reach(app)).first()).toBeVisible();
      await inspect(name);
    });
  }
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe-core finds no violation on any screen in the ${colorScheme} theme`, async ({ app, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await tour(app, async (name) => {
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect
        .soft(
          violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 120)}`)),
          name,
        )
        .toEqual([]);
    });
  });
}

const SIZES = {
  "a small phone": [320, 568],
  "a phone": [390, 844],
  "200 % zoom": [683, 384],
  "a tablet": [1024, 768],
  "4K": [3840, 2160],
};
for (const [device, [width, height]] of Object.entries(SIZES)) {
  test(`no screen scrolls sideways on ${device}`, async ({ app, page }) => {
    await page.setViewportSize({ width, height });
    await tour(app, async (name) => expect.soft(await sideways(page), name).toEqual([]));
  });
}

test("the theme follows the system unless one is chosen, and motion can be reduced", async ({ app, page }) => {
  const style = (property) => app.button("Share").evaluate((button, name) => getComputedStyle(button)[name], property);
  await page.emulateMedia({ colorScheme: "dark", reducedMotion: "reduce" });
  await app.open();
  expect([await style("backgroundColor"), await style("transitionDuration")]).toEqual(["rgb(21, 30, 48)", "0s"]);
  await app.click("View", "Light theme");
  await page.reload();
  expect(await style("backgroundColor")).toBe("rgb(255, 255, 255)");
});

test("menus and dialogs work by keyboard and give the focus back", async ({ app }) => {
  await app.open();
  await app.button("Examples").press("Enter");
  await expect(app.button("Examples")).toHaveAttribute("aria-expanded", "true");
  await app.press("Tab", 2);
  await app.press("Enter");
  await expect(app.title).toHaveValue("Help desk");
  await expect(app.button("Examples")).toBeFocused();
  await app.button("Share").press("Enter");
  await expect(app.dialog).toBeVisible();
  await app.press("Escape");
  await expect(app.button("Share")).toBeFocused();
});

test("a control keeps the focus when what is around it changes", async ({ app, page }) => {
  const use = async (control, key) => {
    await control.press(key);
    await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn, 200))));
    await expect(control).toBeFocused();
  };
  await (await app.open()).click("More", "Step order…");
  await use(app.button("Move Design earlier"), "Enter");
  await app.click("Close", "Add rule");
  await use(app.dialog.getByLabel("Kind"), "o");
  await use(app.button("+ Team"), "Enter");
  await app.click("Cancel", "Examples", /^Opening the vault/, "Diagnose");
  await page.getByText("Locks: what no repair may change").click();
  await use(page.getByLabel("Lock a person"), "ArrowDown");
});

test.describe(() => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 844 } });

  test("a phone shows the legend of all three checks", async ({ app }) => {
    await (await app.open()).settled();
    await app.button("Next").tap();
    for (const check of ["C", "A", "M"])
      await expect(app.button(new RegExp(`next ${check} failure$`))).toBeInViewport({ ratio: 1 });
  });

  test("by touch, a tap steps and two fingers zoom", async ({ app, page, context }) => {
    await (await app.open()).settled();
    await app.button("Next").tap();
    await app.isAt(2, 19);
    const input = await context.newCDPSession(page);
    const { x, y, width } = await app.currentBox();
    for (const [type, spread] of [
      ["touchStart", 20],
      ["touchMove", 30],
      ["touchMove", 40],
    ]) {
      await input.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: [
          { id: 1, x: x - spread, y },
          { id: 2, x: x + spread, y },
        ],
      });
    }
    await expect.poll(async () => (await app.currentBox()).width).toBeGreaterThan(1.5 * width);
  });
});
