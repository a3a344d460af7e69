// A worker that reads a spreadsheet, an export or a config.php. src/browser/readers.rs gives it
// the file and how to read it, or the text.

importScripts(`load.js${location.search}`);

/** @type {Promise<Record<string, (input: Uint8Array | string, wish?: string) => unknown>>} */
const readers = loadPart("vitrine-reader-worker");

onmessage = async (/** @type {MessageEvent<[Blob, string] | string>} */ { data }) => {
  try {
    const { table, config } = await readers;
    const read = typeof data === "string" ? config(data) : table(new Uint8Array(await data[0].arrayBuffer()), data[1]);
    postMessage({ read });
  } catch (error) {
    const otherwise = "It could not be read. It may be damaged or too large, or have been moved: save it again.";
    postMessage({ error: typeof error === "string" ? error : otherwise });
  }
};
