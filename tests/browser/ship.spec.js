// The site as it is handed over.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { App, expect, test } from "./app.js";
import { DIST, ROOT } from "./server.js";

let scratch;
test.beforeEach(() => (scratch = mkdtempSync(join(tmpdir(), "wsp-"))));
test.afterEach(() => rmSync(scratch, { recursive: true }));

const cached = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

test("the archive runs outside the checkout under a sub-path", async ({ app, site }) => {
  const archive = execFileSync(join(ROOT, "scripts/package"), [scratch], { encoding: "utf8", stdio: "pipe" }).trim();
  execFileSync("tar", ["-xzf", archive, "-C", scratch]);
  site.folder = join(scratch, "wsp-explorer");
  await (await app.open()).isAt(1, 19);
});

const HTML = { "content-type": "text/html" };

const OUTAGES = {
  "is down": (site) => site.close(),
  "never answers": (site) => (site.instead = () => {}),
  "has an error": (site) => (site.instead = (_, response) => response.writeHead(503, HTML).end("<h1>Back soon</h1>")),
  "is too busy": (site) => (site.instead = (_, response) => response.writeHead(429, HTML).end("<h1>Slow down</h1>")),
  "has no files": (site) => (site.refuse = /./),
};
for (const [outage, begin] of Object.entries(OUTAGES)) {
  test(`after one visit the site works while its server ${outage}, reading files included`, async ({
    app,
    page,
    site,
  }) => {
    await app.open();
    await cached(page);
    begin(site);
    // The second load shows that the first has left the cache in place.
    await page.reload();
    await page.reload();
    await app.isAt(1, 19);
    await app.pick("pair.txt", "#Steps: 2\n#Users: 2\nSeparation-of-duty s1 s2\n");
    await app.isAt(1, 3);
  });
}

const OTHER_PAGE = '<script src="start.js"></script><h1>Another site</h1>';

/** A site that has a script of the same name as one of the app's. `front` answers at the app's address. */
const anotherSite = (front) => (request, response) => {
  if (request.url.endsWith("/")) return front(response);
  if (request.url.endsWith("start.js"))
    return response.writeHead(200, { "content-type": "text/javascript" }).end('document.title = "Its own script"');
  response.writeHead(200, HTML).end(OTHER_PAGE);
};
const TAKEOVERS = {
  "its front page": { path: "", front: (response) => response.writeHead(200, HTML).end(OTHER_PAGE) },
  "a redirect": { path: "", front: (response) => response.writeHead(302, { location: "login" }).end() },
  "its page for a wrong address": { path: "", front: (response) => response.writeHead(404, HTML).end(OTHER_PAGE) },
  "an inner page": { path: "about", front: (response) => response.writeHead(200, HTML).end(OTHER_PAGE) },
};

test.describe("another site on the app's port", () => {
  test.use({ expectedErrors: /404|MIME type/ });

  for (const [what, { path, front }] of Object.entries(TAKEOVERS)) {
    test(`shows ${what}, and only the saved policies stay behind`, async ({ app, page, site }) => {
      await (await app.open()).title.fill("Mine");
      await cached(page);
      await page.evaluate(() => caches.open("not ours"));
      site.instead = anotherSite(front);
      await page.goto(site.url + path);
      await expect(page.getByRole("heading")).toHaveText("Another site");
      await expect(page).toHaveTitle("Its own script");
      expect(await page.evaluate(() => caches.keys())).toEqual(["not ours"]);
      expect(await page.evaluate(() => navigator.serviceWorker.getRegistrations())).toEqual([]);

      site.instead = null;
      await app.open();
      await expect(app.title).toHaveValue("Mine");
      await cached(page);
      site.close();
      await page.reload();
      await expect(app.title).toHaveValue("Mine");
    });
  }
});

/** A copy of the site that differs from it as a new release would: in its build and its hashed names. */
function anotherRelease() {
  cpSync(DIST, scratch, { recursive: true });
  const build = readFileSync(join(DIST, "offline.js"), "utf8").match(/BUILD = "(\d+)"/)[1];
  const next = build.replace(/\d/g, (digit) => (Number(digit) + 1) % 10);
  for (const name of readdirSync(scratch)) {
    const content = readFileSync(join(scratch, name), "latin1");
    const renamed = name.endsWith(".wasm") ? content : content.replaceAll("app-", "new-");
    writeFileSync(join(scratch, name), renamed.replaceAll(build, next), "latin1");
    renameSync(join(scratch, name), join(scratch, name.replace("app-", "new-")));
  }
  return [build, next];
}

test("a new release replaces the cached one, and no page meets a worker of the other", async ({
  app,
  page,
  context,
  site,
}) => {
  await (await app.open()).settled();
  await cached(page);
  const [old, next] = anotherRelease();
  site.folder = scratch;
  await page.evaluate(async () => {
    const replaced = new Promise((resolve) => navigator.serviceWorker.addEventListener("controllerchange", resolve));
    await (await navigator.serviceWorker.getRegistration()).update();
    await replaced;
  });
  const fresh = await new App(await context.newPage(), site).open();
  for (const [tab, build] of [
    [fresh, next],
    [app, old],
  ]) {
    await tab.pick("pair.txt", "#Steps: 2\n#Users: 2\n");
    await tab.isAt(1, 2);
    expect(tab.page.workers().map((worker) => new URL(worker.url()).searchParams.get("build"))).toEqual([build, build]);
  }
});

test.describe(() => {
  test.use({ serviceWorkers: "block", expectedErrors: /Content Security Policy/ });

  test("the first step needs at most 1.3 MB gzipped", async ({ app, site }) => {
    await (await app.open()).click("Next");
    await app.isAt(2, 19);
    const sizes = [...new Set(site.served)].map((name) => gzipSync(readFileSync(join(DIST, name))).length);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(1_300_000);
  });

  test("the Content-Security-Policy names no other origin and blocks inline scripts", async ({ app, page }) => {
    await app.open();
    const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
    const sources = policy.split(";").flatMap((directive) => directive.trim().split(" ").slice(1));
    expect(new Set(sources)).toEqual(new Set(["'self'", "'wasm-unsafe-eval'", "blob:", "'none'"]));
    expect(
      await page.evaluate(
        () =>
          document.body.append(Object.assign(document.createElement("script"), { text: "window.ran = true" })) ??
          window.ran,
      ),
    ).toBeUndefined();
  });
});
