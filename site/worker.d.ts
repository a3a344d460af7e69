// What a worker has and a page lacks, for the scripts in parts/.

declare function importScripts(url: string): void;

declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

/** The bindings of whichever program the worker has loaded: its start, and its functions by name. */
declare const wasm_bindgen: ((options: { module_or_path: ArrayBuffer }) => Promise<unknown>) & Record<string, never>;
/** From site/parts/load.js. */
declare function loadPart(name: string): Promise<typeof wasm_bindgen>;
