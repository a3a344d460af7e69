// A worker that reads a spreadsheet, an export or a config.php. It is given the file or the text, by src/browser/readers.rs.

importScripts(`load.js${location.search}`);

/** @type {Promise<Record<string, (input: Uint8Array | string) => unknown>>} */
const readers = loadPart("vitrine-reader-worker");

onmessage = async (/** @type {MessageEvent<Blob | string>} */ { data }) => {
  try {
    const { table, config } = await readers;
    postMessage({ read: typeof data === "string" ? config(data) : table(new Uint8Array(await data.arrayBuffer())) });
  } catch (error) {
    const otherwise = "It could not be read. It may be damaged or too large, or have been moved: save it again.";
    postMessage({ error: typeof error === "string" ? error : otherwise });
  }
};
