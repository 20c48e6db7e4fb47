// Starts the page. Trunk puts the names of its hashed files on this script's element.
const { js = "", wasm = "" } = Array.from(document.scripts).find((script) => script.dataset.wasm)?.dataset ?? {};
const PATIENCE = 15_000;

/** @param {string} text */
function say(text) {
  const loading = document.getElementById("loading");
  if (loading) loading.textContent = text;
}

const slow = setTimeout(
  say,
  PATIENCE,
  "WSP Explorer is still downloading. If the connection was lost, reload the page.",
);
try {
  const { default: start } = await import(new URL(js, document.baseURI).href);
  await start({ module_or_path: new URL(wasm, document.baseURI) });
} catch (error) {
  say(`WSP Explorer could not be loaded (${error}). Reload the page to try again.`);
}
clearTimeout(slow);

// Without a service worker the page still works, only not offline.
navigator.serviceWorker?.register("offline.js", { updateViaCache: "none" }).catch(() => {});
