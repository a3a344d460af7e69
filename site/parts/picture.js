// A worker that makes the file of a photo. It is given [picture, request as JSON], as src/browser/pictures.rs sends it.
// crates/picture does the work, except for reducing what a browser decodes by itself.

/** @typedef {Uint8Array<ArrayBuffer> | [number, number]} Piece */
/** @typedef {[extension: string, width: number, height: number, pieces: Piece[]]} Prepared */
/** @typedef {(start: number, end: number) => ArrayBuffer} Read */
/** @typedef {new (length: number, read: Read, request: string) => { step(): Prepared | null | undefined, free(): void }} Preparation */

importScripts(`load.js${location.search}`);

const JPEG_QUALITY = 0.92;

/** @type {Promise<Preparation>} */
const loading = loadPart("vitrine-picture-worker").then((part) => part.Preparation);

/**
 * Gives null if the browser must reduce the picture first.
 * @param {Blob} file
 * @param {string} request
 */
async function prepare(file, request) {
  const reader = new FileReaderSync();
  /** @type {Read} */
  const read = (start, end) => reader.readAsArrayBuffer(file.slice(start, end));
  const work = new (await loading)(file.size, read, request);
  let prepared;
  // What has been read is freed only between two tasks.
  while ((prepared = work.step()) === undefined) await new Promise((done) => setTimeout(done));
  work.free();
  return prepared;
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
  const prepared = await prepare(file, request);
  if (prepared) return prepared;
  const reduced = await reduce(file, JSON.parse(request).limit);
  const again = await prepare(reduced, request);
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
