// The Diagnose screen: the verdict, its cause, the repairs, and what is supposed.
import { readFileSync } from "node:fs";

import { expect, test } from "./app.js";
import { example, hopeless, link } from "./policies.js";

const TABLE =
  "user\tOrder\tApprove\tPay\tFile\nSales\tx\tx\tx\tx\nFinance\tx\tx\tx\t\nAudit\t\t\t\tx\n\nOrder\tApprove\nApprove\tPay\nOrder\tPay\nPay\tFile\n";

const diagnose = (app, name) => app.open(link(example(name), { screen: "diagnose" }));

async function supposeAway(app, name) {
  await app.click("What if…");
  await app.page.getByLabel("Someone is away").selectOption(name);
}

async function typePlan(page, text) {
  await page.getByText("Check a plan").click();
  await page.getByLabel("Plan to check").fill(text);
}

test("from a pasted table with no plan, through the conflict and a repair, to a plan", async ({ app, page }) => {
  const changes = page.locator(".repairs .what");
  await (await app.open()).paste(TABLE);
  await app.click("Import", "✕ No plan · see why", "Grid");
  await expect(page.locator(".summary")).toHaveText(
    "Three steps need three different people, and only two may do them",
  );
  await expect(page.locator(".editor .rules .lit")).toHaveCount(3);
  await expect(changes).toHaveText([/^Let Audit/, /^Let Audit/, /^Let Audit/, /^Drop/, /^Drop/, /^Drop/]);

  await app.click("Explore just this part");
  await app.settled();
  await expect(page.locator(".grid tbody th")).toHaveCount(3);
  await app.press("End");
  await expect(page.locator(".ending")).toContainText("No plan exists");
  await app.click("Back to the full policy");
  await expect(page.locator(".grid tbody th")).toHaveCount(4);

  await app.click(/^Never them/);
  await expect(changes).toHaveText([/^Drop/, /^Drop/, /^Drop/]);
  await app.click(/^Never drop it/);
  await expect(changes).toHaveCount(2);
  await app.click("Unlock Audit");
  await expect(changes).toHaveCount(5);
  await app.click("Apply repair 1");
  await expect(page.locator(".notice").last()).toContainText("Applied: Let Audit do");
  await expect(page.locator(".findings h2")).toContainText("plan exists");
  await expect(app.verdict).toContainText("Satisfiable");
  await app.click("Undo");
  await expect(page.locator(".findings .lead")).toHaveText("✕ No plan exists");
});

test("the nearest grant comes first, and a lock on a role outlives a reload", async ({ app, page }) => {
  const first = page.locator(".repairs .what").first();
  await diagnose(app, "procurement");
  await expect(page.locator(".summary")).toHaveText("Three steps need three different people, and only two are left");
  await expect(page.locator(".conflict svg")).toContainText("Controller (2)");
  await expect(first).toHaveText("Let Employee 25 (CFO) do Reconcile bank statement to ledger");
  await app.click(/^Never them/);
  await expect(first).toContainText("Controller");
  await page.reload();
  await app.click("Diagnose");
  await expect(app.button("Unlock CFO")).toBeVisible();
  await expect(first).toContainText("Controller");
});

test("too few people is named as the cause, and confirmed", async ({ app, page }) => {
  await diagnose(app, "vault");
  await expect(page.locator(".summary")).toContainText("Four steps need four different people");
  await expect(page.locator(".assurance")).toHaveText("✓ Confirmed by an independent check");
  await app.click("Add a person who may do everything");
  await expect(page.locator(".findings h2")).toHaveText("✓ More than one plan exists");
});

test("with a plan, the marks in the grid say why", async ({ app, page }) => {
  await (await app.open()).click("Diagnose", "Grid");
  await expect(page.locator(".findings h2")).toHaveText("✓ Exactly one plan exists");
  await expect(page.locator(".finding h3")).toHaveText([/same person \(6\)/, /no plan uses \(4\)/]);
  await page.getByRole("checkbox", { name: "Main plant may do Inspect, but no plan can use this" }).click();
  await expect(page.locator(".why-weak")).toContainText("If Main plant does Inspect, there is no plan.");
  await expect(page.locator(".why-weak svg")).toContainText("Assemble");
});

test("what if gives a new plan or a conflict, and a typed plan is checked", async ({ app, page }) => {
  await (await diagnose(app, "exam")).click("What if…");
  await page.getByLabel("Step to suppose about").selectOption("Moderate");
  await page.getByLabel("Goes to", { exact: true }).selectOption("Tutor");
  await expect.poll(() => app.rows("table.plan")).toContainEqual(["Moderate", "Tutor"]);
  await page.getByLabel("Someone is away").selectOption("Examiner");
  await expect(page.locator(".findings .lead")).toContainText("✕ No plan");
  await typePlan(page, "Set paper: Tutor\nVet paper: Tutor\nFirst marking: Tutor\nSecond marking: Lecturer");
  await expect(page.locator(".breaches li").nth(0)).toHaveText(/^missing: Moderate/);
  await expect(page.locator(".breaches li").nth(1)).toHaveText(/^exclusion: Set paper and Vet paper/);
});

test("a diagnosis can be stopped, and is then labelled partial", async ({ app, page }) => {
  await app.open(link(hopeless(), { screen: "diagnose" }));
  await app.click("Stop");
  await expect(page.locator(".toolbar")).toContainText("Partial");
  await expect(page.locator(".findings h2")).toHaveText("No verdict was reached");
  await app.click("Examples", /^Help desk/);
  await expect(page.locator(".findings h2")).toHaveText("✓ More than one plan exists");
  await expect(page.locator(".toolbar")).not.toContainText("Partial");
});

test("what is supposed holds for the plan on screen, a typed plan, every export, and a link", async ({ app, page }) => {
  await diagnose(app, "help-desk");
  await expect(page.locator(".assurance")).toContainText("✓ Confirmed");
  const before = await app.rows("table.plan");
  const absent = before[0][1];
  await supposeAway(app, absent);
  await expect(page.locator("table.plan")).not.toContainText(absent);
  const [[step, resource]] = await app.rows("table.plan");
  for (const [label, separator] of [
    ["Plan as CSV", ","],
    ["Plan as answer text", ": "],
  ]) {
    const file = String(await app.download("Export", label));
    expect(file).toContain(step + separator + resource);
    expect(file).not.toContain(absent);
  }
  expect(String(await app.download("Report"))).toMatch(new RegExp(`All findings suppose that .*${absent}.* is away`));
  await typePlan(page, before.map((row) => row.join(": ")).join("\n"));
  await expect(page.locator(".breaches li").first()).toContainText(`what if: ${absent} is absent`);

  await app.click("Explore");
  await expect(page.locator(".notices")).toContainText("What if is on");
  expect(String(await app.download("Export", "Plan as CSV"))).not.toContain(absent);
  await app.verdict.click();
  await expect(app.dialog.locator("table.plan")).not.toContainText(absent);

  await app.press("Escape");
  await app.click("Diagnose", "Share");
  const shared = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto("about:blank");
  await app.open(new URL(shared).hash);
  await expect(app.button(`No longer suppose that ${absent} is away`)).toBeVisible();
  await expect(page.locator("table.plan")).not.toContainText(absent);
});

test("suppositions with no plan leave no plan to show or export", async ({ app, page }) => {
  await (await app.open()).click("Diagnose");
  await supposeAway(app, "Test lab");
  await expect(page.locator(".findings .lead")).toContainText("✕ No plan");
  await expect(page.locator(".assurance")).toHaveText("✓ Confirmed by an independent check");
  await expect(page.locator("table.plan")).toHaveCount(0);
  await app.click("Export");
  await expect(app.button("Plan as CSV")).toBeDisabled();
});

test("an authorization is offered for withdrawal only if nothing relies on it", async ({ app, page }) => {
  const policy = {
    steps: ["Order", "Pay"],
    resources: ["Ann", "Bob"],
    authorizations: { Order: ["Ann", "Bob"], Pay: ["Bob"] },
    constraints: [{ type: "exclusion", steps: ["Order", "Pay"] }],
  };
  await app.open(link(policy, { screen: "diagnose" }));
  await app.click("Order: Bob", "Withdraw this authorization");
  await expect(page.locator(".finding h3")).toHaveText([/same person \(2\)/]);

  // With Ann away, the nearest cover is for Cat to pay, and then it is Bob who orders.
  policy.steps.push("File", "Audit");
  policy.resources.push("Cat");
  Object.assign(policy.authorizations, { Pay: ["Bob"], File: ["Bob", "Cat"], Audit: ["Bob", "Cat"] });
  await app.open(link({ ...policy, version: 2, locks: { steps: ["Order"] } }, { screen: "diagnose" }));
  await app.click("Order: Bob · keep for cover");
  await expect(page.locator(".why-weak")).toContainText("Keep it: the cover for an absence relies on it");
  await expect(app.button("Withdraw this authorization")).toHaveCount(0);
});

test("tight policies with a plan get one", async ({ app, page }) => {
  await app.open();
  for (const [name, resources] of [
    ["five-steps.json"],
    ["lists.json"],
    ["two-exclusions.json"],
    ["colourable.col", "7"],
    ["five-colours.col", "5"],
  ]) {
    await app.example("Opening the vault");
    await expect(app.verdict).toContainText("No plan");
    await app.pick(name, readFileSync(new URL(`../fixtures/verdicts/${name}`, import.meta.url)));
    if (resources) {
      await app.dialog.getByRole("spinbutton").fill(resources);
      await app.dialog.getByRole("button", { name: "Import" }).click();
    }
    await expect(page.locator(".notice")).toContainText(`Read ${name}`);
    await expect(app.verdict).toContainText("Satisfiable");
  }
});
