// A teacher's homeworks: keeping them, listing the class, and printing.
import { App, expect, test } from "./app.js";
import { fixture } from "./policies.js";

const classLink = (app) => app.page.getByRole("textbox", { name: "Link for the class" });
const students = (app) => app.page.getByRole("textbox", { name: /^Student numbers/ });
const setHomework = (app) => app.click("New", "Homework for a class…");
const HOMEWORK = "#homework=1&seed=4711&steps=5&must=c.m.rematch&mode=predict";

test("a handed-in link leads to the key of its own homework", async ({ app }) => {
  await app.open(`${HOMEWORK}&student=7&answers=P&count=1`);
  await app.click("Leave the homework");
  await setHomework(app);
  expect(new URL(await classLink(app).inputValue()).hash).toBe(HOMEWORK);
});

test("homeworks are kept, each with its class", async ({ app, page, context, site }) => {
  await setHomework(await app.open());
  await students(app).fill("101\n102");
  const first = await classLink(app).inputValue();
  await app.click("Copy link for the class");
  await page.getByLabel("Size").selectOption({ index: 3 });
  await page.getByLabel("Size").selectOption({ index: 2 });
  await app.click("New homework");
  const last = await classLink(app).inputValue();

  const later = await new App(await context.newPage(), site).open();
  await setHomework(later);
  await expect(classLink(later)).toHaveValue(last);
  const kept = later.page.getByRole("combobox", { name: "Your homeworks" });
  await expect(kept.locator("option")).toHaveCount(3);
  await kept.selectOption({ index: 2 });
  await expect(classLink(later)).toHaveValue(first);
  await expect(students(later)).toHaveValue("101\n102");
  await later.page.reload();
  await expect(classLink(later)).toHaveValue(first);
});

test("a pasted column is a student on each line", async ({ app, page }) => {
  await setHomework(await app.open());
  await students(app).fill("");
  await app.paste("2024001\r\n2024002\r\n2024003\r\n");
  await expect(page.locator(".setting")).toContainText("3 students: 2024001, 2024002 and 2024003");
  await app.click("Blank worksheets");
  await expect(page.locator(".paper")).toHaveCount(3);
});

test("an unfinished link shows its review, and the student can go on", async ({ app, page }) => {
  await app.open(`${HOMEWORK}&student=7&answers=C&count=1`);
  await expect(page.locator(".review")).toContainText("Not finished");
  await expect(page.getByRole("list", { name: "Mistakes" })).toContainText("you said C fails");
  await app.click("Passes");
  await expect(page.locator(".review")).toBeHidden();
});

test("“No plan exists” before any search is a mistake, even where it is true", async ({ app, page }) => {
  await app.open("#homework=1&seed=1&steps=4&must=x&mode=hand&student=7&answers=&count=0");
  await app.click("No plan exists");
  await expect(page.getByRole("list", { name: "Mistakes" })).toContainText("before your search had shown it");
  await expect(page.locator(".review")).not.toContainText("Right");
});

for (const [size, steps] of [
  [0, 4],
  [4, 8],
]) {
  test(`worksheets and keys of ${steps} steps print on a page each`, async ({ app, page }) => {
    await setHomework(await app.open());
    await page.getByLabel("Homework number").fill("4711");
    await page.getByLabel("Size").selectOption({ index: size });
    await students(app).fill("1..12");
    for (const paper of ["Blank worksheets", "The key"]) {
      await app.click(paper);
      await expect(page.locator(".paper")).toHaveCount(12);
      for (const format of ["A4", "Letter"]) {
        const margin = { top: "0.4in", right: "0.4in", bottom: "0.4in", left: "0.4in" };
        const pdf = (await page.pdf({ format, margin })).toString("latin1");
        expect(pdf.match(/\/Type \/Page\b/g), `${paper} on ${format}`).toHaveLength(12);
      }
      await app.click("Back");
    }
  });
}

test("homeworks that an earlier release stored still open", async ({ app, page }) => {
  const stored = JSON.parse(fixture("homework-storage.json", 2));
  await page.addInitScript((entries) => Object.assign(localStorage, entries), stored);
  await setHomework(await app.open());
  expect(new URL(await classLink(app).inputValue()).hash).toBe(HOMEWORK);
  await expect(students(app)).toHaveValue("101\n102");
});

test("a student who has closed the tab goes on with their answers", async ({ app, context, site }) => {
  await (await app.open(HOMEWORK)).page.getByLabel("Your student number").fill("7");
  await app.click("Start", "Passes");
  const later = await new App(await context.newPage(), site).open(HOMEWORK);
  await later.page.getByLabel("Your student number").fill("7");
  await later.click("Go on with my answers");
  await expect(later.page.locator(".review")).toContainText("You predicted 1 of 1 node right");
});

test("a student sees the rules at 1024 by 768, and the link to hand in on a phone", async ({ app, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await app.open("#homework=1&seed=1&steps=6&must=x&mode=hand&student=7&answers=&count=0");
  for (const part of [".ticks", ".read-only .checklist"]) await expect(page.locator(part)).toBeInViewport({ ratio: 1 });
  await page.setViewportSize({ width: 375, height: 667 });
  await app.click("Give up");
  await expect(page.getByRole("textbox", { name: "Link to hand in" })).toBeVisible();
  await expect(page.locator(".review h2")).toBeInViewport();
});
