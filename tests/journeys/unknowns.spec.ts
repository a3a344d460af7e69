// A librarian who accepts every default, on days when something cannot be known.

import type { Sandbox } from "../servers/sandbox.ts";
import { type Vitrine, expect, test, titles } from "./vitrine.ts";

async function publishPublicly(
  vitrine: Vitrine,
  sandbox: Sandbox,
  collection: string,
  records: number,
  photos = records,
) {
  await vitrine.page.goto(sandbox.site);
  await vitrine.selectAll(collection, records);
  await vitrine.signIn();
  await vitrine.page.getByRole("radio", { name: "Public" }).check();
  await vitrine.start();
  await vitrine.published(photos);
}

const publicTitles = async (sandbox: Sandbox) =>
  titles((await sandbox.state()).photos.filter((photo) => photo.privacy === "public")).sort();

test("pages that cannot be listed are not withdrawn", async ({ vitrine, sandbox }) => {
  await sandbox.switch({ cors: { oai: true } });
  await publishPublicly(vitrine, sandbox, "Postcards and Albums", 6, 10);
  await sandbox.switch({ off: { dmwebservices: true, iiif: true, images: true } });
  await vitrine.press("Update");
  await expect(vitrine.summary()).toContainText("Nothing will be changed");
  await expect(vitrine.summary()).toContainText("cannot tell whether any of these items is restricted");
  await expect(vitrine.summary()).not.toContainText("withdrawn from the repository");
});

test("many withdrawn photos are hidden only on request, one by one if she likes, and can be restored", async ({
  vitrine,
  sandbox,
  page,
}) => {
  const all = await sandbox.numbered(5);
  await publishPublicly(vitrine, sandbox, "Numbered", 5);
  const withdraw = async (deleted: boolean) => {
    for (const pointer of [0, 1, 2, 3])
      await sandbox.control("POST", `collections/numbered/records/${pointer}`, { deleted });
    await vitrine.press("Update");
  };
  await withdraw(true);
  await expect(vitrine.summary()).toContainText("Nothing will be changed");
  await page.getByLabel("Make them private").check();
  await vitrine.summary().locator(".message", { hasText: "withdrawn" }).locator("summary").click();
  await page.getByLabel("Include Photo 2").uncheck();
  await expect(vitrine.summary()).toContainText("Make 3 photos private.");
  await vitrine.press("Start");
  await vitrine.finished("0 changed, 3 made private, 1 left alone, 0 failed");
  expect(await publicTitles(sandbox)).toEqual(["Photo 2", "Photo 5"]);

  await withdraw(false);
  await page.getByLabel("Show them again").check();
  await vitrine.press("Start");
  await vitrine.finished("3 changed, 2 left alone, 0 failed");
  expect(await publicTitles(sandbox)).toEqual(all);
});

test("a list that stays short of its total leads to no duplicate", async ({ vitrine, sandbox, colleague }) => {
  await publishPublicly(vitrine, sandbox, "Travel Posters", 8);
  await sandbox.switch({ list_shortfall: 3 });
  const other = await colleague();
  await other.selectAll("Travel Posters", 8);
  await other.signIn();
  await other.check();
  await expect(other.summary()).toContainText("stayed 3 short of its own total");
  await other.press("Start");
  await other.published(0, 8);
  expect(await sandbox.requests("upload")).toHaveLength(8);
});

test("a preset that answers 403 is asked about once", async ({ vitrine, sandbox, page }) => {
  await page.route("**/vitrine.json", (route) => route.fulfill({ status: 403 }));
  await page.goto(sandbox.site);
  await expect(vitrine.alert("The server answered 403")).toBeVisible();
  await vitrine.press("This site has none: go on without it");
  await page.reload();
  await expect(vitrine.box("Repository address")).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("an upload that is stored and answered with an error is not sent again", async ({ vitrine, sandbox, page }) => {
  const faults = [106, 3].map((code, skip) => ({
    endpoint: "upload",
    kind: "flickr_error",
    code,
    skip,
    when: "after",
  }));
  await sandbox.switch({ cors: { upload: true }, faults });
  await page.goto(sandbox.site);
  await vitrine.publishAll("Travel Posters", 8);
  expect((await sandbox.state()).photos).toHaveLength(8);
});

for (const route of ["the API", "OAI-PMH"]) {
  test(`restricted items and pages are held back, with records from ${route}`, async ({ vitrine, sandbox, page }) => {
    const item = (title: string, more = {}) => ({ fields: { title }, ...more });
    const pages = [item("Front"), item("Back", { restricted: true })];
    const records = [item("Open"), item("Closed", { restricted: true }), item("Card", { pages })];
    await sandbox.control("PUT", "collections/mixed", { name: "Mixed", records });
    await sandbox.switch({ cors: { oai: route === "OAI-PMH" } });
    await page.goto(sandbox.site);
    await vitrine.selectAll("Mixed", 3);
    await vitrine.signIn();
    await page.getByRole("radio", { name: "Public" }).check();
    await vitrine.check();
    await expect(vitrine.summary()).toContainText("2 photos are held back");
    await vitrine.press("Start");
    await vitrine.published(2, 2);
    expect(await publicTitles(sandbox)).toEqual(["Card: Front", "Open"]);

    await sandbox.control("POST", "collections/mixed/records/0", { restricted: true });
    await vitrine.press("Update");
    await expect(vitrine.summary()).toContainText("1 photo is restricted in the repository");
    await vitrine.press("Start");
    await expect.poll(() => publicTitles(sandbox)).toEqual(["Card: Front"]);
  });
}

test("an item in copyright is not sent to a Commons account", async ({ vitrine, sandbox, page }) => {
  const rights = "http://rightsstatements.org/vocab/InC/1.0/";
  await sandbox.collection("rights", "Rights", [{ title: "Old" }, { title: "Recent", rights }]);
  await sandbox.switch({ commons: true });
  await page.goto(sandbox.site);
  await vitrine.publishAll("Rights", 2, undefined, 1, 1);
  expect((await sandbox.state()).photos).toMatchObject([{ title: "Old", license: 7 }]);
});

test("a run says that it is waiting for Flickr, and goes on by itself", async ({ vitrine, sandbox, page }) => {
  const faults = [{ endpoint: "rest", method: "flickr.photosets.create", kind: "status", status: 429, times: 5 }];
  await sandbox.switch({ faults });
  await page.goto(sandbox.site);
  await vitrine.selectAll("Travel Posters", 8);
  await vitrine.signIn();
  await vitrine.start("Posters");
  await expect(vitrine.status("Flickr is not answering")).toBeVisible({ timeout: 60_000 });
  await vitrine.published(8);
  expect(await sandbox.album("Posters")).toHaveLength(8);
});

test("an earlier batch is reopened and made public", async ({ vitrine, sandbox, page }) => {
  const first = await sandbox.numbered(2);
  await page.goto(sandbox.site);
  await vitrine.publishAll("Numbered", 2);
  await vitrine.go("Collections");
  await vitrine.selectAll("Travel Posters", 8);
  await vitrine.go("Publish");
  await vitrine.start();
  await vitrine.published(8);
  await vitrine.unfold("Earlier batches");
  await vitrine.press("Reopen");
  await expect(page.getByRole("heading", { name: "Last batch: Numbered" })).toBeVisible();
  await vitrine.press("Make this batch public…");
  await vitrine.press("Make 2 photos public");
  await vitrine.finished("2 made public, 0 left alone, 0 failed");
  expect(await publicTitles(sandbox)).toEqual(first);
});

test("a backup is advised, and hands everything to a colleague", async ({ vitrine, sandbox, page, colleague }) => {
  await publishPublicly(vitrine, sandbox, "Travel Posters", 8);
  await expect(page.getByText("This browser has not promised to keep")).toBeVisible();
  const backup = await vitrine.download("Download a backup");
  const other = await colleague();
  await other.signIn();
  await other.go("Settings");
  await other.choose("Restore a backup", "backup.json", backup);
  await expect(other.status("Added 8 photos")).toBeVisible();
  await expect(other.status("Imported")).toBeVisible();
});
