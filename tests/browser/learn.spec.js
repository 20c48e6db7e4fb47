// The lesson, a search by hand, and homework.
import { App, expect, test } from "./app.js";
import { example, large, link } from "./policies.js";

const tryCode = (app, code, step) => app.click(new RegExp(`^Try code ${code} for ${step}`));
const give = (app, code, resource) => app.click(`Give code ${code} to ${resource}`);

/** From the gearbox's first two steps to its plan. */
async function finishGearbox(app) {
  await tryCode(app, 3, "Harden gears");
  await give(app, 3, "Heat shop");
  await tryCode(app, 1, "Grind gears");
  await tryCode(app, 4, "Inspect");
  await give(app, 4, "Test lab");
  await tryCode(app, 5, "Design");
  await give(app, 5, "Design office");
}

test("each task of the lesson can be done by hand", async ({ app, page }) => {
  const tasks = [
    async () => {
      await app.click("Give Assemble to Main plant", "Give Cut gears to Main plant");
      await expect(page.locator(".checklist .lit")).toHaveText(/Cut gears and Assemble/);
      const plan = {
        Design: "Design office",
        "Cut gears": "Machine shop",
        "Harden gears": "Heat shop",
        "Grind gears": "Main plant",
        Inspect: "Test lab",
      };
      for (const [step, shop] of Object.entries(plan)) await app.click(`Give ${step} to ${shop}`);
    },
    () => app.click(...Array(11).fill("Add a step")),
    async () => {
      await app.click("Desks Z, X, Z");
      await expect(page.locator(".count")).toHaveText("6 of 27 ways have become 1 pattern");
      await app.click("Desks X, X, X", "Desks X, X, Y", "Desks X, Y, Y", "Desks X, Y, Z");
    },
    async () => {
      await tryCode(app, 3, "First marking");
      await expect(app.story).toHaveText("That code passes. Try another.");
      await tryCode(app, 1, "First marking");
    },
    () => tryCode(app, 1, "Administer"),
    async () => {
      for (const [code, resource] of [
        [4, "Senior editor"],
        [1, "Staff writer"],
        [2, "Researcher"],
        [3, "Freelancer"],
      ])
        await give(app, code, resource);
      await expect(page.locator(".augmenting")).toBeVisible();
    },
    () => app.click("No matching exists"),
    async () => {
      await app.click("Backtrack");
      await finishGearbox(app);
    },
    () => app.click(/^Unfold 17 nodes/),
    () => app.click("Software release", "Exam marking"),
  ];
  await (await app.open()).click("Learn it in 15 minutes");
  for (const task of tasks) {
    await expect(page.locator(".task")).toContainText("Your turn.");
    await task();
    await expect(page.locator(".task.done")).toBeVisible();
    await app.click(task === tasks.at(-1) ? "Do it yourself" : "Next chapter");
  }
  await expect(page.locator(".node-heading")).toHaveText("You do the search");
});

test("the lesson works with a clicker, keeps its place, and each chapter has a link", async ({ app, page }) => {
  const title = page.locator(".lesson h2");
  await app.open("#learn=c");
  await app.press("PageDown");
  await expect(page.locator(".task.done")).toBeVisible();
  await app.press("PageDown");
  await expect(title).toContainText("Check A");
  await expect(page).toHaveURL(/#learn=a$/);
  await page.goto("about:blank");
  await (await app.open()).click("Learn");
  await expect(title).toContainText("Check A");
  await app.press("PageUp");
  await expect(title).toContainText("Check C");
});

test("a search by hand checks each move, takes click, drag and keys, and ends beside MPB", async ({ app, page }) => {
  await (await app.open()).click("Do it yourself");
  await app.press("1");
  await give(app, 1, "Test lab");
  await expect(app.story).toContainText("Test lab cannot take code 1: it may not do Assemble.");
  await app.button("Give code 1 to Main plant").press("Enter");
  await tryCode(app, 1, "Cut gears");
  await expect(page.locator(".checks .failed")).toContainText("Constraints");
  await tryCode(app, 2, "Cut gears");
  await app
    .button(/^Code 2, which has no resource/)
    .locator("circle")
    .last()
    .dragTo(app.button("Give code 2 to Machine shop"));
  await expect(app.story).toContainText("check M passes");

  await app.click("Hint");
  await expect(app.story).toContainText("Hint: code 1 for Harden gears passes the checks.");
  await tryCode(app, 1, "Harden gears");
  await tryCode(app, 3, "Grind gears");
  await app.click("No matching exists");
  await expect(app.story).toContainText("only Main plant and Machine shop can take them");
  await expect(app.verdict).toHaveCount(0);
  await app.press("b");
  await finishGearbox(app);
  await expect(page.locator(".review")).toContainText("You tried 9 nodes, and MPB needs 19.");
  await expect(page.locator(".review ol li")).toHaveText([/^Test lab cannot take code 1/]);
  await expect(page.locator(".ticks .planned")).toHaveCount(6);
});

test("a search by hand works with no plan, with teams, and on a large policy", async ({ app, page }) => {
  await app.open(link(example("vault"), { mode: "hand" }));
  // The claim is judged once the engine's verdict is in.
  await expect(async () => {
    await app.click("No plan exists");
    await expect(page.locator(".review h2")).toHaveText(/^No plan exists, but/, { timeout: 500 });
  }).toPass();
  await app.open(link(example("payment"), { mode: "hand" }));
  await app.click(/^Try team 1/);
  await expect(page.locator(".checks .failed")).toContainText("Authorization");
  await app.open(link(large(), { mode: "hand" }));
  await expect(page.locator(".read-only h2")).toContainText("100 steps");
  await app.press("1");
  await app.click(/^Give code 1 to/);
  await expect(app.story).toContainText("check M passes");
});

async function setHomework(app, task) {
  await (await app.open()).click("Learn", "Set homework");
  await app.page.getByLabel("Task").selectOption(task);
  return new URL(await app.page.getByRole("textbox", { name: "Link for the class" }).inputValue()).hash;
}

async function startHomework(app, fragment, number) {
  const student = await new App(await app.page.context().newPage(), app.site).open(fragment);
  await student.page.getByLabel("Your student number").fill(number);
  await student.click("Start");
  await expect(student.page.locator("#app h1")).toHaveText(`Homework of student ${number}`);
  return student;
}

async function handIn(student) {
  const address = await student.page.getByRole("textbox", { name: "Link to hand in" }).inputValue();
  return new App(await student.page.context().newPage(), student.site).open(new URL(address).hash);
}

test("predictions go from the teacher's link to a student and back, and agree with the key", async ({ app, page }) => {
  const fragment = await setHomework(app, "Predict each node");
  await page.getByLabel(/^Student numbers/).fill("7..8");
  await app.click("Blank worksheets");
  await expect(page.locator(".paper")).toHaveCount(2);
  expect((await app.rows(".paper .data")).flatMap((row) => row.slice(1)).join("")).toBe("");
  await app.click("Back", "The key");
  await expect(page.locator(".paper h2").first()).toContainText("Key for student 7");
  const results = (await app.rows(".paper .data")).map((row) => row[3]);
  expect(results).toContain("M");
  const policies = await page.locator(".paper .policy-card").allTextContents();
  expect(policies[0]).not.toBe(policies[1]);

  const student = await startHomework(app, fragment, "7");
  for (const [node, result] of results.entries()) {
    await expect(student.counter).toHaveText(`Node ${node + 1}`);
    await student.click(node === 0 ? "Fails A" : result === "pass" ? "Passes" : `Fails ${result}`);
    if (node === 2) await student.page.reload();
    else if (node + 1 < results.length) await student.click("Next");
  }
  const teacher = await handIn(student);
  await expect(teacher.page.locator(".review h2")).toHaveText(
    `You predicted ${results.length - 1} of ${results.length} nodes right`,
  );
  await teacher.click(/^Node 1, .* you said A fails, but it passes$/);
  await expect(teacher.page.locator(".why-not")).toContainText("A passed:");
});

test("the teacher's form keeps its homework, and the browser's Back button returns a student to theirs", async ({
  app,
  page,
}) => {
  const fragment = await setHomework(app, "Predict each node");
  const number = await page.getByLabel("Homework number").inputValue();
  await app.click("Explore", "Learn", "Set homework");
  await expect(page.getByLabel("Homework number")).toHaveValue(number);

  await app.open(fragment);
  await expect(app.button("Start")).toBeVisible();
  await app.click("Learn");
  await page.goBack();
  await expect(app.button("Start")).toBeVisible();

  const student = await startHomework(app, fragment, "7");
  await student.click("Passes", "Leave the homework");
  await student.page.reload();
  await student.page.goBack();
  await expect(student.page.locator(".score")).toContainText("of 1");
});

test("a search by hand goes back to the teacher, who replays it", async ({ app }) => {
  const student = await startHomework(app, await setHomework(app, "Do the search by hand"), "s12");
  await student.click(/^Try code 1/, "No matching exists", "Hint", "Give up");
  const teacher = await handIn(student);
  await expect(teacher.page.locator(".review")).toContainText("You took 1 hint.");
  await expect(teacher.page.locator(".review ol li")).toHaveText([/a matching does exist/]);
  await teacher.click("Go to start", "Next", "Next");
  await expect(teacher.counter).toHaveText("Move 2 of 4");
  await expect(teacher.story).toContainText("a matching does exist");
});

test("a learner's score outlives a click on PB, and no tab gives the verdict away", async ({ app, page }) => {
  await (await app.open(link(example("vault"), { mode: "predict" }))).click("Passes", "PB");
  await expect(page.locator(".question")).toBeVisible();
  await app.click("Back to my 1 answer");
  await expect(page.locator(".score")).toHaveText("Right.Score 1 of 1");
  for (const screen of ["Policy", "Compare", "Diagnose", "Lab"]) {
    await app.click(screen);
    await expect(app.button("Stop practising, and show the verdict")).toBeVisible();
    await expect(page.locator(".verdict, .figures, .repairs")).toHaveCount(0);
  }
  await app.click("Diagnose", "Show it anyway");
  await expect(app.verdict).toContainText("No plan");
  await app.click("Explore", "Predict");
  await expect(page.locator(".score")).toHaveText("Right.Score 1 of 1");
});
