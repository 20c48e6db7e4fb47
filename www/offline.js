// The service worker. Each release has a cache of its own, filled whole before it is used.
// scripts/build fills in the next two lines; until then nothing is cached.
const BUILD = "dev";
const FILES = /** @type {string[]} */ ([]);

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const prefix = `wsp-explorer ${worker.registration.scope} `;

async function install() {
  const cache = await caches.open(prefix + BUILD);
  await cache.addAll(FILES.map((file) => new Request(file, { cache: "no-cache" })));
  await worker.skipWaiting();
}

// The release before this one stays, since a tab that is still open may yet ask for its workers.
async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + BUILD);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function answer(request) {
  const address = new URL(request.url);
  const isPage = request.mode === "navigate" && [worker.registration.scope, `${worker.registration.scope}index.html`].includes(address.origin + address.pathname);
  const wanted = isPage ? "./" : request;
  const own = await caches.match(wanted, { cacheName: prefix + BUILD, ignoreVary: true });
  return own ?? (await caches.match(wanted, { ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  if (FILES.length > 0 && event.request.method === "GET") event.respondWith(answer(event.request));
});
