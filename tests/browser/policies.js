// Policies for the tests and the benchmark.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";

import { ROOT } from "./server.js";

export const fixture = (name, version = 1) => readFileSync(join(ROOT, `tests/fixtures/v${version}`, name), "utf8");
export const example = (name) => JSON.parse(readFileSync(join(ROOT, "www/examples", `${name}.json`), "utf8"));
export const numbered = (stem, count) => Array.from({ length: count }, (_, index) => `${stem} ${index + 1}`);

export function link(policy, view = {}) {
  return `#v1=${deflateSync(`${JSON.stringify(view)}\n${JSON.stringify(policy)}`).toString("base64url")}`;
}

/** The software release with `extra` more free steps. Each makes PB's dead end about 6 times larger. */
export function deadEnd(extra) {
  const policy = example("release");
  for (const step of numbered("Chore", extra)) {
    policy.steps.push(step);
    policy.authorizations[step] = policy.resources;
  }
  return policy;
}

/** The procurement example after its first repair. */
export const mendedProcurement = () => ({
  ...example("procurement"),
  authorizations: { "Reconcile bank statement to ledger": ["Employee 25"] },
});

/** A seeded policy in which each authorization and each exclusion has the given chance. */
export function random(stepCount, resourceCount, authorized, excluded) {
  let state = 1;
  const chance = (share) => (state = (state * 48271) % 2147483647) / 2147483647 < share;
  const [steps, resources] = [numbered("Task", stepCount), numbered("Unit", resourceCount)];
  const pairs = steps.flatMap((a, index) => steps.slice(index + 1).map((b) => [a, b]));
  return {
    version: 1,
    title: `${stepCount} steps, ${resourceCount} resources`,
    steps,
    resources,
    authorizations: Object.fromEntries(steps.map((step) => [step, resources.filter(() => chance(authorized))])),
    constraints: pairs.filter(() => chance(excluded)).map((pair) => ({ type: "exclusion", steps: pair })),
  };
}

export const large = () => random(100, 1000, 0.1, 0.15);
/** A colouring problem that no algorithm here settles in minutes. */
export const hopeless = () => random(125, 15, 1, 0.5);
