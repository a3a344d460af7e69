// Loads the wasm program of a worker in this folder. The worker's own query names the release.

/**
 * It tells the page whether that worked, and the page sends no task before it has.
 * @param {string} name
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- the workers that import this call it
async function loadPart(name) {
  try {
    importScripts(`${name}.js${location.search}`);
    // Read as bytes, because streaming fails on servers that give .wasm the wrong media type.
    const reply = await fetch(`${name}_bg.wasm${location.search}`);
    await wasm_bindgen({ module_or_path: await reply.arrayBuffer() });
    postMessage(true);
    return wasm_bindgen;
  } catch (error) {
    postMessage(false);
    throw error;
  }
}
