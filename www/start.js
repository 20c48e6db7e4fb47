// Starts the page. Trunk puts the names of its hashed files on this script's element.
const { js = "", wasm = "" } = Array.from(document.scripts).find((script) => script.dataset.wasm)?.dataset ?? {};

try {
  const { default: start } = await import(new URL(js, document.baseURI).href);
  await start({ module_or_path: new URL(wasm, document.baseURI) });
} catch (error) {
  const loading = document.getElementById("loading");
  if (loading) loading.textContent = `WSP Explorer could not be loaded (${error}). Reload the page to try again.`;
}

// Without a service worker the page still works, only not offline.
navigator.serviceWorker?.register("offline.js", { updateViaCache: "none" }).catch(() => {});
