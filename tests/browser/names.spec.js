// A name that is typed beside one like it is not taken for a new one unsaid.
import { expect, test } from "./app.js";
import { link } from "./policies.js";

const policy = {
  version: 2,
  title: "Purchase",
  steps: ["Order", "Pay"],
  resources: ["Ann", "Bo"],
  authorizations: { Order: ["Ann"], Pay: ["Bo"] },
  departments: { Sales: ["Ann"] },
  constraints: [{ type: "different-departments", steps: ["Order", "Pay"] }],
};

test.beforeEach(async ({ app }) => {
  await (await app.open(link(policy, { screen: "policy" }))).click("People 2");
});

async function typeDepartment(app, name) {
  await app.page.getByLabel("Department of Bo").fill(name);
  await app.press("Enter");
}

test("a department in other letter case is the known one, unless the user says otherwise", async ({ app, page }) => {
  await typeDepartment(app, "sales");
  await expect(page.getByLabel("Department of Bo")).toHaveValue("Sales");
  await expect(app.verdict).toContainText("No plan");
  await app.click("Make “sales” another department");
  await expect(app.verdict).toContainText("Satisfiable");
});

test("a mistyped department is offered the known one", async ({ app }) => {
  await typeDepartment(app, "Salse");
  await app.click("Use “Sales”");
  expect((await app.savedPolicy()).departments).toEqual({ Sales: ["Ann", "Bo"] });
});

test("a new person is offered the known one", async ({ app, page }) => {
  await page.locator("#add-resource").click();
  await page.locator(".item input").fill("ann");
  await expect(page.locator(".item")).toContainText("There is already a resource named “Ann”.");
  await app.press("Enter");
  await app.click("Use “Ann”");
  expect((await app.savedPolicy()).resources).toEqual(["Ann", "Bo"]);
});
