// The Diagnose screen for a policy with a plan: absences, dead ends, the walked case and the report.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { expect, test } from "./app.js";
import { example, link, mendedProcurement, numbered } from "./policies.js";
import { ROOT } from "./server.js";

/** Only Bob may pay, so a case is stuck once he has ordered. */
const PAYMENT = {
  version: 2,
  steps: ["Order", "Pay"],
  resources: ["Ann", "Bob", "Cat"],
  authorizations: { Order: ["Ann", "Bob", "Cat"], Pay: ["Bob"] },
  order: [["Order", "Pay"]],
  constraints: [{ type: "exclusion", steps: ["Order", "Pay"], name: "SOD-1", reason: "Four eyes" }],
};

const reportByCommand = (input) =>
  execFileSync(join(ROOT, "target/debug/wsp"), ["audit", "-", "--html"], { input, encoding: "utf8" });

const openTab = (app, policy, tab) => app.open(link(policy, { screen: "diagnose", diagnose: { tab } }));

test("from a dropped workbook, through the first repair, to a saved report in four clicks", async ({ app, page }) => {
  await (
    await app.open()
  ).drop({ "procurement.xlsx": [...readFileSync(join(ROOT, "tests/fixtures/tables/procurement.xlsx"))] });
  await app.click("Import", /see why$/, "Apply repair 1");
  await expect(app.verdict).toContainText("Satisfiable");
  const report = String(await app.download("Report"));

  const policy = JSON.stringify(await app.savedPolicy());
  const dateAndChanges = /<p class="note">Audited on .*?(?=<h2>Verdict<)/s;
  expect(report.replace(dateAndChanges, "")).toEqual(reportByCommand(policy));
  await page.goto("about:blank");
  await page.setContent(report);
  for (const part of ["Verdict", "Absences", "Dead ends", "Rules", "Access matrix"]) {
    await expect(page.getByRole("heading", { name: part }).first()).toBeVisible();
  }
  await expect(page.locator("body")).toContainText("Vendor approver must not commit large spend");
  await expect(page.getByText(/^Audited on \d{4}-\d\d-\d\d\.$/)).toBeVisible();
  await expect(page.getByRole("row", { name: /^Added/ })).toHaveText([/Employee 25 may do Reconcile/]);
  await expect(page.locator("p", { hasText: "Before the changes" })).toContainText(
    "No plan exists on Large order. Three steps need three different people",
  );
  await expect(page.getByRole("cell", { name: "○" })).toHaveCount(1);
  await expect(page.getByText("may have been changed")).toHaveCount(0);

  await (await app.open()).click("Diagnose");
  expect(String(await app.download("Report"))).toContain("may have been changed before that");
});

test("names stay text in the report", async ({ app, page }) => {
  const name = "<img src=x onerror=alert(1)></svg>&amp;";
  await openTab(app, JSON.parse(JSON.stringify(PAYMENT).replaceAll("Bob", name).replace("Four eyes", name)), "");
  const report = String(await app.download("Report"));
  await page.goto("about:blank");
  await page.setContent(report);
  await expect(page.locator("body")).toContainText(name);
  await expect(page.locator("img, script")).toHaveCount(0);
});

test("absences are grouped, and their cover can be applied", async ({ app, page }) => {
  const absences = page.locator(".choices button > span");
  await openTab(app, mendedProcurement(), "absences");
  await expect(page.locator(".team")).toBeVisible();
  expect(await absences.count()).toBeLessThan(10);
  await expect(absences.first()).toContainText("Controller");

  await openTab(app, PAYMENT, "absences");
  await expect(absences).toHaveText([/Bob/, /Ann and Cat/]);
  await expect(page.locator(".detail .what")).toHaveText(/^Let .* do Pay$/);
  await app.click("Apply repair 1");
  await expect(absences.first()).not.toHaveText(/^Bob$/);
});

test("a dead end is told, and walked from before the claim to prevent", async ({ app, page }) => {
  await openTab(app, PAYMENT, "dead-ends");
  await expect(page.locator(".detail h2")).toHaveText("Nobody is left for Pay");
  await expect(page.locator(".claims .matters")).toContainText("Bob takes Order");
  await app.click("Walk it from just before it goes wrong", /^Unsafe: why/);
  await expect(page.locator(".why-weak svg")).toContainText("Pay");

  await app.click("Bob takes Order", /^Forbidden: why/);
  await expect(page.locator(".findings h2")).toContainText("Stuck");
  await expect(page.locator(".why-weak")).toContainText("Four eyes");

  await app.click("Take back the last");
  await page.getByLabel("Who takes Order").selectOption("Cat");
  await app.click("Cat takes Order", "Bob takes Pay");
  await expect(page.locator(".findings h2")).toContainText("finished");
});

test("a half-done case is pasted, or refused with the cause", async ({ app, page }) => {
  await openTab(app, PAYMENT, "walk");
  await page.getByText("Start from a half-done case").click();
  await page.getByLabel("Half-done case").fill("Pay: Bob");
  await app.click("Start from this");
  await expect(page.locator(".detail")).toContainText("“Pay” is done, but “Order” comes before it");
  await page.getByLabel("Half-done case").fill("Order: Ann");
  await app.click("Start from this");
  await expect(page.locator(".claims li")).toHaveText(["Ann takes Order"]);
  await expect(app.button(/^Safe: why, for Bob and Pay/)).toBeVisible();
});

test("dead ends keep each route's advice, below the one ban that closes them all", async ({ app, page }) => {
  await openTab(app, example("invoice"), "dead-ends");
  await expect(page.locator(".findings .advice")).toContainText("Never let Senior clerk (Clerk) take Enter invoice");
  await expect(page.locator(".choices small")).toHaveText([/Large, .* take Enter invoice$/, /Small, .* take Approve/]);
});

test("a model's caveats are a click from the header's verdict, with or without the diagram", async ({ app, page }) => {
  const mark = page.locator("header .caveat-mark");
  await app.open();
  await expect(app.verdict).toContainText("Satisfiable");
  await expect(mark).toHaveCount(0);
  const bar = await page.locator("header .bar").boundingBox();
  await app.open(link(JSON.parse(JSON.stringify(example("invoice")).replaceAll("Junior clerk", "Clerk 1"))));
  await app.click("Diagnose", "Diagram");
  await expect(page.locator(".caveats")).toContainText("Clerk 1 is a stand-in");
  await app.click("Explore");
  await mark.click();
  expect(await page.locator("header .bar").boundingBox()).toEqual(bar);
  await expect(page.locator(".caveats li")).toHaveText([/stand-in/, /can be repeated/]);
});

test("a walk that is started again, and a supposition that is ended, come back", async ({ app, page }) => {
  const undo = page.locator(".notice").getByRole("button", { name: "Undo" });
  await openTab(app, PAYMENT, "walk");
  await app.click("Ann takes Order", "Bob takes Pay", "Start again");
  await undo.click();
  await expect(page.locator(".claims li")).toHaveText(["Ann takes Order", "Bob takes Pay"]);

  await app.click("What if…");
  await page.getByLabel("Someone is away").selectOption("Cat");
  await app.click("Explore", "End it");
  await undo.click();
  await expect(page.locator(".notices")).toContainText("What if is on");
});

test("no table of a report is wider than A4, which would cut it off and shrink the rest", async ({ page }) => {
  const [steps, resources] = [numbered("Step", 20), numbered("Accounts payable officer, Rotterdam", 40)];
  const pair = (step, index) => [step, resources.slice(2 * index, 2 * index + 2)];
  const authorizations = Object.fromEntries(steps.map(pair));
  const input = JSON.stringify({ steps, resources, authorizations });
  await page.setViewportSize({ width: 672, height: 900 });
  await page.emulateMedia({ media: "print" });
  await page.setContent(reportByCommand(input));
  await expect(page.getByRole("cell", { name: "●" })).toHaveCount(20);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(672);
});
