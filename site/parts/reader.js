// A worker that reads a spreadsheet, an export or a config.php, or writes a workbook. src/browser/readers.rs gives it
// the name of one of its functions, a file or a text, and how to read that.

importScripts(`load.js${location.search}`);

/** @type {Promise<Record<string, (input: Uint8Array | string, wish?: string) => unknown>>} */
const readers = loadPart("vitrine-reader-worker");

onmessage = async (/** @type {MessageEvent<[string, Blob | string, string]>} */ { data: [name, input, wish] }) => {
  try {
    const read = (await readers)[name](
      typeof input === "string" ? input : new Uint8Array(await input.arrayBuffer()),
      wish,
    );
    postMessage({ read });
  } catch (error) {
    const otherwise = "It could not be read. It may be damaged or too large, or have been moved: save it again.";
    postMessage({ error: typeof error === "string" ? error : otherwise });
  }
};
