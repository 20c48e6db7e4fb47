// Starts a worker. Trunk does not hash workers' file names, so the build goes in the address:
// that keeps a cached worker of one release from meeting the page of another.
const asked = new URL(import.meta.url).searchParams;
const name = ["auditor", "reader"].find((known) => known === asked.get("name")) ?? "worker";
const query = `?build=${encodeURIComponent(asked.get("build") ?? "")}`;

import(`./${name}.js${query}`)
  .then(({ default: start }) => start({ module_or_path: new URL(`./${name}_bg.wasm${query}`, import.meta.url) }))
  .catch(reportError);
