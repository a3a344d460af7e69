// What the page refuses to do, and what it says when it cannot work.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

import { serveFiles } from "../servers/files.ts";
import { DIST, ROOT } from "../servers/program.ts";
import { Vitrine, expect, test } from "./vitrine.ts";

test("the policy stops inline script, foreign script and eval", async ({ page, sandbox }) => {
  await page.goto(sandbox.site);
  await expect(page.getByText("not endorsed or certified")).toBeVisible();
  const blocked = await page.evaluate(async (foreign) => {
    const blocked: string[] = [];
    document.addEventListener("securitypolicyviolation", (event) => blocked.push(event.blockedURI));
    document.head.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" }));
    document.head.append(Object.assign(document.createElement("script"), { src: foreign }));
    setTimeout("window.ran = true");
    while (blocked.length < 3 && !("ran" in window)) await new Promise((next) => setTimeout(next, 20));
    return blocked.sort();
  }, `${sandbox.repository}/x.js`);
  expect(blocked).toEqual(["eval", `${sandbox.repository}/x.js`, "inline"]);
});

test("imported settings cannot redirect Flickr, need consent for a relay, and can be undone", async ({
  vitrine,
  sandbox,
  page,
  context,
}) => {
  const decoy = await serveFiles(DIST, "/decoy/");
  const asked: string[] = [];
  context.on("request", (request) => request.url().startsWith(decoy.url) && asked.push(request.url()));
  await sandbox.numbered(1);
  await page.goto(`${sandbox.site}#settings`);
  const flickr = { rest_url: decoy.url, upload_url: decoy.url, oauth_url: decoy.url };
  const file = JSON.stringify({ version: 1, tags: ["Imported"], relay: decoy.url, flickr });
  await vitrine.choose("Import settings", "settings.json", file);
  await vitrine.press("Undo");
  expect(await vitrine.download("Export settings")).not.toContain("Imported");

  await vitrine.choose("Import settings", "settings.json", file);
  await expect(vitrine.button("Use this relay")).toBeVisible();
  await vitrine.go("Collections");
  await vitrine.publishAll("Numbered", 1);
  expect((await sandbox.state()).photos[0].raw_tags).toContain("Imported");
  expect(asked).toEqual([]);

  await vitrine.go("Settings");
  await vitrine.choose("Import settings", "settings.json", file);
  await vitrine.press("Use this relay");
  await expect(vitrine.box("Relay")).toHaveValue(decoy.url);
  decoy.stop();
});

test("a bad settings file or value is refused, and changes nothing", async ({ vitrine, sandbox, page }) => {
  await page.goto(`${sandbox.site}#settings`);
  const before = await vitrine.download("Export settings");
  await vitrine.choose("Import settings", "a.json", '{"version": 1, "tags": [');
  await expect(vitrine.alert("not valid JSON")).toBeVisible();
  await vitrine.box("Size limit in pixels").fill("large");
  await page.keyboard.press("Tab");
  await expect(vitrine.alert("whole number from 100 to 30000")).toBeVisible();
  expect(await vitrine.download("Export settings")).toBe(before);
});

for (const [key, stored, message] of [
  ["vitrine.settings", '{"version": 2, "tags": ["Later"]}', "newer Vitrine"],
  ["vitrine.settings", '{"version": 1, "tags": ["Hal', "not valid JSON"],
  ["vitrine.keys", '{"version": 2}', "newer Vitrine"],
]) {
  test(`${key} holding ${stored} is kept and reported, and the page still works`, async ({
    vitrine,
    sandbox,
    page,
  }) => {
    await sandbox.numbered(1);
    await page.goto(sandbox.site);
    await page.evaluate(([key, stored]) => localStorage.setItem(key, stored), [key, stored]);
    await page.reload();
    await expect(vitrine.alert(message)).toBeVisible();
    await vitrine.go("Rules");
    await vitrine.box("Standard tags").fill("Changed");
    await vitrine.go("Collections");
    await vitrine.publishAll("Numbered", 1);
    expect((await sandbox.state()).photos[0].raw_tags).toContain("Changed");
    expect(await page.evaluate((key) => localStorage.getItem(key), key)).toBe(stored);
    await vitrine.press("Put it aside and go on");
    expect(await page.evaluate(() => Object.values({ ...localStorage }))).toContain(stored);
  });
}

test("keys and settings in format 1 open", async ({ vitrine, sandbox, page }) => {
  const account = {
    token: { key: "practice-token", secret: "practice-token-secret" },
    id: "10000001@N01",
    username: "Practice Library",
    full_name: "",
  };
  const keys = {
    version: 1,
    api_key: "practice-key",
    api_secret: "practice-secret",
    account,
    permission: "write",
    old_token: null,
    this_tab_only: false,
    pastes_last_reply: false,
  };
  await page.goto(`${sandbox.site}#settings`);
  await page.evaluate(
    (keys) =>
      Object.assign(localStorage, { "vitrine.keys": keys, "vitrine.settings": '{"version":1,"waiting_time":75}' }),
    JSON.stringify(keys),
  );
  await page.reload();
  await expect(vitrine.box("Waiting time in seconds")).toHaveValue("75");
  await vitrine.press("Test my set-up");
  await expect(vitrine.box("Report, which holds no keys")).toHaveValue(/Flickr: Works/);
});

test("a ledger from a newer release is left alone, and nothing is sent", async ({ vitrine, sandbox, page }) => {
  await page.goto(sandbox.site);
  await vitrine.selectAll("Travel Posters", 8);
  await vitrine.signIn();
  await page.evaluate(async () => {
    const opening = indexedDB.open("vitrine");
    await new Promise((opened) => (opening.onsuccess = opened));
    const transaction = opening.result.transaction("ledger", "readwrite");
    transaction.objectStore("ledger").put("2", "10000001@N01\nversion");
    await new Promise((done) => (transaction.oncomplete = done));
  });
  await vitrine.press("Publish");
  await expect(vitrine.alert("ledger was written by a newer Vitrine")).toBeVisible();
  await expect(vitrine.button("Start")).toHaveCount(0);
});

test("an unreadable vitrine.json is reported", async ({ vitrine, page }) => {
  const files = await serveFiles(DIST, "/", { "vitrine.json": '{"version": 1, "flickr": {' });
  await page.goto(files.url);
  await expect(vitrine.alert("vitrine.json, could not be read. It is not valid JSON")).toBeVisible();
  files.stop();
});

test("a panic shows its message and place in a report to copy, without the keys", async ({
  page,
  sandbox,
  context,
}) => {
  const vitrine = new Vitrine(page);
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(sandbox.site);
  await vitrine.signIn();
  await page.evaluate(() => {
    const create = document.createElement.bind(document);
    document.createElement = (name: string) => {
      if (name === "section") throw new Error(`No room for ${localStorage.getItem("vitrine.keys")}`);
      return create(name);
    };
  });
  await vitrine.go("Settings");
  await expect(vitrine.alert("This is a fault in Vitrine")).toBeVisible();
  await vitrine.press("Copy");
  await expect(vitrine.status("Copied")).toBeVisible();
  const report = await page.evaluate(() => navigator.clipboard.readText());
  expect(report).toBe(await vitrine.box("Report, which holds no keys").inputValue());
  expect(report).toMatch(/panicked at tachys-[\d.]+\/src\/\S+\.rs:\d+:\d+:\n.*No room for/);
  const { token, token_secret } = (await sandbox.state()).tokens.find((issued) => issued.token !== "practice-token")!;
  for (const secret of ["practice-key", "practice-secret", token, token_secret]) expect(report).not.toContain(secret);
  await vitrine.press("Reload");
  await vitrine.signedIn();
});

test("the first screen asks for nothing that the size limit leaves out", async ({ vitrine, page, context }) => {
  const files = await serveFiles(DIST, "/");
  const asked = new Set<string>();
  context.on("response", (reply) => reply.ok() && asked.add(new URL(reply.url()).pathname.slice(1) || "index.html"));
  await page.goto(files.url);
  await expect(vitrine.box("Repository address")).toBeVisible();
  await page.waitForLoadState("networkidle");
  const counted = execFileSync(join(ROOT, "scripts/size"), ["--list"], { encoding: "utf8" }).split("\n");
  expect([...asked].filter((name) => name.endsWith(".wasm"))).toHaveLength(1);
  expect([...asked].filter((name) => !counted.includes(name))).toEqual([]);
  files.stop();
});

test("a screen that cannot be loaded says so, and is asked for again", async ({ page, sandbox }) => {
  const vitrine = new Vitrine(page);
  await page.route("**/*-screens.wasm", (route) => route.abort());
  await page.goto(`${sandbox.site}#settings`);
  await expect(vitrine.alert("This screen could not be loaded")).toBeVisible();
  await page.unroute("**/*-screens.wasm");
  await vitrine.go("Publish");
  await expect(vitrine.box("API key")).toBeVisible();
});

test("a part that does not load, or stalls, pauses the run with one message", async ({
  vitrine,
  sandbox,
  page,
  context,
}) => {
  await sandbox.numbered(6);
  await page.goto(sandbox.site);
  await vitrine.selectAll("Numbered", 6);
  await vitrine.signIn();
  const part = /vitrine-picture-worker_bg/;
  await context.route(part, (route) => route.abort());
  await vitrine.start();
  const expectPause = async () => {
    await expect(vitrine.alert("could not be loaded")).toHaveCount(1, { timeout: 60_000 });
    await expect(vitrine.status("Paused, with 6 photos to go")).toBeVisible();
    await context.unroute(part);
  };
  await expectPause();
  await context.route(part, () => undefined);
  await vitrine.press("Resume");
  await expect(vitrine.alert("could not be loaded")).toHaveCount(0);
  await expectPause();
  await vitrine.press("Resume");
  await vitrine.published(6);
});

test("opened from disk, or without wasm, the page says what to do", async ({ page, sandbox }) => {
  await page.goto(pathToFileURL(join(DIST, "index.html")).href);
  await expect(page.getByRole("alert")).toContainText("Copy this folder to any web server");
  await page.addInitScript(() => Reflect.deleteProperty(globalThis, "WebAssembly"));
  await page.goto(sandbox.site);
  await expect(page.getByRole("alert")).toContainText("does not run WebAssembly");
});

test("a cached page from an older release reloads itself, and mixes nothing", async ({ page }) => {
  const current = readFileSync(join(DIST, "index.html"), "utf8");
  const named = [...current.matchAll(/="\.\/([^"]+)"/g)].map((match) => match[1]);
  expect(named.length).toBeGreaterThan(5);
  expect(named.filter((name) => !/-[0-9a-f]{8,}/.test(name))).toEqual([]);

  const stale = [current.replaceAll(/vitrine-[0-9a-f]{8,}/g, "vitrine-0123456789abcdef")];
  const files = await serveFiles(DIST, "/", { "index.html": () => stale.pop() });
  await page.goto(files.url);
  await expect(page.getByRole("textbox", { name: "Repository address" })).toBeVisible();
  files.stop();
});
