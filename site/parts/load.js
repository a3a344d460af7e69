// Loads the wasm program of a worker in this folder. The worker's own query names the release.

/**
 * It posts `null` for each piece that arrives, and then whether it has worked. The page sends no task before that.
 * @param {string} name
 * @returns {Promise<typeof wasm_bindgen>}
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- the workers that import this call it
async function loadPart(name) {
  try {
    importScripts(`${name}.js${location.search}`);
    // Read as bytes, because streaming fails on servers that give .wasm the wrong media type.
    const reply = await fetch(`${name}_bg.wasm${location.search}`);
    const progress = new TransformStream({
      transform(piece, rest) {
        postMessage(null);
        rest.enqueue(piece);
      },
    });
    await wasm_bindgen({ module_or_path: await new Response(reply.body?.pipeThrough(progress)).arrayBuffer() });
    postMessage(true);
    return wasm_bindgen;
  } catch {
    postMessage(false);
    // The page ends this worker, and gives it no task.
    return new Promise(() => undefined);
  }
}
