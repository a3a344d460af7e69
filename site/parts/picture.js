// A worker that makes the file of a photo. It is given [picture, request as JSON], as src/browser/pictures.rs sends it.
// crates/picture does the work, except for reducing what a browser decodes by itself.

/** @typedef {Uint8Array<ArrayBuffer> | [number, number]} Piece */
/** @typedef {[extension: string, width: number, height: number, pieces: Piece[]]} Prepared */
/** @typedef {(length: number, read: (start: number, end: number) => ArrayBuffer, request: string) => Prepared | undefined} Prepare */

importScripts(`load.js${location.search}`);

const JPEG_QUALITY = 0.92;

/** @type {Promise<Prepare>} */
const loading = loadPart("vitrine-picture-worker").then((part) => part.prepare);

/**
 * @param {Prepare} prepare
 * @param {Blob} file
 * @param {string} request
 */
function run(prepare, file, request) {
  const reader = new FileReaderSync();
  return prepare(file.size, (start, end) => reader.readAsArrayBuffer(file.slice(start, end)), request);
}

/**
 * The picture as an upright JPEG in sRGB, with its longer side at most `limit`.
 * @param {Blob} file
 * @param {number} limit
 */
async function reduce(file, limit) {
  const bitmap = await createImageBitmap(file);
  const scale = Math.min(1, limit / Math.max(bitmap.width, bitmap.height));
  const [width, height] = [bitmap.width, bitmap.height].map((side) => Math.max(1, Math.round(side * scale)));
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext("2d");
  if (!context) throw new Error("no canvas");
  // JPEG has no transparency, which would otherwise turn black.
  context.fillStyle = "white";
  context.fillRect(0, 0, width, height);
  context.imageSmoothingQuality = "high";
  context.drawImage(bitmap, 0, 0, width, height);
  bitmap.close();
  return canvas.convertToBlob({ type: "image/jpeg", quality: JPEG_QUALITY });
}

/**
 * @param {Blob} file
 * @param {string} request
 * @returns {Promise<Prepared>}
 */
async function make(file, request) {
  const prepare = await loading;
  const prepared = run(prepare, file, request);
  if (prepared) return prepared;
  const reduced = await reduce(file, JSON.parse(request).limit);
  const again = run(prepare, reduced, request);
  if (!again) throw new Error("still too large");
  // The page has only the first file, so it is given this one's bytes.
  const parts = again[3].map((piece) => (Array.isArray(piece) ? reduced.slice(...piece) : piece));
  return [again[0], again[1], again[2], [new Uint8Array(await new Blob(parts).arrayBuffer())]];
}

onmessage = async (/** @type {MessageEvent<[Blob, string]>} */ { data: [file, request] }) => {
  try {
    const [extension, width, height, pieces] = await make(file, request);
    const transfer = pieces.flatMap((piece) => (Array.isArray(piece) ? [] : [piece.buffer]));
    postMessage({ extension, width, height, pieces }, { transfer });
  } catch (error) {
    const otherwise = "This browser could not read the picture. It may be damaged or too large: use another copy.";
    postMessage({ error: typeof error === "string" ? error : otherwise });
  }
};
