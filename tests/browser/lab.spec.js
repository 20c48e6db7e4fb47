// The Lab screen and the random model.
import { expect, test } from "./app.js";
import { fixture } from "./policies.js";

test("a small experiment runs, exports, and opens a point in Compare", async ({ app, page }) => {
  await (await app.open()).click("Lab");
  await page.getByLabel("Steps", { exact: true }).fill("9..4");
  await expect(page.locator(".setup")).toContainText("starts above its end");
  for (const [label, value] of [
    ["Steps", "5..8"],
    ["Instances a cell", "2"],
    ["Seconds a run", "30"],
  ])
    await page.getByLabel(label, { exact: true }).fill(value);
  await app.click("Run");
  await expect(page.locator(".setup")).toContainText("10 of 10 instances");
  expect((await app.rows(".results table")).map((row) => row.slice(0, 2))).toEqual(
    ["Cr13", "Co14", "PB", "MPB", "Engine"].map((name) => [name, "10 of 10"]),
  );
  const rows = `${await app.download("Save rows as CSV")}`
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));
  expect(rows.filter((row) => Number(row[8]) > 0)).toHaveLength(50);
  expect(`${await app.download("Save SVG")}`).toContain("MPB nodes");

  const nodes = (algorithm) => rows.find((row) => row[0] === "10" && row[6] === algorithm)[9];
  await app.click(/^Seed 10,/);
  await expect(page.locator(".figures h2")).toHaveText(`PB visits ${nodes("pb")} nodes, MPB ${nodes("mpb")}`);
  await app.click("Back to the lab");
  await expect(page.locator(".scatter [role=button]")).toHaveCount(10);
});

async function runSmall(app, steps) {
  for (const [label, value] of [
    ["Steps", steps],
    ["Instances a cell", "1"],
    ["Seconds a run", "30"],
  ]) {
    await app.page.getByLabel(label, { exact: true }).fill(value);
  }
  await app.click("Run");
  await expect(app.page.locator(".results table").first()).toContainText(`5 of 5${steps}`);
}

test("every algorithm has its memory figures", async ({ app, page }) => {
  await (await app.open()).click("Lab");
  await runSmall(app, "6");
  const figures = page.getByRole("group", { name: "Peak memory when solved" }).getByText(/^[\d.]+ KB$/);
  await expect(figures).toHaveCount(10);
  await expect(page.locator(".reading")).toContainText("the mean memory was highest for");
  await expect(page.locator(".results")).not.toContainText("paper");
});

test("a new run keeps the results of the earlier ones", async ({ app, page }) => {
  const mostSteps = page.locator(".results tbody tr").first().locator("> :nth-child(3)");
  await (await app.open()).click("Lab");
  await runSmall(app, "4");
  await runSmall(app, "5");
  await app.click("Back to the results of run 1");
  await expect(mostSteps).toHaveText("4");
  await expect(page.getByLabel("Steps", { exact: true })).toHaveValue("4..4");

  await page.getByLabel("Preset").selectOption("Experiment 1");
  await app.button("Run").dblclick();
  await app.click("Back to the results of run 2");
  await expect(mostSteps).toHaveText("5");
  await expect(page.locator(".setup")).toContainText("5 of 5 instances");
  await app.click("Back to the results of run 1", "On to the results of run 2");
  await expect(mostSteps).toHaveText("5");
});

test("results appear as they come beside the paper's, and Stop keeps them", async ({ app, page }) => {
  await (await app.open()).click("Lab");
  await page.getByLabel("Preset").selectOption("Experiment 1");
  await app.click("Run");
  await expect(page.locator(".results")).toContainText(/[1-9]\d* \(paper: 500 of 500\)/);
  await app.click("Stop");
  await expect(page.locator(".setup")).toContainText(/[1-9]\d* of 500 instances \(stopped\)/);
});

test("a seed gives the same policy here as from the command", async ({ app }) => {
  await (await app.open()).click("New", "Random policy…");
  for (const [label, value] of [
    ["Steps", "8..12"],
    ["Authorized %", "30..60"],
    ["Seed", "7"],
  ])
    await app.dialog.getByLabel(label, { exact: true }).fill(value);
  await app.click("Generate");
  await expect(app.title).toHaveValue("Random policy 7");
  expect(await app.savedPolicy()).toEqual(JSON.parse(fixture("seed-7.json")));
});
