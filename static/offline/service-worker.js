// Keeps one whole build of the site, for visits without a network. With one, the page comes from the
// server as ever, so an update shows at once. The page names each of its scripts by a hash, which is why
// no visit can get parts of two builds.

/**
 * `cargo xtask build` fills these in: what the page loads, the manual's files, and the one name that changes with any of them.
 * @type {{ files: string[], manual: string[], start: string }}
 */
const BUILD = { files: [], manual: [], start: "" };
/** How long a network may be silent before the copy is used. */
const PATIENCE = 3000;
/** After such a silence, copies are used at once for so long. Otherwise each lesson in turn would wait again. */
const DISTRUST = 30_000;
let distrustedUntil = 0;

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const FOLDER = worker.registration.scope;
// All sites of an origin share its caches. The space keeps ours apart from those of a copy in a subfolder.
const PREFIX = `dpop-explorer ${FOLDER} `;
const CACHE = PREFIX + BUILD.start;
const [PAGE, LESSONS] = [`${FOLDER}index.html`, `${FOLDER}lessons/`];

/**
 * @param {string} address
 * @param {RequestCache} cache
 * @returns {Promise<Response>} without any mark of a redirect, which a navigation would refuse
 */
async function download(address, cache) {
  const response = await fetch(address, { cache });
  if (!response.ok) throw new Error(`${address} answers ${response.status}`);
  return new Response(await response.blob(), { headers: response.headers });
}

/** A host may add lessons at any time. One that is listed and missing is left out. */
async function keepLessons() {
  const [cache, index] = [await caches.open(CACHE), await download(`${LESSONS}index.txt`, "no-cache")];
  // In UTF-16, names have zeros between their letters, and two bytes that are no UTF-8 before them.
  const lines = (await index.clone().text()).replaceAll("\0", "").replace(/^\ufffd+/, "").split("\n");
  const names = lines.map((line) => line.trim()).filter((line) => line && !line.startsWith("#"));
  const addresses = names.map((name) => LESSONS + encodeURIComponent(name));
  await Promise.allSettled(addresses.map(async (address) => cache.put(address, await download(address, "no-cache"))));
  await cache.put(`${LESSONS}index.txt`, index);
}

/** If anything fails, as on a host that is half updated, the browser keeps the old worker and tries again later. */
async function install() {
  /** @type {(name: string) => Promise<[string, Response]>} */
  const get = async (name) => [FOLDER + name, await download(FOLDER + name, name.endsWith(".wasm") ? "default" : "no-cache")];
  const files = await Promise.all([...BUILD.files, ...BUILD.manual].map(get));
  const page = await download(PAGE, "no-cache");
  if (!(await page.clone().text()).includes(BUILD.start)) throw new Error("the page is of another build");
  const cache = await caches.open(CACHE);
  await Promise.all(files.map(([address, response]) => cache.put(address, response)));
  await cache.put(PAGE, page);
  await keepLessons().catch(() => {});
  await worker.skipWaiting();
}

/** @returns {Promise<string[]>} the names of our caches, that of this build first */
async function ownCaches() {
  return [CACHE, ...(await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE)];
}

/**
 * A tab of an older build still starts workers from its files, so those stay until a visit is the only one.
 * @param {string} visitor the id of a page of this build
 */
async function dropOlderBuilds(visitor) {
  await worker.clients.get(visitor);
  const isAlone = (await worker.clients.matchAll({ type: "window" })).every((tab) => tab.id === visitor);
  if (!isAlone || worker.registration.installing !== null || worker.registration.waiting !== null) return;
  await Promise.all((await ownCaches()).slice(1).map((name) => caches.delete(name)));
}

/**
 * @param {string} address
 * @returns {Promise<Response | undefined>}
 */
async function kept(address) {
  for (const cacheName of await ownCaches()) {
    const response = await caches.match(address, { cacheName, ignoreVary: true });
    if (response !== undefined) return response;
  }
  return undefined;
}

/**
 * The server's answer, unless it fails or is slow and there is a copy.
 * @param {Promise<Response>} answer
 * @param {string} address
 * @returns {Promise<Response>}
 */
async function preferring(answer, address) {
  const good = answer.then((response) => (response.status < 500 ? response : undefined)).catch(() => undefined);
  // Any answer shows that the network is back.
  void good.then((response) => response && (distrustedUntil = 0));
  const isDistrusted = Date.now() < distrustedUntil;
  /** @type {Promise<"silence">} */
  const silence = new Promise((resolve) => setTimeout(resolve, isDistrusted ? 0 : PATIENCE, "silence"));
  const first = await Promise.race([good, silence]);
  if (first instanceof Response) return first;
  if (first === "silence" && !isDistrusted) distrustedUntil = Date.now() + DISTRUST;
  return (await kept(address)) ?? answer;
}

/**
 * @param {FetchEvent} event
 * @returns {Promise<Response>} the server's page. It fails if that is of a new build whose module has not arrived there.
 */
async function fetchPage(event) {
  const response = await fetch(event.request, { cache: "no-cache" });
  const text = response.ok ? await response.clone().text() : "";
  const module = /dpop-web-\w+_bg\.wasm/.exec(text)?.[0];
  if (text.includes(BUILD.start)) {
    event.waitUntil(Promise.allSettled([keepLessons(), dropOlderBuilds(event.resultingClientId)]));
  } else if (module !== undefined && (await fetch(FOLDER + module, { method: "HEAD" })).status === 404) {
    throw new Error("the host is half updated");
  }
  return response;
}

/**
 * @param {string} name an address within the site's folder
 * @returns {string | undefined} the file of the manual that it stands for. Some hosts leave `.html` out of addresses.
 */
function manualFile(name) {
  const path = name.split("?")[0];
  return BUILD.manual.find((file) => [path, `${path}.html`, `${path}index.html`].includes(file));
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const address = request.url.split("#")[0];
  const name = address.slice(FOLDER.length);
  if (request.method !== "GET" || !address.startsWith(FOLDER)) return;
  const ofManual = manualFile(name);
  if (/^(index\.html)?(\?|$)/.test(name)) {
    event.respondWith(preferring(request.mode === "navigate" ? fetchPage(event) : fetch(request), PAGE));
  } else if (/^lessons\/[^/]+$/.test(name)) {
    event.respondWith(preferring(fetch(request), address));
  } else if (ofManual !== undefined) {
    event.respondWith(preferring(fetch(request, { cache: "no-cache" }), FOLDER + ofManual));
  } else if (BUILD.files.includes(name) || /^((start|worker)\.js\?)?dpop-web-[^/]+$/.test(name)) {
    event.respondWith(kept(address).then((copy) => copy ?? fetch(request)));
  }
});
