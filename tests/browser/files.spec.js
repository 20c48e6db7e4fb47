// Opening and saving files.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { expect, test } from "./app.js";
import { example, fixture, link, numbered } from "./policies.js";

const COURSE =
  "#Steps: 3\r\n#Users: 2\r\n#Constraints: 3\r\nAuthorisations u1 s1\r\nSeparation-of-duty s1 s2\r\nBinding-of-duty s2 s3\r\n";

test("a dropped course file opens, saves in each format, and can be undone", async ({ app }) => {
  await (await app.open()).drop({ "week3.txt": COURSE });
  await expect(app.title).toHaveValue("week3.txt");
  await expect(app.verdict).toContainText("Satisfiable");
  expect(`${await app.download("Export", "Plan as answer text")}`).toBe("sat\ns1: u1\ns2: u2\ns3: u2\n");
  expect(`${await app.download("Export", "Policy as course text")}`).toContain(
    "Authorisations u2 s1 s2 s3\nSeparation-of-duty s1 s2\n",
  );
  await app.click("Undo");
  expect(await app.savedPolicy()).toEqual(example("gearbox"));
});

test("a broken file is refused with its line, and the open policy stays", async ({ app }) => {
  await (
    await app.open()
  ).pick("broken.json", JSON.stringify(example("vault"), null, 1).replace('"constraints"', '"constrains"'));
  await expect(app.dialog).toContainText(/line \d+: unknown key “constrains”; did you mean “constraints”\?/);
  await app.click("OK");
  expect(await app.savedPolicy()).toEqual(example("gearbox"));
});

test("a graph asks for its resources, and a code page can be overruled", async ({ app }) => {
  await (await app.open()).pick("triangle.col", "p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n");
  await app.dialog.getByLabel(/How many resources/).fill("2");
  await expect(app.dialog).toContainText("3 steps, 2 resources and 3 rules");
  await app.click("Import");
  await expect(app.verdict).toContainText("No plan");
  await app.pick("access.csv", Buffer.from("user;Prüfung\nBüro München;x\n", "latin1"));
  await expect(app.dialog).toContainText("Büro München");
  await app.dialog.getByLabel("Encoding").selectOption("windows-1251");
  await expect(app.dialog).toContainText("Bьro Mьnchen");
});

test("limits are refused by name for files and pastes", async ({ app, page }, info) => {
  await (await app.open()).paste("#Steps: 4000000000\n#Users: 1\n");
  await expect(app.dialog).toContainText("limit of 5,000 steps");
  await app.click("OK");
  writeFileSync(info.outputPath("huge.csv"), Buffer.alloc(50_000_001, " "));
  await page.locator("input[type=file]").setInputFiles(info.outputPath("huge.csv"));
  await expect(page.locator(".notice")).toContainText("50 MB");
});

test("a list of grants with 10,000 resources is read in the worker and drawn in part", async ({ app, page, site }) => {
  const customer = join(process.env.WSP_CORPUS ?? "", "grants/customer.txt");
  const madeUp = () =>
    numbered("", 10_021)
      .flatMap((user, index) => [1, 3, 5, 7].map((spread) => `${user} ${(index * spread) % 277}`))
      .join("\n");
  await (await app.open()).pick("customer.txt", existsSync(customer) ? readFileSync(customer) : madeUp());
  await expect(app.dialog).toContainText("277 steps, 10,021 resources");
  expect(page.workers().map((worker) => worker.url())).toContainEqual(
    expect.stringContaining(`${site.url}start-worker.js?name=reader`),
  );
  await app.click("Import");
  await expect(app.button("Policy")).toHaveAttribute("aria-current", "page");
  await app.click("Explore");
  await app.settled();
  await app.press("End");
  await expect(page.locator(".ending")).toContainText("Plan found");
  expect(await page.locator("*").count()).toBeLessThan(3000);
});

test("markup and formulas in names stay text in the page, in SVG, in print and in CSV", async ({ app, page }) => {
  await (await app.open()).pick("policy.json", fixture("policy.json"));
  await expect(app.title).toHaveValue("Every kind of rule");
  await app.settled();
  await app.press("End");
  await expect(page.locator(".ending")).toContainText("</text><script>alert(1)</script>");
  expect(`${await app.download("Export", "Plan as CSV")}`).toContain("\r\n'=1+1,");
  expect(`${await app.download("Export", "Matching as SVG")}`).toContain("&lt;/text&gt;&lt;script&gt;");
  for (const screen of [["Compare"], ["Diagnose"], ["Export", "Handout to print"]]) {
    await app.click(...screen);
    await expect(page.locator("main").first()).toContainText("<img src=x");
    await expect(page.locator("#app img, #app script")).toHaveCount(0);
  }
});

/** What a user gets by selecting the element and copying it. */
const copied = (locator) =>
  locator.evaluate((element) => {
    getSelection().selectAllChildren(element);
    return getSelection().toString();
  });

async function checked(app, policy, text) {
  await app.open(link(policy, { screen: "diagnose" }));
  await app.page.getByText("Check a plan").click();
  await app.page.getByLabel("Plan to check").fill(text);
  return app.page.locator("details [role=status] p");
}

test("the Export menu and the file's name say which plan is saved", async ({ app, page }) => {
  const saved = async () => {
    await app.click("Export");
    const words = await page.locator(".which-plan").textContent();
    const started = page.waitForEvent("download");
    await app.click("Plan as CSV");
    return [(await started).suggestedFilename(), words];
  };
  await (await app.open()).settled();
  await app.press("End");
  expect(await saved()).toEqual(["gearbox-order-search-plan-node-19.csv", "This is the search's plan, at node 19."]);
  await app.click("Diagnose");
  expect(await saved()).toEqual(["gearbox-order-plan.csv", "This is the fast engine's plan."]);
});

test("a plan that is copied from the page or from a report passes Check a plan", async ({ app, page }) => {
  // So many codes that the later ones are pictures.
  const [steps, resources] = [numbered("Step,  ", 30), numbered('"Ann"\n', 30)];
  const authorizations = Object.fromEntries(steps.map((step, index) => [step, [resources[index]]]));
  const policy = { steps, resources, authorizations };
  await (await app.open(link(policy))).click(/show plan$/);
  const table = await copied(app.dialog.locator("table"));
  await page.goto("about:blank");
  await expect(await checked(app, policy, table)).toHaveText("✓ This plan meets every rule.");

  await app.open(link(example("invoice"), { screen: "diagnose" }));
  const report = String(await app.download("Report"));
  await page.goto("about:blank");
  await page.setContent(report);
  const plans = await copied(page.locator("h2:text('One way to staff it') + table"));
  const results = await checked(app, example("invoice"), plans);
  await expect(results).toHaveText([/✓.* \+ large/, /✓.* Large/, /✓.* \+ small/]);
});

test("a handout from the end of a long search has its last 500 nodes", async ({ app, page }) => {
  await (await app.open()).pick("long.txt", readFileSync(new URL("../traces/13.txt", import.meta.url)));
  await expect(app.title).toHaveValue("long.txt");
  await app.click("PB");
  await expect(app.counter).toHaveText(/ of 582$/);
  await page.locator("body").press("End");
  await app.isAt(582, 582);
  await app.click("Export", "Handout to print");
  await expect(page.locator(".handout h2")).toContainText("83 to 582 of 582");
  await expect(page.locator(".handout tbody tr")).toHaveCount(500);
});
