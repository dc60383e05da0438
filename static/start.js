// Starts the page, or says why it cannot. It is a file of its own because the content security policy
// allows no inline script, and no module because a browser refuses those in a page opened from disk.
// The addresses of this build's bindings and module are in the page's preload links. If the site is one
// file, that has this script and those two in it.

const MORE_MEMORY = "Close other tabs and reload the page, or use a device with more memory.";

/** After a panic, whatever else the module tries ends in a trap, which is then no sign of anything. */
let hasPanicked = false;

/**
 * @param {string} selector
 * @returns {string}
 */
function address(selector) {
  return /** @type {HTMLLinkElement} */ (document.querySelector(selector)).href;
}

/**
 * Reads a copy of the download as it comes, and says how far it has got.
 * @param {Response} response
 * @returns {Promise<void>}
 */
async function showProgress(response) {
  const [bar, status] = [document.querySelector("progress"), document.querySelector(".loading .status")];
  if (bar === null || status === null || response.body === null) return;
  const total = Number(bar.dataset.bytes) || Number(response.headers.get("content-length"));
  const reader = response.body.getReader();
  for (let loaded = 0, part = await reader.read(); !part.done; part = await reader.read()) {
    loaded += part.value.length;
    if (total > 0) bar.value = loaded / total;
    status.textContent = total > 0 ? `Loading… ${Math.floor(100 * bar.value)}%` : "Loading…";
  }
}

/**
 * @returns {Promise<Response>} the module, which the browser compiles while it is still coming
 */
async function fetchModule() {
  const response = await fetch(address("link[rel=preload][as=fetch]"));
  if (!response.ok) throw new Error(`${response.url} answers ${response.status}`);
  // A broken download also fails the start, which reports it.
  showProgress(response.clone()).catch(() => {});
  return response;
}

/**
 * @param {string} name
 * @param {string} type
 * @returns {Blob | null} a file that is part of the page
 */
function inlined(name, type) {
  const text = document.querySelector(`script[data-file="${name}"]`)?.textContent;
  if (!text) return null;
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return new Blob([bytes], { type });
}

/** Only the released site has a manifest. In a frame or without service workers, it just needs the network. */
async function keepForOffline() {
  if (self === top && document.querySelector("link[rel=manifest]") !== null) {
    await navigator.serviceWorker.register("service-worker.js", { updateViaCache: "none" });
  }
}

/**
 * Until there is a panic, only a failed allocation leads to the instruction `unreachable`.
 * @param {unknown} error
 * @returns {boolean}
 */
function isAboutMemory(error) {
  if (hasPanicked) return false;
  if (error instanceof WebAssembly.RuntimeError) return /unreachable/i.test(error.message);
  return error instanceof RangeError && /memory|allocation/i.test(error.message);
}

/**
 * Says why the page's module can draw nothing more.
 * @param {string} text
 * @returns {HTMLElement} the notice
 */
function reportStop(text) {
  document.querySelector("body > .notice")?.remove();
  const notice = Object.assign(document.createElement("p"), { className: "notice error", textContent: text });
  notice.setAttribute("role", "alert");
  document.body.prepend(notice);
  return notice;
}

/**
 * @param {unknown} error
 */
function reportMemory(error) {
  if (isAboutMemory(error)) reportStop(`The browser refused the page more memory, so it has stopped. Your drafts are kept. ${MORE_MEMORY}`);
}

/** The module keeps the work right after this. What is typed from now on would be lost, so nothing can be. */
function reportPanic() {
  hasPanicked = true;
  const notice = reportStop("DPOP Explorer has stopped on a fault of ours, and not of yours. Your work is kept, and a reload brings it back.");
  notice.append(Object.assign(document.createElement("button"), { textContent: "Reload", onclick: () => location.reload() }));
  // Each of these makes the browser send events, which the module must not get before it has kept the work.
  setTimeout(() => {
    document.querySelectorAll("dialog").forEach((dialog) => dialog.close());
    document.getElementById("page")?.setAttribute("inert", "");
  });
}

/** Adds a link to the whole page, and its address for a frame that may open no tab. */
function offerTab() {
  const href = location.href.replace(/^([^?#]*)[^#]*/, "$1");
  const link = Object.assign(document.createElement("a"), { href, target: "_blank", rel: "noopener", textContent: "Open in a tab ↗" });
  const box = Object.assign(document.createElement("input"), { type: "text", readOnly: true, value: href, onfocus: () => box.select() });
  box.setAttribute("aria-label", "Link for a new tab");
  document.querySelector(".loading")?.append(link, box);
}

/**
 * @returns {Promise<string | null>} what the user can do, if the page has not started
 */
async function startPage() {
  const [ownBindings, ownModule] = [inlined("bindings.js", "text/javascript"), inlined("module.wasm", "application/wasm")];
  if (location.protocol === "file:" && ownModule === null) {
    return "It must come from a web server, and not straight from disk. Use the single file dpop-explorer.html, or in this folder run “python3 -m http.server --bind 127.0.0.1”, and open http://127.0.0.1:8000/.";
  }
  if (typeof WebAssembly === "undefined") {
    return "It needs WebAssembly, which this browser lacks or has turned off. Turn it on, or use a current Firefox or Chrome.";
  }
  addEventListener("dpop-panic", reportPanic);
  addEventListener("error", (event) => reportMemory(event.error));
  addEventListener("unhandledrejection", (event) => reportMemory(event.reason));
  try {
    /** @type {[{ default: (source: { module_or_path: Response }) => Promise<unknown> }, Response]} */
    const [bindings, module] = await Promise.all([
      import(ownBindings === null ? address("link[rel=modulepreload]") : URL.createObjectURL(ownBindings)),
      ownModule === null ? fetchModule() : new Response(ownModule),
    ]);
    await bindings.default({ module_or_path: module });
    keepForOffline().catch(() => {});
    return null;
  } catch (error) {
    if (hasPanicked) return `That is a fault of ours. (${error})`;
    if (isAboutMemory(error)) return `The browser refused it the memory. ${MORE_MEMORY}`;
    // Without an origin, the page may read its own files only if the host allows that to anyone.
    if (self.origin === "null" && ownModule === null) {
      offerTab();
      return "This frame's sandbox lacks “allow-same-origin”. Open it in a tab, or paste the link below into a new one.";
    }
    return `Check the connection and reload the page. If that does not help, use a current Firefox or Chrome. (${error})`;
  }
}

/**
 * @param {string | null} advice
 */
function reportFailure(advice) {
  const status = document.querySelector(".loading .status");
  if (advice === null || status === null) return;
  document.querySelector(".loading progress")?.remove();
  status.setAttribute("role", "alert");
  status.textContent = `DPOP Explorer cannot start. ${advice}`;
}

/**
 * Shows the single file's manual in place of the page. At a `blob:` address of its own, the manual
 * could not be bookmarked, and Chromium would refuse its links.
 * @param {Blob} manual
 */
async function showManual(manual) {
  const parsed = new DOMParser().parseFromString(await manual.text(), "text/html");
  document.documentElement.replaceWith(parsed.documentElement);
  // The browser has looked for the heading before that was there.
  document.getElementById(location.hash.slice(1))?.scrollIntoView();
}

const wantedManual = location.search === "?manual" ? inlined("manual.html", "text/html") : null;
if (wantedManual === null) {
  startPage().then(reportFailure);
} else {
  showManual(wantedManual);
}
