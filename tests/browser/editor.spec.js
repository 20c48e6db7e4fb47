// Editing a policy.
import { expect, test } from "./app.js";
import { large, link } from "./policies.js";

async function add(app, side, name) {
  await app.click(`Add ${side}`);
  await expect(app.page.locator(".item input")).toBeFocused();
  await app.page.keyboard.type(name);
  await app.press("Enter");
}

test("from a blank policy through C, A and M to a plan, to no plan, and back", async ({ app, page }) => {
  await (await app.open()).click("New", "Blank policy");
  await expect(page.locator(".reason")).toContainText("Nothing to search yet");
  for (const step of ["Order", "审批", "Pay"]) await add(app, "step", step);
  await expect(page.locator(".reason")).toContainText("no resources");
  for (const resource of ["Sales", "Finance", "Audit"]) await add(app, "resource", resource);
  for (const [resource, step] of [
    ["Sales", "Order"],
    ["Finance", "审批"],
    ["Sales", "Pay"],
  ])
    await app.cell(resource, step).click();
  for (const step of ["Order", "Pay"]) await app.graphStep(step).click();

  await app.isAt(1, 3);
  await app.click("Next");
  await expect(app.story).toContainText("Check C failed. Order and Pay need different resources");
  await expect(page.locator(".exclusions path.lit")).not.toHaveAttribute("d", "");
  await app.click("Next");
  await expect(app.story).toContainText("Check M failed. Codes 1 and 2 need 2 different resources, but only Sales");

  await app.cell("Audit", "Pay").click();
  await app.isAt(1, 6);
  await app.press("ArrowRight", 3);
  await expect(app.story).toContainText("Check A failed. No resource may do both Order and 审批");
  await app.press("End");
  await expect(page.locator(".ending")).toContainText("Plan found");
  const plan = [
    ["Order", "1", "Sales"],
    ["审批", "3", "Finance"],
    ["Pay", "2", "Audit"],
  ];
  expect(await app.rows(".ending table")).toEqual(plan);

  await app.cell("Finance", "审批").click();
  await expect(app.verdict).toContainText("No plan");
  await app.press("End");
  await expect(page.locator(".ending")).toContainText("No plan exists");
  await app.press("ControlOrMeta+Z");
  await expect(app.verdict).toContainText("Satisfiable");
  await app.click("Redo");
  await expect(app.verdict).toContainText("No plan");
  await app.click("Undo");
  await page.reload();
  await app.settled();
  await app.press("End");
  await expect.poll(() => app.rows(".ending table")).toEqual(plan);
});

test("an empty or duplicate name gets a message at the field and loses nothing", async ({ app, page }) => {
  await (await app.open()).click("Edit step Design");
  const field = page.getByLabel("Step name");
  await field.press("End");
  await app.press("Backspace", 6);
  await expect(page.locator(".item")).toContainText("a step needs a name. It is still “Design”");
  await field.fill("Inspect");
  await expect(page.locator(".item")).toContainText("there is already a step named “Inspect”");
  await expect(field).toHaveValue("Inspect");
  await expect(app.button("Edit step Design")).toBeVisible();
  await page.keyboard.type(" drawings");
  await expect(app.button("Edit step Inspect drawings")).toBeVisible();
  await app.press("ControlOrMeta+Z");
  await expect(field).toHaveValue("Design");
});

test("typing through an input method is not broken off", async ({ app, page, context }) => {
  await (await app.open()).click("Edit step Design");
  await expect(page.getByLabel("Step name")).toBeFocused();
  const input = await context.newCDPSession(page);
  for (const text of ["s", "sh", "she ji"])
    await input.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
  await input.send("Input.insertText", { text: "设计" });
  await expect(app.button("Edit step 设计")).toBeVisible();
});

test("steps and resources move, fill and go, and their rules follow", async ({ app }) => {
  await (
    await app.open()
  ).click("Edit step Design", "Move down", "Toggle row", "Edit resource Test lab", "Move left", "Toggle column");
  await app.click(
    "Edit step Inspect",
    "Delete",
    "Edit resource Heat shop",
    "Delete",
    "Remove: Cut gears and Grind gears need different resources",
  );
  for (const step of ["Assemble", "Design"]) await app.graphStep(step).click();
  const policy = await app.savedPolicy();
  expect(policy.steps).toEqual(["Cut gears", "Design", "Harden gears", "Assemble", "Grind gears"]);
  expect(policy.resources).toEqual(["Test lab", "Main plant", "Design office", "Machine shop"]);
  expect([policy.authorizations.Design, policy.authorizations.Assemble]).toEqual([
    policy.resources,
    ["Test lab", "Main plant"],
  ]);
  expect(policy.constraints.map((rule) => rule.steps)).toEqual([
    ["Cut gears", "Assemble"],
    ["Harden gears", "Grind gears"],
  ]);
});

test("every kind of rule can be added and changed, and a team is a level of the tree", async ({ app }) => {
  await app.open();
  const tick = (group, name) => app.dialog.getByRole("group", { name: group }).getByLabel(name).check();
  for (const kind of [0, 1, 2, 3, 4]) {
    await app.click("Add rule");
    await app.dialog.getByLabel("Kind").selectOption({ index: kind });
    for (const step of ["Assemble", "Harden gears"]) await tick("Steps", step);
    if (kind === 4)
      for (const [team, name] of [
        ["Team 1", "Test lab"],
        ["Team 2", "Main plant"],
      ])
        await tick(team, name);
    await app.click("Add");
  }
  await app.click("Assemble and Harden gears may use at most 2 resources");
  await app.dialog.getByLabel("k", { exact: true }).fill("1");
  await app.click("Save");
  const steps = ["Assemble", "Harden gears"];
  expect((await app.savedPolicy()).constraints.slice(6)).toEqual([
    { type: "exclusion", steps },
    { type: "binding", steps },
    { type: "at-most", k: 1, steps },
    { type: "at-least", k: 2, steps },
    { type: "one-team", steps, teams: [["Test lab"], ["Main plant"]] },
  ]);
  await expect(app.story).toContainText("No one in this team (Test lab) may do Assemble");
});

test("the grid works by keyboard alone", async ({ app }) => {
  await app.open();
  await app.button("Add resource").focus();
  await app.press("Tab");
  await expect(app.button("Edit step Design")).toBeFocused();
  await app.press("ArrowRight", 2);
  await app.press("ArrowDown");
  await app.press("Space");
  await expect(app.cell("Test lab", "Cut gears")).toBeChecked();
  await expect(app.cell("Test lab", "Cut gears")).toBeFocused();
  for (const step of ["Design", "Inspect"]) await app.graphStep(step).press("Enter");
  await expect(app.button("Design and Inspect need different resources")).toBeVisible();
});

test("at 100 steps by 1,000 resources only what is visible exists", async ({ app, page }) => {
  await (await app.open(link(large(), { node: 30 }))).settled();
  await page.locator(".grid").evaluate((grid) => grid.scrollTo(1e6, 1e6));
  await expect(page.locator(".in-view")).toHaveText(/^Columns 99\d to 1,000 of 1,000/);
  for (const name of ["Edit step Task 100", "Edit resource Unit 1000"]) await expect(app.button(name)).toBeInViewport();
  await expect(app.cell("Unit 1000", "Task 100")).toBeInViewport();
  expect(await page.locator(".grid .cell").count()).toBeLessThan(300);
  await expect(page.locator(".matching")).toContainText(/99\d more resources/);
  await page.getByLabel(/^Filter/).fill("unit 777");
  await expect(page.locator(".grid thead th")).toHaveText(["Unit 777"]);
  await expect(page.locator(".in-view")).toHaveCount(0);
  await page.getByLabel(/^Filter/).fill("");
  const width = () => page.locator(".grid").evaluate((grid) => grid.scrollWidth);
  await expect.poll(width).toBeGreaterThan(30_000);
  await page.getByLabel("Only resources in play").check();
  await expect.poll(width).toBeLessThan(10_000);
});

test("an answer to an older policy is never shown", async ({ app, page }) => {
  await page.addInitScript(() => {
    const listen = Worker.prototype.addEventListener;
    window.delayed = [];
    Worker.prototype.addEventListener = function (type, listener, options) {
      listen.call(
        this,
        type,
        (event) => (window.holding ? window.delayed.push(() => listener(event)) : listener(event)),
        options,
      );
    };
  });
  await (await app.open()).settled();
  await page.evaluate(() => (window.holding = true));
  await app.cell("Design office", "Design").click();
  await page.waitForFunction(() => window.delayed.length >= 3);
  const stale = await page.evaluate(() => window.delayed.length);
  await app.click("Undo");
  await page.evaluate((count) => window.delayed.splice(0, count).forEach((deliver) => deliver()), stale);
  await expect(app.verdict).toHaveText("Working…");
  await app.isAt(0, "0 so far");
  await page.evaluate(() => {
    window.holding = false;
    window.delayed.forEach((deliver) => deliver());
  });
  await expect(app.verdict).toContainText("Satisfiable");
  await app.isAt(1, 19);
});
