// A plain file server, which knows nothing of Vitrine.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** Serves `root` under `folder`, with `extra` files by name. Anything unknown, wasm too, is text/plain. */
export async function serveFiles(
  root: string,
  folder: string,
  extra: Record<string, string | (() => string | undefined)> = {},
  { gzip = false, cors = false, caches = false } = {},
) {
  // Compressed once, as a real server would have done beforehand.
  const compressed: Record<string, Buffer> = {};
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url ?? "", "http://127.0.0.1").pathname);
    const name = path.startsWith(folder) ? path.slice(folder.length) || "index.html" : "absent";
    const given = extra[name];
    Promise.resolve((typeof given === "function" ? given() : given) ?? readFile(join(root, name))).then(
      (body) => {
        response.setHeader("content-type", TYPES[extname(name)] ?? "text/plain");
        if (cors) response.setHeader("access-control-allow-origin", "*");
        // As docs/hosting.md advises.
        if (caches) response.setHeader("cache-control", /-[0-9a-f]{8,}/.test(name) ? "max-age=31536000" : "no-cache");
        if (gzip) response.setHeader("content-encoding", "gzip");
        response.end(gzip ? (compressed[name] ??= gzipSync(body)) : body);
      },
      () => response.writeHead(404).end(),
    );
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${encodeURI(folder)}`;
  const stop = () => {
    server.closeAllConnections();
    server.close();
  };
  return { url, stop };
}
