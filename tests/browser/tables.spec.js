// Reading tables through the preview, and saving a workbook.
import { readFileSync } from "node:fs";

import { expect, test } from "./app.js";
import { example, fixture, link } from "./policies.js";

const PROCUREMENT = readFileSync(new URL("../fixtures/tables/procurement.xlsx", import.meta.url));

test("a clean workbook takes one click", async ({ app }) => {
  await (await app.open()).pick("procurement.xlsx", PROCUREMENT);
  await expect(app.dialog).toContainText("14 steps, 25 resources, 7 roles, 17 rules and 2 routes");
  await app.click("Import");
  expect(await app.savedPolicy()).toEqual({ ...example("procurement"), title: "procurement.xlsx" });
});

test("several files are read together, and a question is answered in the preview", async ({ app }) => {
  await (
    await app.open()
  ).drop({
    "rights.csv": "role,Order,Check,Pay\nBuyer,x,x,\nCashier,,,x\n",
    "people.csv": "user,role\nNorth,Buyer\nSouth,Cashier\n",
    "rules.csv": "Step A,Step B,Type\nOrder,Pay,Different people\nOrder,Check,Mitigated\n",
  });
  await expect(app.dialog.locator(".asking")).toContainText("What kind of rule is “Mitigated”?");
  await expect(app.dialog.locator(".asked")).toHaveText("Mitigated");
  await expect(app.button("Import")).toBeDisabled();
  await app.dialog.getByLabel("Meaning of Mitigated").selectOption("exclusion");
  await expect(app.dialog).toContainText("2 roles and 2 rules");
  await app.click("Undo the last choice", "no rule");
  await expect(app.dialog).toContainText("2 roles and 1 rule");
  await app.click("Import");
  expect((await app.savedPolicy()).constraints).toEqual([{ type: "exclusion", steps: ["Order", "Pay"] }]);
});

test("a table in an unknown language is read with a few choices", async ({ app }) => {
  await (await app.open()).paste("Ngaio\tMahi\tWhakaae\nRaki\tTono\tāe\nRaki\tUtu\tkāo\nTonga\tUtu\tāe\n");
  await app.dialog.getByLabel("What column A holds").selectOption("Resource");
  await app.dialog.getByLabel("What column C holds").selectOption("Yes: the row counts");
  await app.dialog.getByLabel("Meaning of āe").selectOption("yes");
  await app.dialog.getByLabel("Meaning of kāo").selectOption("no");
  await app.click("Import");
  expect((await app.savedPolicy()).authorizations).toEqual({ Tono: ["Raki"], Utu: ["Tonga"] });
});

test("a pasted grid can be swapped, and pasted pairs join it", async ({ app }) => {
  await (await app.open()).paste("\tNorth\tSouth\tWest\nFirst\tx\tx\t\nLast\t\tx\tx\n");
  await expect(app.dialog).toContainText("3 steps, 2 resources");
  await app.click("Swap steps and resources");
  await expect(app.dialog).toContainText("2 steps, 3 resources");
  await expect(app.title).toHaveValue("Gearbox order");
  await app.click("Import");
  await expect(app.cell("West", "Last")).toBeChecked();
  await app.paste("First\tLast\n");
  await app.click("Add to the policy");
  await expect(app.button("First and Last need different resources")).toBeVisible();
  await app.click("Undo");
  expect((await app.savedPolicy()).constraints).toEqual([]);
});

test("a saved workbook, and the template, open as the policies they were", async ({ app }) => {
  const policy = JSON.parse(fixture("policy.json", 2));
  await app.open(link(policy));
  const workbook = await app.download("Export", "Policy as a workbook (xlsx)");
  await app.pick("template.xlsx", await app.download("New", "Download a workbook to fill in"));
  await app.click("Import");
  expect(await app.savedPolicy()).toEqual(example("procurement"));
  await app.pick("mine.xlsx", workbook);
  await app.click("Import");
  expect(await app.savedPolicy()).toEqual(policy);
});

test.describe(() => {
  test.use({ locale: "ko-KR" });

  test("the browser's language settles the code page of a short file", async ({ app }) => {
    await (
      await app.open()
    ).pick(
      "short.csv",
      Buffer.concat([Buffer.from("user,"), Buffer.from("bdc2c0ce", "hex"), Buffer.from("\nNorth,x\n")]),
    );
    await expect(app.dialog.locator(".header")).toContainText("승인");
  });
});

test("a Casbin policy's caveats are beside the verdict, also after a reload", async ({ app, page }) => {
  await (
    await app.open()
  ).drop({
    "policy.csv": "p, clerk, order, pay, allow # for now\np, temp, order, pay, deny\ng, North, clerk\ng, South, temp\n",
  });
  await app.click("a comment, to be left out", "Import");
  await expect(page.locator("header .caveat-mark")).toBeVisible();
  await page.reload();
  await page.locator("header .caveat-mark").click();
  await expect(page.locator(".caveats")).toContainText("3 simplifications of the Casbin policy");
  await expect(page.locator(".caveats li")).toHaveText([/comments/, /deny wins/, /“temp” is denied “order pay”/]);
  await expect(app.button("Diagram")).toHaveCount(0);
});
