// The service worker. Each release has a cache of its own, filled whole before it is used.
// scripts/build fills in the next two lines; until then nothing is cached.
const BUILD = "dev";
const FILES = /** @type {string[]} */ ([]);

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
const prefix = `wsp-explorer ${scope} `;
/** In the index.html of every release. */
const PAGE_MARK = "wsp-explorer-page";
/** How long a page load waits for the server before it goes on from the cache, in milliseconds. */
const PATIENCE = 1500;

async function ownCaches() {
  return (await caches.keys()).filter((name) => name.startsWith(prefix));
}

async function install() {
  const cache = await caches.open(prefix + BUILD);
  await cache.addAll(FILES.map((file) => new Request(file, { cache: "no-cache" })));
  await worker.skipWaiting();
}

// The release before this one stays, since a tab that is still open may yet ask for its workers.
async function activate() {
  const older = (await ownCaches()).filter((name) => name !== prefix + BUILD);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** Whether another site answers at the app's address. A server that is down or in trouble is not one. */
async function isTakenOver() {
  try {
    // "reload" also takes the app's page out of the HTTP cache.
    const response = await fetch(scope, { cache: "reload", redirect: "manual" });
    if (response.type === "opaqueredirect") return true;
    if (response.status >= 500 || [408, 429].includes(response.status)) return false;
    const page = await response.text();
    return page !== "" && !page.includes(PAGE_MARK);
  } catch {
    return false;
  }
}

/** Leaves the address to a site that has taken it over, and says whether it did. Saved policies stay. */
async function stepAsideIfTakenOver() {
  if (!(await isTakenOver())) return false;
  for (const name of await ownCaches()) await caches.delete(name);
  await worker.registration.unregister();
  return true;
}

/** @param {Request} request */
async function answer(request) {
  const address = new URL(request.url);
  const isPage =
    request.mode === "navigate" && [scope, `${scope}index.html`].includes(address.origin + address.pathname);
  const wanted = isPage ? "./" : request;
  for (const cacheName of [prefix + BUILD, ...(await ownCaches())]) {
    const cached = await caches.match(wanted, { cacheName, ignoreVary: true });
    if (cached) return cached;
  }
  return fetch(request);
}

/** @param {FetchEvent} event */
async function answerPageLoad(event) {
  const steppedAside = stepAsideIfTakenOver();
  // An answer that comes too late for this load still counts for the next.
  event.waitUntil(steppedAside);
  const tooLate = new Promise((resolve) => setTimeout(resolve, PATIENCE, false));
  if (await Promise.race([steppedAside, tooLate])) return fetch(event.request, { cache: "reload" });
  return answer(event.request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  if (FILES.length === 0 || event.request.method !== "GET") return;
  event.respondWith(event.request.mode === "navigate" ? answerPageLoad(event) : answer(event.request));
});
