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

self.onmessage = start;
