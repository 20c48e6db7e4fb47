// The fixtures that every test uses, and the actions that many share.
import { readFileSync } from "node:fs";

import { test as base, expect } from "@playwright/test";

import { DIST, serve } from "./server.js";

export { expect };

export class App {
  constructor(page, site) {
    Object.assign(this, { page, site });
    this.counter = page.locator(".counter");
    this.story = page.locator(".story");
    this.verdict = page.locator(".verdict");
    this.dialog = page.getByRole("dialog");
    this.title = page.getByLabel("Title", { exact: true });
  }

  async open(fragment = "") {
    await this.page.goto(this.site.url + fragment);
    await expect(this.page.locator("#loading")).toHaveCount(0);
    return this;
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  async click(...names) {
    for (const name of names) await this.button(name).first().click();
  }

  async press(key, times = 1) {
    for (let done = 0; done < times; done++) await this.page.keyboard.press(key);
  }

  async example(title) {
    await this.click("Examples", new RegExp(`^${title}`));
    // An example with roles or a diagram opens on another screen.
    await this.click("Explore");
    await expect(this.title).toHaveValue(title);
    await this.settled();
  }

  async settled() {
    await expect(this.counter).toHaveText(/^Node [1-9][\d,]* of [\d,]+$/);
  }

  async isAt(node, total) {
    await expect(this.counter).toHaveText(`Node ${node} of ${total}`);
  }

  cell(resource, step) {
    const named = (name) => this.page.getByRole("checkbox", { name, exact: true });
    return named(`${resource} may do ${step}`).or(named(`${resource} may do ${step}, and does in this plan`));
  }

  graphStep(name) {
    return this.page.locator(".exclusions").getByRole("button", { name, exact: true });
  }

  /** The current node's box, found and measured at once, since a redraw may replace its element. */
  async currentBox() {
    const box = await this.page.waitForFunction(() =>
      document.querySelector(".surface .current")?.getBoundingClientRect().toJSON(),
    );
    return box.jsonValue();
  }

  /** The text of each cell of a table's body, row by row. */
  rows(selector) {
    return this.page
      .locator(selector)
      .first()
      .locator("tbody tr")
      .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
  }

  async download(...names) {
    const started = this.page.waitForEvent("download");
    await this.click(...names);
    return readFileSync(await (await started).path());
  }

  async savedPolicy() {
    return JSON.parse(await this.download("Export", "Save the policy (JSON)"));
  }

  pick(name, content) {
    return this.page
      .locator("input[type=file]")
      .last()
      .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  }

  async paste(text) {
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.press("ControlOrMeta+V");
  }

  /** Drops files, given as an object from each name to its text or its bytes. */
  async drop(files) {
    const dataTransfer = await this.page.evaluateHandle((entries) => {
      const transfer = new DataTransfer();
      for (const [name, content] of entries)
        transfer.items.add(new File([Array.isArray(content) ? Uint8Array.from(content) : content], name));
      return transfer;
    }, Object.entries(files));
    await this.page.dispatchEvent("main", "drop", { dataTransfer });
  }
}

export const test = base.extend({
  // A test of a failure names here the console errors that it causes on purpose.
  expectedErrors: [null, { option: true }],

  // eslint-disable-next-line no-empty-pattern -- Playwright requires this parameter to be a pattern.
  site: async ({}, use) => {
    const site = await serve(DIST);
    await use(site);
    site.close();
  },

  // Any console error, script dialog or request to another host fails the test.
  app: async ({ context, page, site, expectedErrors }, use) => {
    const problems = [];
    context.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    context.on("weberror", (event) => problems.push(event.error().message));
    context.on(
      "dialog",
      (dialog) => problems.push(`a script opened a dialog: ${dialog.message()}`) && dialog.dismiss(),
    );
    context.on(
      "request",
      (request) =>
        /^(blob:)?http:\/\/127\.0\.0\.1:|^file:/.test(request.url()) || problems.push(`request to ${request.url()}`),
    );
    await use(new App(page, site));
    expect(problems.filter((problem) => !expectedErrors?.test(problem))).toEqual([]);
  },
});
