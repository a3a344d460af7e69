// What a release stored, exported and put on Flickr opens whole in this build. These tests stay for good.

import { readFileSync } from "node:fs";
import { join } from "node:path";

import { FORMAT_1, type Stored, readStorage, startLibrary, writeStorage } from "../released/library.ts";
import { type Vitrine, test as journey, expect } from "./vitrine.ts";

const test = journey.extend({
  sandbox: async ({}, use) => {
    const sandbox = await startLibrary();
    await use(sandbox);
    await sandbox.stop();
  },
});

// One after another, since the ports are fixed.
test.describe.configure({ mode: "default" });

const text = (name: string) => readFileSync(join(FORMAT_1, name), "utf8");
const json = <T = Record<string, unknown>>(name: string) => JSON.parse(text(name)) as T;

/** A later release may add keys, but not change or drop one. */
async function expectDownload(vitrine: Vitrine, button: string, name: string) {
  expect(JSON.parse(await vitrine.download(button))).toMatchObject(json(name));
}

for (const route of ["oai", "api", "files"]) {
  test(`format 1: records from ${route} open with their ticks, and no repository`, async ({
    vitrine,
    sandbox,
    page,
  }) => {
    await sandbox.switch({ off: { oai: true, dmwebservices: true } });
    await writeStorage(page, sandbox.site, json(`storage-${route}.json`));
    await page.goto(sandbox.site);
    await vitrine.go("Collections");
    await vitrine.loaded(5);
    await expect(page.getByText("4 selected")).toBeVisible();
    await expect(page.getByRole("checkbox", { checked: false })).toHaveAccessibleName("Never ticked");
    await expect(vitrine.records().first()).toContainText("Café 北 & “co”");
    await vitrine.press("All collections");
    await expect(vitrine.button("Travel Posters")).toBeVisible();
  });
}

test("format 1: a harvest asks only for what has changed since", async ({ vitrine, sandbox, page }) => {
  await sandbox.switch({ cors: { oai: true } });
  await writeStorage(page, sandbox.site, json("storage-oai.json"));
  // The sandbox does not promise to report deletions, so its list is read anew once it is an hour old.
  await page.clock.setSystemTime(Number(/whole_at\D+(\d+)/.exec(text("storage-oai.json"))![1]));
  await page.goto(sandbox.site);
  await vitrine.loaded(5);
  expect((await sandbox.requests("oai")).map((request) => "from" in request.params)).toEqual([true]);
});

test("format 1: a sign-in that was under way goes on, with keys for this tab", async ({ vitrine, sandbox, page }) => {
  const stored = json<Stored>("storage-files.json");
  await writeStorage(page, sandbox.site, stored);
  await page.goto(sandbox.site);
  const link = await page.getByRole("link", { name: "Approve Vitrine on Flickr" }).getAttribute("href");
  expect(stored.session["vitrine.sign-in"]).toContain(new URL(link!).searchParams.get("oauth_token"));
  await vitrine.press("Cancel");
  await expect(vitrine.box("API secret")).toHaveValue("practice-secret");
  await expect(page.getByLabel("for this tab only")).toBeChecked();
});

test("format 1: settings, keys and ledger open whole, and the batch can be finished", async ({
  vitrine,
  sandbox,
  page,
}) => {
  const stored = json<Stored>("storage-api.json");
  // Tokens do not outlast a sandbox.
  const keys = JSON.parse(stored.local["vitrine.keys"]) as { account: { token: object } };
  keys.account.token = { key: "practice-token", secret: "practice-token-secret" };
  stored.local["vitrine.keys"] = JSON.stringify(keys);
  await sandbox.seed({ photos: json("flickr.json") });
  await writeStorage(page, sandbox.site, stored);
  await page.goto(sandbox.site);
  await expect(vitrine.records().locator(".badge")).toHaveText([
    "Private",
    "Private",
    "Corrected",
    "Private",
    "New",
    "New",
  ]);

  await vitrine.go("Rules");
  await expectDownload(vitrine, "Download preview", "preview.json");
  expect(await vitrine.download("Download as CSV")).toBe(text("preview.csv"));
  await vitrine.go("Settings");
  await expectDownload(vitrine, "Export settings", "settings.json");
  await expectDownload(vitrine, "Export ledger", "ledger.json");
  expect((await readStorage(page)).database.ledger).toMatchObject(stored.database.ledger);
  await vitrine.go("Publish");
  expect(await vitrine.download("Download report")).toBe(text("report.csv"));
  await expect(page.getByRole("alert")).toHaveCount(0);

  await vitrine.press("Retry failed");
  await vitrine.published(5);
  expect((await sandbox.requests("upload")).map((upload) => upload.params.title)).toEqual(["Broken picture"]);
  expect((await sandbox.state()).photos.find((photo) => photo.title === "Crane, by hand")?.latitude).toBe(58.4412);
});

test("format 1: exported settings and ledger are imported whole", async ({ vitrine, sandbox, page }) => {
  await page.goto(sandbox.site);
  await vitrine.signIn();
  await vitrine.go("Settings");
  await vitrine.choose("Import settings", "vitrine.json", text("settings.json"));
  await vitrine.choose("Import ledger", "vitrine-ledger.json", text("ledger.json"));
  await expect(vitrine.status("Added 4 photos")).toBeVisible();
  await expectDownload(vitrine, "Export settings", "settings.json");
  const stored = json<{ photos: { upload: object }[] }>("ledger.json").photos.filter(
    ({ upload }) => "stored" in upload,
  );
  expect(JSON.parse(await vitrine.download("Export ledger"))).toMatchObject({ photos: stored });
});

test("format 1: markers alone keep a new browser from publishing twice", async ({ vitrine, sandbox, page }) => {
  await sandbox.seed({ photos: json("flickr.json") });
  await page.goto(sandbox.site);
  await vitrine.publishAll("Quays", 5, undefined, 3, 4);
  const uploaded = (await sandbox.requests("upload")).map((upload) => upload.params.title);
  expect(uploaded.sort()).toEqual(["Broken picture", "Card: Envelope", "Never ticked"]);
});
