// The Policy screen, and roles and routes on the other screens.
import { expect, test } from "./app.js";
import { example, fixture, link, random } from "./policies.js";

const tick = (page, name) => page.getByRole("checkbox", { name, exact: true });
const procurement = (app, screen, view = {}) => app.open(link(example("procurement"), { screen, ...view }));

async function add(app, kind, name) {
  await app.click(`Add ${kind}`);
  await app.page.locator(".item input").fill(name);
  await app.press("Enter");
}

/** The texts that are cut short, or are outside the window or their scrolling box. */
function clipped(page, selector) {
  return page.locator(selector).evaluateAll((elements) =>
    elements
      .filter((element) => {
        const [box, frame] = [element, element.closest(".content, .grid")].map((one) => one.getBoundingClientRect());
        const overflows =
          element.scrollWidth > element.clientWidth + 1 || element.scrollHeight > element.clientHeight + 1;
        return (
          overflows ||
          element.textContent.includes("…") ||
          box.right > frame.right + 1 ||
          box.bottom > Math.min(frame.bottom, innerHeight) + 1
        );
      })
      .map((element) => element.textContent),
  );
}

test("a policy with roles and two routes is built from blank", async ({ app, page }) => {
  await (await app.open()).click("New", "Blank policy", "Policy");
  await app.paste("Order\nApprove\nSecond approval\nPay\n");
  await app.click("Add 4 steps", "People");
  await app.paste("Clerk 1\nManager 1\nManager 2");
  await app.click("Add 3 resources");
  await add(app, "role", "Clerk");
  await add(app, "role", "Manager");
  await tick(page, "Clerk 1 has the role Clerk").click();
  await tick(page, "Manager 1 has the role Manager").click();
  await page.getByLabel("Department of Clerk 1").fill("Finance");
  await page.getByLabel("Rank of Clerk 1").fill("1");
  await page.getByLabel("Rank of Manager 1").fill("2");
  await app.press("Enter");

  await app.click("Roles 2");
  for (const name of [
    "Clerk may do Order",
    "Clerk may do Pay",
    "Manager may do Approve",
    "Manager may do Second approval",
  ])
    await tick(page, name).click();
  await app.click("Matrix");
  await tick(page, "Approve and Second approval need different resources").click();
  await app.click("Add rule");
  await app.dialog.getByLabel("Kind").selectOption({ index: 7 });
  await app.dialog.getByLabel("Whoever does", { exact: true }).selectOption("Approve");
  await app.dialog.getByLabel("must outrank whoever does").selectOption("Order");
  await app.dialog.getByLabel("Name (optional)").fill("SEN-1");
  await app.click("Add", "List", "Process");

  const box = (name) => page.locator(".flow").getByRole("button", { name, exact: true });
  for (const name of ["Order", "Approve", "Approve", "Second approval", "Second approval", "Pay"])
    await box(name).click();
  for (const name of ["Pay", "Order"]) await box(name).click();
  await expect(page.locator(".notice.bad")).toContainText("the order has a cycle");
  await add(app, "route", "Small");
  await add(app, "route", "Large");
  await tick(page, "Small includes Second approval").click();
  await expect(app.verdict).toHaveText("✕ No plan for Large · see why");
  await app.click("People 3");
  await tick(page, "Manager 2 has the role Manager").click();
  await expect(app.verdict).toContainText("Satisfiable");

  await page.reload();
  expect(await app.savedPolicy()).toMatchObject({
    version: 2,
    roles: {
      Clerk: { members: ["Clerk 1"], steps: ["Order", "Pay"] },
      Manager: { members: ["Manager 1", "Manager 2"], steps: ["Approve", "Second approval"] },
    },
    departments: { Finance: ["Clerk 1"] },
    ranks: { "Clerk 1": 1, "Manager 1": 2 },
    order: [
      ["Order", "Approve"],
      ["Approve", "Second approval"],
      ["Second approval", "Pay"],
    ],
    routes: { Small: ["Order", "Approve", "Pay"], Large: ["Order", "Approve", "Second approval", "Pay"] },
    constraints: [
      { type: "exclusion", steps: ["Approve", "Second approval"] },
      { type: "outranks", steps: ["Approve", "Order"], name: "SEN-1" },
    ],
  });
});

test("all steps and roles of the purchasing example show, with no name cut short", async ({ app, page }) => {
  await (await app.open()).click("Examples", /^Procure to pay/);
  await expect(page.locator(".sheet tbody .heading")).toHaveCount(14);
  await expect(page.locator(".sheet thead .heading")).toHaveCount(7);
  expect(await clipped(page, ".sheet .heading, .sheet .tick")).toEqual([]);
  await app.click("Explore");
  await expect(page.locator(".grid thead bdi")).toHaveCount(7);
  expect(await clipped(page, ".grid bdi")).toEqual([]);
});

test("every grant says where it comes from, and one from a role is not withdrawn in silence", async ({ app, page }) => {
  await (await procurement(app, "policy")).click("Every grant");
  const cell = tick(page, "Employee 15 may do Create purchase order, as Buyer");
  await cell.click();
  await expect(page.locator(".notice.bad")).toContainText("as Buyer; change the role");
  await expect(cell).toBeChecked();
  await tick(page, "Employee 01 may do Create purchase order").click();
  expect((await app.savedPolicy()).authorizations["Create purchase order"]).toEqual(["Employee 01"]);
});

test("Explore and Compare search the chosen route, and a link keeps it", async ({ app, page }) => {
  await (await procurement(app, "explore")).settled();
  await app.press("End");
  await expect(page.locator(".ending")).toContainText("Plan found");
  expect(await app.rows(".ending .plan")).toHaveLength(13);
  await page.getByLabel("Route", { exact: true }).selectOption("Large order (no plan)");
  await app.settled();
  await app.click("Go to end");
  await expect(page.locator(".ending")).toContainText("No plan exists for Large order");
  await app.click("Compare", "Share");
  await page.goto(await app.dialog.getByLabel("Link", { exact: true }).inputValue());
  await page.reload();
  await expect.poll(() => app.rows(".figures .data")).toContainEqual(["Result", "no plan", "no plan"]);
  await page.getByLabel("Route", { exact: true }).selectOption("Otherwise");
  await expect.poll(() => app.rows(".figures .data")).toContainEqual(["Result", "plan", "plan"]);
});

test("a group's cell grants to all its members, and its header shows them apart", async ({ app, page }) => {
  await procurement(app, "explore");
  await app.cell("Controller ×2", "Create purchase order").click();
  expect((await app.savedPolicy()).authorizations["Create purchase order"]).toEqual(["Employee 23", "Employee 24"]);
  await page.getByRole("button", { name: /^Requester ×10: show/ }).click();
  await expect(app.button("Edit resource Employee 03")).toBeVisible();
});

test("every kind of rule opens in the form and saves back as it was", async ({ app, page }) => {
  const policy = JSON.parse(fixture("policy.json", 2));
  await app.open(link(policy, { screen: "policy" }));
  expect(new Set(policy.constraints.map((rule) => rule.type)).size).toBe(10);
  for (const [index, rule] of policy.constraints.entries()) {
    await page.locator(".cards .rule").nth(index).click();
    await app.dialog.getByLabel("Reason (optional)").fill(`Reason ${index}`);
    await app.click("Save");
    rule.reason = `Reason ${index}`;
  }
  expect(await app.savedPolicy()).toEqual(policy);
});

test("what format version 2 stored opens whole", async ({ app, page }) => {
  const policy = JSON.parse(fixture("policy.json", 2));
  await app.open(fixture("link.txt", 2).trim());
  expect(await app.savedPolicy()).toEqual(policy);
  await page.evaluate((entries) => Object.assign(localStorage, entries), JSON.parse(fixture("storage.json", 2)));
  await app.open();
  expect(await app.savedPolicy()).toEqual(policy);
});

test("course text is refused where it would change the verdict", async ({ app, page }) => {
  await (await procurement(app, "policy")).click("Export", "Policy as course text");
  await expect(page.locator(".notice.bad")).toContainText("Not saved: course text has no routes");
});

test("a bad rank is refused, the arrow keys cross a table, and a large one comes in parts", async ({ app, page }) => {
  await app.open(link(random(100, 1000, 0.1, 0.01), { screen: "policy" }));
  await expect(page.locator(".whole .sheet tbody tr")).toHaveCount(60);
  await tick(page, "Unit 1 may do Task 1").focus();
  await app.press("ArrowDown");
  await app.press("ArrowRight");
  await expect(tick(page, "Unit 2 may do Task 2")).toBeFocused();
  await page.getByLabel("Filter steps, resources and rules").fill("Unit 999");
  await expect(page.locator(".whole thead .heading")).toHaveText(["Unit 999"]);
  await app.click("People 1,000");
  await page.getByLabel("Rank of Unit 999").fill("senior");
  await app.press("Enter");
  await expect(page.locator(".notice.bad")).toContainText("a rank is a whole number");
  await expect(page.getByLabel("Rank of Unit 999")).toHaveValue("");
});
