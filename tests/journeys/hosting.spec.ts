// The main job on each kind of host, from the packages and outside the checkout.

import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { DIST, ROOT, startRelay } from "../servers/program.ts";
import type { Sandbox } from "../servers/sandbox.ts";
import { startApache, startNginx } from "../servers/webservers.ts";
import { type Vitrine, expect, test, titles } from "./vitrine.ts";

let folder = "";

test.beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "vitrine-hosting-"));
  chmodSync(folder, 0o755);
});

test.afterEach(() => {
  rmSync(folder, { recursive: true });
});

/** A file that scripts/package made. */
function packaged(ending: string): string {
  return join(
    ROOT,
    "release",
    readdirSync(join(ROOT, "release")).find((name) => name.endsWith(ending)) ?? `no ${ending}`,
  );
}

async function writePreset(sandbox: Sandbox, site: string, more: object = {}) {
  writeFileSync(
    join(site, "vitrine.json"),
    JSON.stringify({ ...(await sandbox.control<object>("GET", "settings")), ...more }),
  );
}

async function mainJob(vitrine: Vitrine, sandbox: Sandbox, url: string) {
  const wanted = await sandbox.numbered(3);
  await vitrine.page.goto(url);
  await vitrine.publishAll("Numbered", 3, "Hosted");
  expect(titles(await sandbox.album("Hosted"))).toEqual(wanted);
}

/** Leaves the page no way but through a relay. */
function closeCors(sandbox: Sandbox) {
  const endpoints = ["oai", "dmwebservices", "iiif", "images", "request_token", "access_token", "rest", "upload"];
  return sandbox.switch({
    cors: Object.fromEntries(endpoints.map((endpoint) => [endpoint, false])),
    listing_delay_ms: 600_000,
  });
}

for (const [name, start] of [
  ["nginx", startNginx],
  ["Apache", startApache],
] as const) {
  test(`the zip works in a subfolder on ${name}`, async ({ vitrine, sandbox }) => {
    execFileSync("unzip", ["-q", packaged(".zip"), "-d", folder]);
    writeFileSync(join(folder, "index.html"), "The library's home page");
    await writePreset(sandbox, join(folder, "vitrine"));
    const server = await start({ siteDir: folder, repositoryOrigin: sandbox.repository, flickrOrigin: sandbox.flickr });
    await mainJob(vitrine, sandbox, `${server.url}vitrine/`).finally(() => server.stop());
  });

  test(`${name} does the relay's job`, async ({ vitrine, sandbox }) => {
    cpSync(DIST, folder, { recursive: true });
    await writePreset(sandbox, folder, { relay: "relay" });
    await closeCors(sandbox);
    const server = await start({ siteDir: folder, repositoryOrigin: sandbox.repository, flickrOrigin: sandbox.flickr });
    await mainJob(vitrine, sandbox, server.url).finally(() => server.stop());
    expect(server.logs()).not.toContain("oauth_signature");
  });
}

async function onRelay(vitrine: Vitrine, sandbox: Sandbox, site: string, program?: string) {
  await writePreset(sandbox, site);
  await closeCors(sandbox);
  const relay = await startRelay(
    ["--site", site, "--repository", sandbox.repository, "--allow", sandbox.flickr],
    program,
  );
  await mainJob(vitrine, sandbox, relay.url).finally(() => relay.stop());
}

test("the relay serves the site", async ({ vitrine, sandbox }) => {
  cpSync(DIST, folder, { recursive: true });
  await onRelay(vitrine, sandbox, folder);
});

test("the relay's archive holds all that it needs", async ({ vitrine, sandbox }) => {
  execFileSync("tar", ["-xzf", packaged(".tar.gz"), "-C", folder]);
  await onRelay(vitrine, sandbox, join(folder, "vitrine-relay/site"), join(folder, "vitrine-relay/vitrine-relay"));
});
