// Starts the worker. The page sends its own compiled WebAssembly module and the address of its
// own bindings, so the two always come from the same build, whatever a cache holds.

/**
 * @param {MessageEvent<[string, WebAssembly.Module]>} event
 * @returns {Promise<void>}
 */
async function start({ data: [bindings, module] }) {
  self.onmessage = null;
  try {
    /** @type {{ default: (source: { module_or_path: WebAssembly.Module }) => Promise<unknown> }} */
    const { default: init } = await import(bindings);
    // This runs Rust's `main`, which takes over the messages and tells the page that it is ready.
    await init({ module_or_path: module });
  } catch (error) {
    self.reportError(error);
  }
}

/**
 * Loads the module for other programs' formats. Only text passes to and from it, so it need not be
 * of the same build. Its two files must be, so the module is always checked with the server.
 * @returns {Promise<unknown>}
 */
async function loadConverter() {
  // A failed import is remembered, so each try has an address of its own.
  const bindings = new URL(`dpop-converter.js?${Date.now()}`, import.meta.url);
  /** @type {{ default: (source: { module_or_path: Promise<Response> }) => Promise<unknown> }} */
  const converter = await import(bindings.href);
  await converter.default({ module_or_path: fetch(new URL("dpop-converter_bg.wasm", bindings), { cache: "no-cache" }) });
  return converter;
}

Object.assign(self, { loadConverter });
self.onmessage = start;
