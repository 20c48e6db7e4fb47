// BPMN models: from a dropped file to findings on its diagram.
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { expect, test } from "./app.js";
import { fixture, link } from "./policies.js";
import { ROOT } from "./server.js";

const MODEL = readFileSync(join(ROOT, "www/examples/invoice.bpmn"), "utf8");
const STAFF = "Name,Role\nJunior,Clerk\nSenior,Clerk\nSenior,Treasury\nDirector,Manager\nDirector,Treasury\n";
const task = (app, name) => app.page.locator(".canvas").getByRole("button", { name, exact: true });
const captions = (app) => app.page.locator(".canvas .caption > title").allTextContents();

async function addRule(app, ...names) {
  for (const name of names) await task(app, name).click();
}

test("a dropped model gets people and rules, and shows its dead end on the diagram", async ({ app, page }) => {
  await (await app.open()).drop({ "invoice.bpmn": MODEL });
  await app.dialog.getByLabel("Countersign").click();
  await expect(app.dialog.getByRole("status")).toContainText("5 steps");
  await app.drop({ "staff.csv": STAFF });
  await expect(app.dialog.locator(".role").first()).toContainText("Junior and Senior");
  await app.click("Import");
  await addRule(app, "Enter invoice", "Release payment");
  await addRule(app, "Approve payment", "Release payment");
  await expect(page.locator(".rule-sign")).toHaveCount(2);

  await app.click(/Can it get stuck/);
  await expect.poll(() => captions(app)).toContain("Release payment: Senior");
  await app.click("Dead ends");
  await expect
    .poll(() => captions(app))
    .toEqual(
      expect.arrayContaining([
        "Enter invoice: ! Senior",
        "Approve payment: ! Director",
        "Release payment: ✕ nobody is left",
      ]),
    );
  await app.click("Walk it from just before it goes wrong");
  await expect.poll(() => captions(app)).toEqual(["Enter invoice: ready"]);
  expect(String(await app.download("Report"))).toContain("✕ nobody is left");
});

test("head counts decide a conflict, and a changed model keeps the rules", async ({ app, page }) => {
  await (await app.open()).drop({ "invoice.bpmn": MODEL });
  await app.dialog.getByLabel("People in Clerk").fill("2");
  await expect(app.dialog.getByRole("status")).toContainText("4 resources");
  await app.click("Import");
  await addRule(app, "Enter invoice", "Check invoice");
  await expect(app.verdict).toContainText("Satisfiable");
  await addRule(app, "Approve payment", "Countersign");
  await app.click("Diagnose");
  await expect.poll(() => captions(app)).toEqual(["Approve payment: only Manager 1", "Countersign: only Manager 1"]);

  await page.reload();
  await expect(page.locator("#loading")).toHaveCount(0);
  await app.drop({ "invoice.bpmn": MODEL.replace('<userTask id="countersign"', '<serviceTask id="countersign"') });
  await expect(app.dialog).toContainText("“Countersign” is no longer a step of the model; the rule that");
  await app.click("Update the policy");
  await expect(page.locator(".rule-sign")).toHaveCount(1);
  expect((await app.savedPolicy()).resources).toEqual(["Clerk 1", "Clerk 2", "Manager 1", "Treasury 1"]);
});

test("a stored drawing opens from a link, and pans and zooms without picking a task", async ({ app, page }) => {
  await app.open(link(JSON.parse(fixture("drawing.json", 2)), { screen: "policy" }));
  const whole = await task(app, "Approve payment").boundingBox();
  await app.click("Zoom in", "Zoom in", "Zoom in", "Zoom in");
  const near = await task(app, "Approve payment").boundingBox();
  expect(near.width).toBeGreaterThan(2 * whole.width);
  await page.mouse.move(near.x + 40, near.y + 40);
  await page.mouse.down();
  await page.mouse.move(near.x - 60, near.y + 40, { steps: 5 });
  await page.mouse.up();
  expect((await task(app, "Approve payment").boundingBox()).x).toBeCloseTo(near.x - 100, -1);
  await expect(page.locator(".canvas [aria-pressed=true]")).toHaveCount(0);
  await app.click("Fit");
  await expect(task(app, "Enter invoice")).toBeInViewport({ ratio: 1 });
});

test("a model that cannot finish says so, and one without coordinates gets the graph", async ({ app }) => {
  await (
    await app.open()
  ).drop({ "stuck.bpmn": MODEL.replace('<exclusiveGateway id="merge"', '<parallelGateway id="merge"') });
  await expect(app.dialog.getByRole("alert")).toContainText("no case of this process can finish");
  await app.click("Cancel");
  await app.drop({ "plain.bpmn": MODEL.replace(/<bpmndi:BPMNDiagram[^]*BPMNDiagram>/, "") });
  await app.click("Import");
  await addRule(app, "Enter invoice", "Check invoice");
  await expect(app.verdict).toContainText("No plan");
});

test("a model with two processes, dropped again with a lane renamed, updates its policy", async ({ app }) => {
  const other = [..."abcdefg"].map((id) => `<userTask id="${id}"/>`).join("");
  const both = MODEL.replace("</process>", `</process><process id="other" name="Supplier">${other}</process>`);
  await (await app.open()).drop({ "both.bpmn": both, "staff.csv": STAFF });
  await app.dialog.getByLabel("Process", { exact: true }).selectOption({ label: "Supplier invoice" });
  await expect(app.dialog.getByRole("status")).toContainText("6 steps");
  await app.click("Import");
  await addRule(app, "Enter invoice", "Release payment");

  await app.drop({ "both.bpmn": both.replace('name="Treasury"', 'name="Bank desk"') });
  await expect(app.dialog).toContainText("The role “Treasury” is now “Bank desk”");
  await app.click("Update the policy");
  await expect.poll(async () => (await app.savedPolicy()).roles["Bank desk"]?.members).toEqual(["Senior", "Director"]);
  expect((await app.savedPolicy()).constraints).toHaveLength(1);
});
