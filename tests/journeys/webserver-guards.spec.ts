// The guards of hosting/nginx.conf and hosting/apache.conf, on the real servers, with no browser.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";

import { expect, test } from "@playwright/test";

import { type Hosting, startApache, startNginx, type WebServer } from "../servers/webservers.js";

const REDIRECTS = ["301", "302", "303", "307", "308"];
const DATE = "Tue, 01 Jan 2002 03:04:05 GMT";
const INSTRUCTIONS = [
  ...["Set-Cookie", "WWW-Authenticate", "Clear-Site-Data", "Strict-Transport-Security", "Alt-Svc", "NEL"],
  ...["Link", "Refresh", "Cache-Control", "Content-Security-Policy", "Cross-Origin-Resource-Policy"],
  ...["Access-Control-Allow-Origin", "Vitrine-Relay-Error"],
];

/** A server that records its requests, and whose first path segment chooses its reply. */
async function startUpstream(tls?: https.ServerOptions) {
  const seen: { url: string; headers: http.IncomingHttpHeaders; body: Buffer }[] = [];
  const server = tls ? https.createServer(tls) : http.createServer();
  server.on("request", (request: http.IncomingMessage, reply: http.ServerResponse) => {
    const entry = { url: request.url ?? "", headers: request.headers, body: Buffer.alloc(0) };
    seen.push(entry);
    const [, name = "", query = ""] = /^\/([^?]*)\??(.*)/.exec(entry.url) ?? [];
    const answer = (body: Buffer) => {
      entry.body = Buffer.from(body);
      if (REDIRECTS.includes(name)) reply.writeHead(Number(name), { Location: query }).end();
      else if (name === "drop") request.socket.destroy();
      else if (name === "cut") reply.write("half", () => request.socket.destroy());
      else if (name === "busy") reply.writeHead(503, { "Retry-After": "7", Date: DATE }).end("busy");
      else if (name === "accel") reply.writeHead(200, { "X-Accel-Redirect": "/index.html" }).end("ok");
      else if (name === "bossy")
        reply
          .writeHead(
            401,
            INSTRUCTIONS.flatMap((key) => [key, "secret=1"]),
          )
          .end("no");
      else reply.writeHead(200, { "Content-Type": "text/html" }).end("ok");
    };
    buffer(request).then(answer, () => reply.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${String((server.address() as AddressInfo).port)}`;
  const scheme = tls ? "https" : "http";
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  return { seen, host, origin: `${scheme}://${host}`, relayed: `/relay/${scheme}/${host}`, stop };
}

interface Asked {
  method?: string;
  headers?: Record<string, string>;
  body?: Buffer;
}

/** With node:http, which sends the path as given and any header, and follows no redirect. */
async function askAt(server: WebServer, path: string, { method = "GET", headers = {}, body }: Asked = {}) {
  const request = http.request(server.url, { path, method, headers, agent: false });
  const [reply] = (await once(request.end(body), "response")) as [http.IncomingMessage];
  request.on("error", () => undefined);
  const text = String(await buffer(reply));
  return { status: reply.statusCode, error: reply.headers["vitrine-relay-error"], headers: reply.headers, text };
}

for (const [name, start] of Object.entries({ nginx: startNginx, Apache: startApache })) {
  test.describe(name, () => {
    type Upstream = Awaited<ReturnType<typeof startUpstream>>;
    let repository: Upstream, flickr: Upstream, unlisted: Upstream, hosting: Hosting, server: WebServer;
    const ask = (path: string, asked?: Asked) => askAt(server, path, asked);
    const post = (path: string) => ask(path, { method: "POST", body: Buffer.from("oauth_token=secret") });
    const get = (path: string) => fetch(new URL(path, server.url));

    test.beforeEach(async () => {
      [repository, flickr, unlisted] = await Promise.all([startUpstream(), startUpstream(), startUpstream()]);
      const siteDir = mkdtempSync(join(tmpdir(), "vitrine-site-"));
      for (const file of ["index.html", "app.wasm"]) writeFileSync(join(siteDir, file), file);
      hosting = { siteDir, repositoryOrigin: repository.origin, flickrOrigin: flickr.origin };
      server = await start(hosting);
    });

    test.afterEach(async () => {
      for (const upstream of [repository, flickr, unlisted]) upstream.stop();
      await server.stop();
      rmSync(hosting.siteDir, { recursive: true });
    });

    test("serves the site, uncached and not sandboxed", async () => {
      writeFileSync(join(hosting.siteDir, "vitrine.json"), "vitrine.json");
      for (const file of ["", "index.html", "vitrine.json", "app.wasm"]) {
        const { text, error, headers } = await ask(`/${file}`);
        expect([text, error, headers["cache-control"]]).toEqual([file || "index.html", undefined, "no-cache"]);
        expect(headers["content-security-policy"]).toBeUndefined();
      }
      expect((await ask("/app.wasm")).headers["content-type"]).toBe("application/wasm");
    });

    test("passes the path and query on byte for byte", async () => {
      for (const rest of [
        "/",
        "/rest/?b=%2b+%2B%20&a='~'&a=&c&d=%E5%8C%97%ff",
        "/iiif/2/a:1%2F2/full/!800,800/0/a%20%7e.jpg",
        "/a//b;c?q=dmQuery/a/0/title!x|y/json?http://b//",
      ]) {
        expect(await ask(repository.relayed + rest), rest).toMatchObject({ status: 200, error: undefined });
        expect(repository.seen.pop()).toMatchObject({ url: rest, headers: { host: repository.host } });
      }
    });

    test("passes an upload on whole, and refuses one past the limit unread", async () => {
      const headers = { "Content-Type": "multipart/form-data; boundary=x", Origin: new URL(server.url).origin };
      const body = Buffer.alloc(5_000_000, "photo\0\r\n");
      expect((await ask(`${flickr.relayed}/up`, { method: "POST", headers, body })).text).toBe("ok");
      const upload = flickr.seen.pop();
      expect(upload?.headers).toMatchObject({ "content-type": headers["Content-Type"], "content-length": "5000000" });
      expect(upload?.body.equals(body)).toBe(true);

      const over = { method: "POST", headers: { "Content-Length": String(210 * 2 ** 20 + 1) } };
      expect(await ask(`${flickr.relayed}/up`, over)).toMatchObject({ status: 413, error: "too-large" });
      expect(flickr.seen).toEqual([]);
    });

    test("asks no server that is off the list", async () => {
      for (const path of [
        `${unlisted.relayed}/`,
        `${repository.relayed}@${unlisted.host}/`,
        `/relay/https/${repository.host}/`,
        `/relay/ftp/${repository.host}/`,
        "/relay/",
      ]) {
        expect(await ask(path), path).toMatchObject({ status: 403, error: "not-allowed" });
      }
      // As a browser set to use this server as its proxy would ask.
      expect((await ask(`${unlisted.origin}/x`)).text).not.toBe("ok");
      expect([...repository.seen, ...unlisted.seen]).toEqual([]);
    });

    test("answers only its own page, and only with data", async () => {
      const refused: Asked[] = [
        ...["https://other.example", "null", repository.origin].map((Origin) => ({ headers: { Origin } })),
        ...["cross-site", "same-site"].map((site) => ({ headers: { "Sec-Fetch-Site": site } })),
        ...["document", "iframe", "script", "serviceworker"].map((use) => ({ headers: { "Sec-Fetch-Dest": use } })),
        { headers: { Host: "rebound.example", Origin: "http://rebound.example" } },
        { method: "POST", headers: { Origin: "https://other.example" } },
        { method: "DELETE" },
      ];
      for (const asked of refused) {
        for (const path of [repository.relayed, `/${repository.relayed}`, `/x/..${repository.relayed}`]) {
          expect((await ask(`${path}/`, asked)).error, path + JSON.stringify(asked)).toBe("not-allowed");
        }
      }
      expect(repository.seen).toEqual([]);
      const thumbnail = { headers: { "Sec-Fetch-Site": "same-origin", "Sec-Fetch-Dest": "image" } };
      expect((await ask(`${repository.relayed}/`, thumbnail)).text).toBe("ok");
    });

    test("confines what it relays, and lets no cookie or instruction cross", async () => {
      const headers = { Cookie: "a=secret", Authorization: "Basic secret", Referer: `${server.url}?secret` };
      for (const [path, text] of Object.entries({ page: "ok", accel: "ok", bossy: "no" })) {
        const reply = await ask(`${repository.relayed}/${path}`, { headers });
        expect(reply).toMatchObject({ text, error: undefined });
        expect(reply.headers).toMatchObject({
          "content-security-policy": "sandbox; default-src 'none'",
          "x-content-type-options": "nosniff",
          "cross-origin-resource-policy": "same-origin",
          "cache-control": "no-store",
        });
        expect(JSON.stringify([reply.headers, repository.seen])).not.toContain("secret");
      }
    });

    test("passes on the server's own 503, with Retry-After", async () => {
      const reply = await post(`${flickr.relayed}/busy`);
      expect(reply).toMatchObject({ status: 503, error: undefined, text: "busy", headers: { "retry-after": "7" } });
      expect(reply.headers.date).toBe(DATE);
      expect(flickr.seen).toHaveLength(1);
    });

    test("lets redirects lead only to listed servers", async () => {
      for (const status of REDIRECTS) {
        const reply = await get(`${repository.relayed}/${status}?${flickr.origin}/302?/302?end?a=%2B`);
        expect([await reply.text(), flickr.seen.pop()?.url]).toEqual(["ok", "/end?a=%2B"]);
        for (const away of ["http://", "HTTP://", "//", "/302?http://"].map((lead) => `${lead}${unlisted.host}/`)) {
          const { headers } = await get(`${repository.relayed}/${status}?${away}`);
          expect(headers.get("Vitrine-Relay-Error"), away).toMatch(/^(not-allowed|redirect)$/);
        }
      }
      expect(unlisted.seen).toEqual([]);
    });

    test("sends a POST once, and says unreachable only if it sent nothing", async () => {
      for (const status of REDIRECTS) {
        const { error, headers } = await post(`${flickr.relayed}/${status}?/again`);
        expect([error, headers.location]).toEqual(["redirect", undefined]);
      }
      expect((await post(`${flickr.relayed}/drop`)).error).toBe("timeout");
      expect(flickr.seen).toHaveLength(REDIRECTS.length + 1);
      flickr.stop();
      expect((await post(`${flickr.relayed}/up`)).error).toBe("unreachable");
    });

    test("never passes a cut-off reply as whole", async () => {
      await expect(ask(`${repository.relayed}/cut`)).rejects.toThrow(/aborted|hang up/);
    });

    test("logs no query", async () => {
      flickr.stop();
      const headers = { Referer: `${server.url}?oauth_verifier=secret` };
      const relayed = [`${repository.relayed}/`, `${repository.relayed}/drop`, `${flickr.relayed}/`];
      for (const path of ["/", "/missing", ...relayed, `${unlisted.relayed}/last`]) {
        await ask(`${path}?oauth_token=secret`, { headers });
      }
      await expect.poll(() => server.logs()).toContain("/last");
      expect(server.logs()).not.toContain("secret");
    });

    test("relays to https only with a trusted certificate", async () => {
      const [key, cert] = [join(hosting.siteDir, "key.pem"), join(hosting.siteDir, "cert.pem")];
      // nginx matches even an IP address as a name.
      const subject = "-subj /CN=127.0.0.1 -addext subjectAltName=DNS:127.0.0.1,IP:127.0.0.1";
      const flags = `req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 ${subject}`.split(" ");
      execFileSync("openssl", [...flags, "-keyout", key, "-out", cert], { stdio: "pipe" });
      flickr.stop();
      flickr = await startUpstream({ key: readFileSync(key), cert: readFileSync(cert) });
      const restart = async (trust: Partial<Hosting>) => {
        await server.stop();
        server = await start({ ...hosting, flickrOrigin: flickr.origin, ...trust });
      };

      await restart({});
      // Apache does not tell a failed handshake from a later failure.
      expect((await post(`${flickr.relayed}/up`)).error).toBe(name === "nginx" ? "unreachable" : "timeout");
      expect(flickr.seen).toEqual([]);
      await restart({ authorities: cert });
      expect((await post(`${flickr.relayed}/up`)).text).toBe("ok");
    });
  });
}
