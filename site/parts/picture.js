// A worker that makes the file of a photo. It is given [picture, request as JSON], as src/browser/pictures.rs sends it.
// Given a small picture alone, it makes its sketch.
// crates/picture does the work, except for decoding what a browser decodes by itself.

/** @typedef {Uint8Array<ArrayBuffer> | [number, number]} Piece */
/** @typedef {[extension: string, width: number, height: number, pieces: Piece[], fingerprint: string]} Prepared */
/** @typedef {(start: number, end: number) => ArrayBuffer} Read */
/** @typedef {new (length: number, read: Read, request: string) => { step(): Prepared | null | undefined, free(): void }} Preparation */
/** @typedef {new (width: number, height: number, request: string) => { push(rows: Uint8Array): void, finish(): Prepared }} Reduction */

importScripts(`load.js${location.search}`);

/** Safari refuses a canvas of over 16 million pixels, so a picture is read through one of about this many. */
const PIXELS_IN_A_STRIP = 1 << 20;

/** @typedef {{ Preparation: Preparation, Reduction: Reduction, sketch: (width: number, height: number, rgba: Uint8Array) => unknown }} Program */
const loading = /** @type {Promise<Program>} */ (/** @type {unknown} */ (loadPart("vitrine-picture-worker")));

/**
 * Gives null if the browser must decode the picture.
 * @param {Blob} file
 * @param {string} request
 */
async function prepare(file, request) {
  const reader = new FileReaderSync();
  /** @type {Read} */
  const read = (start, end) => reader.readAsArrayBuffer(file.slice(start, end));
  const work = new (await loading).Preparation(file.size, read, request);
  let prepared;
  // What has been read is freed only between two tasks.
  while ((prepared = work.step()) === undefined) await new Promise((done) => setTimeout(done));
  work.free();
  return prepared;
}

/**
 * The browser decodes the picture, upright and in sRGB, and crates/picture reduces it.
 * @param {Blob} file
 * @param {string} request
 * @param {number} turn Degrees clockwise: 0, 90, 180 or 270.
 */
async function reduce(file, request, turn = 0) {
  const bitmap = await createImageBitmap(file);
  try {
    const [width, height] = turn % 180 ? [bitmap.height, bitmap.width] : [bitmap.width, bitmap.height];
    const rows = Math.ceil(PIXELS_IN_A_STRIP / width);
    const context = new OffscreenCanvas(width, rows).getContext("2d", { willReadFrequently: true });
    if (!context) throw new Error("no canvas");
    const reduction = new (await loading).Reduction(width, height, request);
    // JPEG has no transparency, which would otherwise turn black.
    context.fillStyle = "white";
    for (let top = 0; top < height; top += rows) {
      context.fillRect(0, 0, width, rows);
      context.translate(width / 2, height / 2 - top);
      context.rotate((turn * Math.PI) / 180);
      context.drawImage(bitmap, -bitmap.width / 2, -bitmap.height / 2);
      context.resetTransform();
      const { data } = context.getImageData(0, 0, width, Math.min(rows, height - top));
      // A canvas that is wider than the browser allows stays empty, with no error.
      if (data[3] !== 255) throw new Error("nothing was drawn");
      reduction.push(new Uint8Array(data.buffer));
    }
    return reduction.finish();
  } finally {
    bitmap.close();
  }
}

/**
 * @param {Blob} file
 * @param {string} request
 */
async function make(file, request) {
  const { turn } = /** @type {{ turn?: number }} */ (JSON.parse(request));
  const prepared = await prepare(file, request);
  if (prepared && !turn) return prepared;
  // A browser cannot decode a TIFF, so it is given what has been made of it.
  const pieces = prepared?.[3].map((piece) => (Array.isArray(piece) ? file.slice(...piece) : piece));
  return reduce(pieces ? new Blob(pieces) : file, request, turn);
}

/** @param {Blob} file */
async function sketch(file) {
  const bitmap = await createImageBitmap(file);
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("no canvas");
  context.fillStyle = "white";
  context.fillRect(0, 0, width, height);
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return (await loading).sketch(width, height, new Uint8Array(context.getImageData(0, 0, width, height).data.buffer));
}

onmessage = async (/** @type {MessageEvent<[Blob, string?]>} */ { data: [file, request] }) => {
  try {
    if (request === undefined) return postMessage({ sketch: await sketch(file) });
    const [extension, width, height, pieces, fingerprint] = await make(file, request);
    const transfer = pieces.flatMap((piece) => (Array.isArray(piece) ? [] : [piece.buffer]));
    postMessage({ extension, width, height, pieces, fingerprint }, { transfer });
  } catch (error) {
    const otherwise = "This browser could not read the picture. It may be damaged or too large: use another copy.";
    postMessage({ error: typeof error === "string" ? error : otherwise });
  }
};
