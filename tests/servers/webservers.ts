// Runs Debian's nginx and Apache on the configurations in hosting/, on loopback only.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export interface Hosting {
  /** Served in place, so a vitrine.json may be written into it after the start. */
  siteDir: string;
  repositoryOrigin: string;
  flickrOrigin: string;
  /** A PEM file to trust in place of the system's authorities. */
  authorities?: string;
}

export interface WebServer {
  /** Ends in a slash. The relay is at `${url}relay`. */
  url: string;
  /** All that the server has logged. */
  logs(): string;
  stop(): Promise<void>;
}

const APACHE_MODULES = "mpm_event authz_core dir mime headers proxy proxy_http rewrite ssl".split(" ");
const SYSTEM_AUTHORITIES = "/etc/ssl/certs/ca-certificates.crt";
const isRoot = process.getuid?.() === 0;

export function startNginx(hosting: Hosting): Promise<WebServer> {
  return start("nginx", hosting, (prefix, address) => {
    const site = filledIn("nginx.conf", hosting, { "listen 80": `listen ${address}`, "/var/log/nginx": prefix });
    const folders = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
    const main = `daemon off; pid ${prefix}/pid; error_log stderr; events {}
      http {
        include /etc/nginx/mime.types;
        access_log ${prefix}/default.log;
        ${folders.map((name) => `${name}_temp_path ${prefix}/${name};`).join("\n")}
        ${site}
      }`;
    return { main, flags: ["-p", prefix, "-c"] };
  });
}

export function startApache(hosting: Hosting): Promise<WebServer> {
  return start("apache2", hosting, (prefix, address) => {
    const site = filledIn("apache.conf", hosting, { "*:80": address, "/var/log/apache2": prefix });
    const main = `${APACHE_MODULES.map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`).join("\n")}
      ${isRoot ? "User nobody\nGroup nogroup" : ""}
      ServerName 127.0.0.1
      Listen ${address}
      DefaultRuntimeDir ${prefix}
      PidFile ${prefix}/pid
      ErrorLog ${prefix}/default.log
      TypesConfig /etc/mime.types
      ${site}`;
    return { main, flags: ["-DFOREGROUND", "-d", prefix, "-f"] };
  });
}

/** The shipped file with only its paths, port and addresses changed. */
function filledIn(name: string, hosting: Hosting, own: Record<string, string>): string {
  let text = readFileSync(new URL(`../../hosting/${name}`, import.meta.url), "utf8");
  for (const [from, to] of Object.entries({
    ...own,
    "vitrine.example": "127.0.0.1",
    "/var/www/vitrine": resolve(hosting.siteDir),
    [SYSTEM_AUTHORITIES]: hosting.authorities ?? SYSTEM_AUTHORITIES,
  })) {
    if (!text.includes(from)) throw new Error(`hosting/${name} no longer holds "${from}"`);
    text = text.replaceAll(from, () => to);
  }
  for (const [host, address] of [
    ["repository\\.example", hosting.repositoryOrigin],
    ["\\w+\\.flickr\\.com", hosting.flickrOrigin],
  ] as const) {
    const { origin, hostname } = new URL(address);
    // A name would make nginx ask the nameserver in its configuration.
    if (hostname !== "127.0.0.1") throw new Error(`${address} is not on 127.0.0.1`);
    text = text
      .replace(new RegExp(`https?://${host}`, "g"), origin)
      .replace(new RegExp(`https?/${host}`, "g"), origin.replace("://", "/"));
  }
  if (/flickr\.com|\.example/.test(text)) throw new Error(`hosting/${name} still names an outside server`);
  // Several listed servers have become one, and nginx refuses a repeated entry.
  const isRepeat = (line: string, index: number, lines: string[]) =>
    line.includes("://127.0.0.1") && lines.indexOf(line) < index;
  return text
    .split("\n")
    .filter((...entry) => !isRepeat(...entry))
    .join("\n");
}

async function start(
  program: string,
  { siteDir }: Hosting,
  configure: (prefix: string, address: string) => { main: string; flags: string[] },
): Promise<WebServer> {
  const path = `/usr/sbin/${program}`;
  if (!existsSync(path)) throw new Error(`${path} is missing. Run scripts/setup --test`);
  const address = `127.0.0.1:${String(await freePort())}`;
  const prefix = mkdtempSync(join(tmpdir(), `vitrine-${program}-`));
  const { main, flags } = configure(prefix, address);
  writeFileSync(join(prefix, "main.conf"), main);
  // Started by root, both servers work as nobody, who cannot enter a new temporary folder.
  if (isRoot) for (const folder of [prefix, siteDir]) chmodSync(folder, statSync(folder).mode | 0o055);

  // In a group of its own, because Apache signals its whole process group when it stops.
  const child = spawn(path, [...flags, join(prefix, "main.conf")], {
    detached: true,
    stdio: ["ignore", "ignore", "pipe"],
  });
  const closed = once(child, "close");
  const end = () => void child.kill();
  process.once("exit", end);
  let said = "";
  child.stderr.on("data", (chunk) => (said += String(chunk)));

  const files = ["vitrine.log", "default.log"].map((name) => join(prefix, name));
  const server: WebServer = {
    url: `http://${address}/`,
    logs: () => [said, ...files.filter(existsSync).map((file) => readFileSync(file, "utf8"))].join("\n"),
    async stop() {
      process.off("exit", end);
      end();
      await closed;
      rmSync(prefix, { recursive: true, force: true });
    },
  };
  try {
    // The pid file is written once the port is this server's.
    while (!existsSync(join(prefix, "pid"))) {
      if (child.exitCode !== null || child.signalCode !== null) throw new Error("it stopped");
      await sleep(20);
    }
    const { status } = await fetch(server.url, { method: "HEAD" });
    if (status !== 200) throw new Error(`status ${String(status)}; can every user read ${siteDir}/index.html?`);
    return server;
  } catch (cause) {
    const logs = server.logs();
    await server.stop();
    throw new Error(`${program} did not start (${String(cause)})\n${logs}`, { cause });
  }
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}
