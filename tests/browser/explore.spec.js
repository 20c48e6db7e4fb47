// Stepping through a search.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { expect, test } from "./app.js";
import { deadEnd, example, hopeless, large, link } from "./policies.js";

test("the keys step, jump and play from the first load", async ({ app }) => {
  await app.open();
  await app.press("ArrowRight", 6);
  await app.isAt(7, 19);
  await expect(app.story).toContainText("only Main plant and Machine shop can take them");
  await expect(app.story).toContainText("backtracks to Harden gears");
  await expect(app.story).toHaveAttribute("aria-live", "polite");
  await expect(app.page.locator(".checks li")).toHaveText([/C.*passed/, /A.*passed/, /M.*failed/]);
  await expect(app.page.locator(".code [aria-current]")).toHaveText([/M {2}if no matching/, "backtrack"]);
  await expect(app.page.locator(".grid .cell.lit[aria-checked=true]")).toHaveCount(6);
  await app.press("ArrowLeft");
  await app.isAt(6, 19);
  await expect(app.page.locator(".checks li")).toHaveText([/failed/, /not run/, /not run/]);
  await app.press("End");
  await app.isAt(19, 19);
  await app.press("Home");
  await app.page.getByLabel("Speed").selectOption("Fastest");
  await app.click("Next");
  await app.press("Space");
  await app.isAt(19, 19);
  await expect(app.button("Play")).toBeVisible();
  await app.click("PB");
  await app.isAt(1, 63);
});

test("by check, a node reveals C, then A, then M", async ({ app }) => {
  await app.open(link(deadEnd(0), { node: 5 }));
  await app.settled();
  await app.page.getByLabel("Stride").selectOption("By check");
  for (const states of [
    [/passed/, /not yet/, /not yet/],
    [/passed/, /passed/, /not yet/],
    [/passed/, /passed/, /failed/],
  ]) {
    await app.click("Next");
    await expect(app.page.locator(".checks li")).toHaveText(states);
  }
  await app.click("Back");
  await expect(app.page.locator(".checks li").last()).toContainText("not yet");
});

test("failures, the timeline and the nodes are all ways to move", async ({ app }) => {
  await (await app.open()).settled();
  await app.click("Next failure");
  await app.isAt(2, 19);
  await app.click(/next M failure/);
  await app.isAt(7, 19);
  await app.page.locator(".surface [data-hit=n3]").click();
  await app.isAt(4, 19);
  await app.click("More", "Skip this subtree");
  await app.isAt(8, 19);
  await app.click(/next A failure/);
  await expect(app.story).toContainText("No resource may do");
  const { x, y, width } = await app.page.getByLabel("Timeline").boundingBox();
  await app.page.mouse.move(x + 5, y + 10);
  await app.page.mouse.down();
  await app.page.mouse.move(x + width / 2, y + 10, { steps: 4 });
  await app.page.mouse.up();
  await app.isAt(10, 19);
});

test("a finished subtree folds into its size and opens on a click", async ({ app }) => {
  await (await app.open()).settled();
  await app.press("End");
  const inside = app.page.locator(".surface [data-hit=n6]");
  await expect(inside).toHaveCount(0);
  await app.click("Unfold 3 nodes below node 4");
  await inside.click();
  await app.isAt(7, 19);
});

test("the tree pans, zooms, fits and follows", async ({ app }) => {
  await (await app.open(link(large(), { node: 150 }))).settled();
  const current = app.page.locator(".surface .current");
  const before = await app.currentBox();
  await app.click("Zoom in");
  await expect.poll(async () => (await app.currentBox()).width / before.width).toBeCloseTo(1.25, 1);
  const { x, y } = await app.page.locator(".surface").boundingBox();
  await app.page.mouse.move(x + 20, y + 20);
  await app.page.mouse.down();
  await app.page.mouse.move(x + 20, y + 500, { steps: 3 });
  await app.page.mouse.up();
  await app.page.mouse.move(x + 20, y + 20);
  await app.page.mouse.wheel(0, -1000);
  await expect(current).toHaveCount(0);
  await app.click("Next");
  await expect(current).toBeInViewport();
  await app.click("Follow", "Go to end");
  await expect(current).toHaveCount(0);
  await app.click("Fit");
  await expect(app.page.locator(".surface [data-hit]")).toHaveCount(0);
  await expect(app.page.locator(".surface text").first()).toBeInViewport();
});

test("a code that takes over a resource shows its augmenting path", async ({ app }) => {
  await (await app.open()).example("News story");
  await expect(app.page.locator(".augmenting")).toHaveAttribute("d", "");
  await app.press("End");
  await expect(app.story).toContainText("Code 4 takes over Senior editor, code 1 moves to Staff writer");
  expect((await app.page.locator(".augmenting").getAttribute("d")).match(/M/g)).toHaveLength(7);
});

test("a long search streams, stops, resumes, and ends at the recording limit", async ({ app, page }) => {
  // Holds back all but the first nodes, so that the test does not race the worker.
  await page.addInitScript(() => {
    const listen = Worker.prototype.addEventListener;
    window.holding = true;
    let batches = 0;
    Worker.prototype.addEventListener = function (type, listener, options) {
      const held = ({ data }) =>
        window.holding && (data?.Partial?.[1].Nodes ? ++batches > 1 : data?.Last?.[1].SearchEnded);
      listen.call(this, type, (event) => held(event) || listener(event), options);
    };
  });
  await app.open(link(deadEnd(6), { algorithm: "pb" }));
  await expect(app.verdict).toContainText("Satisfiable");
  await app.press("ArrowRight", 3);
  await app.isAt(4, "1,024 so far");
  await app.click("Stop");
  await app.isAt(4, "1,024 (stopped)");
  await page.evaluate(() => (window.holding = false));
  await app.click("Resume");
  await app.isAt(4, "10,000,000 (recording limit)");
  await app.press("End");
  await expect(page.locator(".ending")).toContainText("this search has more. The fast engine found that a plan exists");
  const overview = page.locator(".overview");
  const { width, height } = await overview.boundingBox();
  await overview.click({ position: { x: width / 2, y: height - 2 } });
  await expect(app.counter).toHaveText(/^Node [45],\d{3},\d{3} of/);
  expect(await page.locator("*").count()).toBeLessThan(2500);
});

test("another step order gives another tree", async ({ app }) => {
  await (await app.open()).settled();
  await app.click("More", "Step order…", "Input order");
  await expect(app.page.locator(".reason h2")).toHaveText("Try code 1 for Design");
  await app.dialog.getByText("Inspect", { exact: true }).dragTo(app.dialog.getByText("Design", { exact: true }));
  await expect(app.page.locator(".reason h2")).toHaveText("Try code 1 for Inspect");
  await app.click("Move Design earlier");
  await expect(app.page.locator(".reason h2")).toHaveText("Try code 1 for Design");
  await app.click("The paper's", "Close");
  await app.isAt(1, 19);
});

test("the search goes on from pattern to pattern until there are no more", async ({ app }) => {
  await (await app.open()).example("Exam marking");
  await app.press("End");
  for (const heading of [
    "✓ Plan found",
    "✓ Plan found (pattern 2)",
    "✓ Plan found (pattern 3)",
    "✓ Plan found (pattern 4)",
  ]) {
    await expect(app.page.locator(".ending h3")).toHaveText(heading);
    await app.click("Next pattern");
  }
  await expect(app.page.locator(".ending")).toContainText("No more patterns. The search found 4 in all.");
});

test("a picture that was stepped to equals one drawn afresh", async ({ app, page }) => {
  // Tree nodes are reused in any order, and attributes are set in any order.
  const pictures = () =>
    page.evaluate(() => {
      const describe = (node) =>
        [
          node.nodeName,
          node.nodeValue,
          ...[...(node.attributes ?? [])].map(({ name, value }) => `${name}=${value}`).sort(),
          `(${[...node.childNodes].map(describe).sort()})`,
        ].join(" ");
      return [...document.querySelectorAll(".tree svg, .matching svg, .exclusions svg")].map(describe);
    });
  await (await app.open(link(example("gearbox")))).settled();
  await app.press("ArrowRight", 15);
  await app.isAt(16, 19);
  const stepped = await pictures();
  expect(stepped).toHaveLength(3);
  await app.click("Lab", "Explore");
  await expect.poll(pictures).toEqual(stepped);
});

test("Compare keeps the path of a wide tree in view", async ({ app, page }) => {
  await app.open(link(large(), { screen: "compare" }));
  await expect(page.locator(".tree")).toContainText("plan");
  // Seven rows are on screen, and each shows the siblings beside the path.
  expect(await page.locator(".tree circle").count()).toBeGreaterThan(30);
});

test("Compare sets 63 against 19 and shows what PB searched in vain", async ({ app }) => {
  await (await app.open()).click("Compare");
  await expect(app.page.locator(".figures h2")).toHaveText("PB visits 63 nodes, MPB 19");
  await expect(app.button("Unfold 23 nodes that PB searched in vain")).toBeVisible();
  const wasted = await app.page.locator(".surface text", { hasText: "in vain" }).allTextContents();
  expect(wasted.reduce((sum, label) => sum + parseInt(label), 0)).toBe(44);
  expect((await app.rows(".figures table"))[0]).toEqual(["Nodes", "63", "19"]);
  await expect(app.page.getByRole("group", { name: /Cuts by height/ })).toBeVisible();
});

test("Compare marks the figures of a run that was cut off", async ({ app, page }) => {
  await app.open(link(hopeless(), { screen: "compare" }));
  await expect(page.locator(".figures table")).toBeVisible();
  const rows = await app.rows(".figures table");
  const counts = rows.slice(0, 7).flatMap((row) => row.slice(1));
  expect(counts).toEqual(Array(14).fill(expect.stringMatching(/^≥\s[\d,]+$/)));
  expect(rows[7][2]).toMatch(/ so far$/);
  expect(rows[8]).toEqual(["Result", "cut off", "cut off"]);
});

test("in an embed, the keys work after a click on Next", async ({ app, page }, info) => {
  const address = app.site.url + link(example("gearbox"));
  const frameCode = `<iframe src="${address}&amp;embed" width="1000" height="720"></iframe>`;
  writeFileSync(info.outputPath("course.html"), frameCode);
  await page.goto(pathToFileURL(info.outputPath("course.html")).href);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator(".counter")).toHaveText("Node 1 of 19");
  await frame.getByRole("button", { name: "Next", exact: true }).click();
  await app.press("ArrowRight");
  await app.press("PageDown");
  await expect(frame.locator(".counter")).toHaveText("Node 4 of 19");
});
