// The browser benchmark of docs/benchmarks.md. scripts/bench builds what it needs. Arguments name
// the parts to run, as at the end of this file.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { chromium } from "@playwright/test";

import { deadEnd, large, link, mendedProcurement } from "./policies.js";
import { DIST, LAUNCH, ROOT, serve } from "./server.js";
import { throttled } from "./throttle.js";

const SAMPLES = 400;
// Milliseconds from one move to the next: back to back, and as a held key repeats.
const PERIODS = [0, 33];
const wsp = (...args) => execFileSync(join(ROOT, "target/release/wsp"), args, { encoding: "utf8", maxBuffer: 1 << 28 });
const site = await serve(DIST);
const browser = await chromium.launch(LAUNCH);

async function open(fragment, prepare = () => {}) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  await page.addInitScript(prepare);
  await page.goto(site.url + fragment);
  return page;
}

const finished = (page) =>
  page.locator(".counter", { hasText: /^Node [1-9][\d,]* of [\d,]+( \(rec.*)?$/ }).waitFor({ timeout: 120_000 });
const nodeCount = async (page) => Number(await page.getByLabel("Timeline").getAttribute("max"));

/** The median and the 95th percentile, in milliseconds, from the event to the end of layout. */
function percentiles(page, kind, period) {
  return page.evaluate(
    async ([move, samples, apart]) => {
      const slider = document.querySelector(".timeline input");
      const seek = (share) => {
        slider.value = 1 + Math.floor(share * (slider.max - 20));
        slider.dispatchEvent(new Event("input", { bubbles: true }));
      };
      let start = 0;
      const idle = () =>
        new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, start + apart - performance.now())));
      const times = [];
      for (let sample = 0; sample < samples; sample++) {
        const place = (sample * 0.618034) % 1;
        if (move === "step" && sample % 10 === 0) {
          start = performance.now();
          seek(place);
        }
        await idle();
        const counter = document.querySelector(".counter");
        const redrawn = new Promise((resolve) => {
          const observer = new MutationObserver(() => resolve(observer.disconnect()));
          observer.observe(counter, { subtree: true, characterData: true, childList: true });
        });
        start = performance.now();
        if (move === "seek") seek(0.01 + 0.99 * place);
        else document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
        await redrawn;
        document.body.getBoundingClientRect();
        times.push(performance.now() - start);
      }
      times.sort((a, b) => a - b);
      return { median: times[samples / 2], high: times[Math.floor(0.95 * samples)] };
    },
    [kind, SAMPLES, period],
  );
}

/** The first random policy of 30 steps on which PB visits from `nodes` to twice as many. */
function policyWith(nodes, model) {
  const rows = wsp("lab", ...model, "--algorithms", "pb", "--count", "1500", "--time-limit", "0.3")
    .split("\n")
    .map((line) => line.split(","));
  return nodes.map((least) => {
    const [seed] = rows.find((row) => row[7] !== "unknown" && row[9] >= least && row[9] < 2 * least);
    return JSON.parse(wsp("generate", ...model, "--seed", seed));
  });
}

async function stepping() {
  const results = [];
  for (const policy of [...policyWith([1e3, 1e6], ["--steps", "30", "--authorized", "10..35"]), large()]) {
    const page = await open(link(policy, { algorithm: "pb" }));
    await finished(page);
    console.log(
      `${policy.steps.length} steps × ${policy.resources.length} resources, ${await nodeCount(page)} nodes (median / 95th percentile)`,
    );
    for (const period of PERIODS) {
      const [step, seek] = [await percentiles(page, "step", period), await percentiles(page, "seek", period)];
      const show = ({ median, high }) => `${median.toFixed(1)} / ${high.toFixed(1)} ms`;
      if (period === 0) results.push({ step: step.high, seek: seek.high });
      console.log(`  every ${period} ms: step ${show(step)}, seek ${show(seek)}`);
    }
    await page.close();
  }
  console.log(
    `a million nodes / a thousand, at the 95th percentile back to back: step ${(results[1].step / results[0].step).toFixed(2)}, seek ${(results[1].seek / results[0].seek).toFixed(2)}`,
  );
}

async function streaming() {
  const page = await open(link(deadEnd(6)));
  await finished(page);
  const memory = () =>
    page.evaluate(
      async () =>
        (await (await import(document.querySelector("[data-js]").dataset.js)).default()).memory.buffer.byteLength,
    );
  const before = await memory();
  await page.evaluate(() => {
    window.longTasks = [];
    new PerformanceObserver((list) => window.longTasks.push(...list.getEntries().map((task) => task.duration))).observe(
      { type: "longtask" },
    );
  });
  await page.getByRole("button", { name: "PB", exact: true }).click();
  await page.getByText("recording limit").waitFor({ timeout: 120_000 });
  const [tasks, nodes] = [await page.evaluate(() => window.longTasks), await nodeCount(page)];
  console.log(
    `recording ${nodes} nodes: ${tasks.length} main-thread tasks over 50 ms ${tasks.join(", ")}; ${(((await memory()) - before) / nodes).toFixed(1)} bytes a node`,
  );
  await page.close();
}

/** Times the verdict from request to reply. The stepped search is held back, as it would share the worker. */
function timeVerdicts() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    if (message.Start?.[1].Search) return;
    const start = performance.now();
    let seconds;
    this.addEventListener("message", ({ data }) => {
      if (!message.Start?.[1].Verdict || (data.Partial ?? data.Last)?.[0] !== message.Start[0]) return;
      // A "no plan" comes first, and its confirmation last.
      seconds ??= (performance.now() - start) / 1000;
      if (data.Last) window.verdictSeconds = seconds;
    });
    post.call(this, message);
  };
}

async function workerAgainstNative(folder) {
  const page = await open("", timeVerdicts);
  let [inWorker, native] = [0, 0];
  for (const name of readdirSync(folder).filter((file) => !file.includes("solution"))) {
    await page.waitForFunction(() => window.verdictSeconds);
    await page.evaluate(() => (window.verdictSeconds = 0));
    await page.locator("input[type=file]").setInputFiles(join(folder, name));
    inWorker += await (await page.waitForFunction(() => window.verdictSeconds)).jsonValue();
    await page.waitForTimeout(300);
    try {
      native += JSON.parse(wsp("solve", join(folder, name), "--json")).seconds;
    } catch (unsatisfiable) {
      native += JSON.parse(unsatisfiable.stdout).seconds;
    }
  }
  console.log(
    `hard set: worker ${inWorker.toFixed(2)} s, native ${native.toFixed(2)} s, ratio ${(inWorker / native).toFixed(2)}`,
  );
  await page.close();
}

/** Times each audit from the request to the reply that holds every finding. */
function timeAudits() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    const start = performance.now();
    if (message.Start?.[1].Audit)
      this.addEventListener(
        "message",
        ({ data }) => data.Last?.[0] === message.Start[0] && (window.auditSeconds = (performance.now() - start) / 1000),
      );
    post.call(this, message);
  };
}

async function audited(policy) {
  const page = await open(link(policy, { screen: "diagnose" }), timeAudits);
  const seconds = await (await page.waitForFunction(() => window.auditSeconds, null, { timeout: 60_000 })).jsonValue();
  await page.getByRole("button", { name: "Stop", exact: true }).waitFor({ state: "detached" });
  const isWhole = (await page.locator(".toolbar .progress").textContent()) === "";
  await page.close();
  return { seconds, isWhole };
}

/** `folder` holds the policies that the native section `audit` has written. */
async function audits(folder) {
  console.log(`audit of the mended procurement policy: ${JSON.stringify(await audited(mendedProcurement()))}`);
  const files = existsSync(folder) ? readdirSync(folder) : [];
  for (const family of new Set(files.map((name) => name.replace(/-\d+-x\d+\.json$/, "")))) {
    const runs = { 1: [], 10: [] };
    for (const name of files) {
      const copies = name.match(`^${family}-\\d+-x(\\d+)`)?.[1];
      if (copies) runs[copies].push(await audited(JSON.parse(readFileSync(join(folder, name), "utf8"))));
    }
    const total = (copies) => runs[copies].reduce((sum, run) => sum + run.seconds, 0);
    const slowest = Math.max(...runs[1].map((run) => run.seconds));
    const whole = runs[1].filter((run) => run.isWhole).length;
    console.log(
      `audit, ${family}: ${whole} of ${runs[1].length} complete, slowest ${slowest.toFixed(2)} s; ten times the people cost ${(total(10) / total(1)).toFixed(1)}×`,
    );
  }
}

/** A first visit over 10 Mbit/s with 40 ms to the server and back, which compresses as hosts do. */
async function firstScreen() {
  const slow = await serve(DIST);
  slow.gzipped = {};
  const line = await throttled(slow.url, 10e6 / 8, 40);
  const times = [];
  for (let visit = 0; visit < 6; visit++) {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
    await page.goto(line.url, { waitUntil: "commit" });
    const when = async (selector) =>
      (await page.waitForFunction((css) => document.querySelector(css) && performance.now(), selector)).jsonValue();
    times.push([await when(".statement"), await when(".surface .current")]);
    await page.close();
  }
  // The first visit has waited for the compressing.
  const median = (index) =>
    times
      .slice(1)
      .map((pair) => pair[index] / 1000)
      .sort((a, b) => a - b)[2]
      .toFixed(2);
  console.log(`at 10 Mbit/s: the first screen after ${median(0)} s, with its tree after ${median(1)} s`);
  line.close();
  slow.close();
}

await finished(await open(""));
const firstLoad = [...new Set(site.served)].reduce(
  (sum, name) => sum + gzipSync(readFileSync(join(DIST, name))).length,
  0,
);
console.log(
  `\n## browser (Chromium ${browser.version()})\nbefore the first step: ${Math.round(firstLoad / 1000)} KB gzipped`,
);
const wants = (part) => process.argv.length === 2 || process.argv.includes(part);
if (wants("load")) await firstScreen();
if (wants("steps")) await stepping();
if (wants("stream")) await streaming();
if (wants("audits")) await audits(join(ROOT, "target/audit"));
if (wants("worker") && process.env.WSP_CORPUS)
  await workerAgainstNative(join(process.env.WSP_CORPUS, "course/4-constraint-hard"));
await browser.close();
site.close();
