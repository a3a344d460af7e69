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
  await vitrine.summary().locator(".finding", { hasText: "withdrawn" }).locator("summary").click();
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
  await expect(other.status("Restored.")).toContainText("1 choice of how to publish");
});

test("a list that ends early withdraws nothing", async ({ vitrine, sandbox }) => {
  await sandbox.switch({ cors: { oai: true }, oai_page_size: 3 });
  await publishPublicly(vitrine, sandbox, "Travel Posters", 8);
  await sandbox.switch({ faults: [{ endpoint: "oai", kind: "early_end", times: null }] });
  await vitrine.go("Collections");
  await vitrine.press("Fetch everything again");
  await expect(vitrine.alert("gave less than it has announced")).toBeVisible();
  await expect(vitrine.records()).toHaveCount(8);
  await vitrine.go("Publish");
  await vitrine.press("Update");
  await expect(vitrine.summary()).toContainText("Nothing will be changed");
  await expect(vitrine.summary()).not.toContainText("withdrawn from the repository");
});

test("a broken rule is named and changes no photo; a mended one shows what it removes", async ({
  vitrine,
  sandbox,
  page,
}) => {
  await sandbox.numbered(3);
  await publishPublicly(vitrine, sandbox, "Numbered", 3);
  const update = async (template: string) => {
    const lines = [
      { label: "Title", template: "%dc:title%" },
      { label: "Date", template },
    ];
    await sandbox.preset({ collections: { numbered: [{ lines, date: "%dc:date%" }] } });
    await page.reload();
    await vitrine.press("Update");
  };
  await update("%dc:date,/(/%");
  await expect(vitrine.summary()).toContainText("Nothing will be changed");
  await expect(vitrine.summary()).toContainText("has a mistake");

  await update("%dc:date%");
  const group = vitrine.summary().locator(".finding", { hasText: "Remove the Link line from 3 photos." });
  await expect(group.locator("del")).toHaveText([/^Link: http/, /^Link: http/, /^Link: http/]);
  await vitrine.press("Tick none");
  await page.getByLabel("Include Photo 3").check();
  await vitrine.press("Start");
  await vitrine.finished("1 changed, 2 left alone, 0 failed");
  expect((await sandbox.state()).photos.filter((photo) => !photo.description.includes("Link"))).toMatchObject([
    { title: "Photo 3" },
  ]);
});

test("a field that the website hides is kept out when OAI gives it", async ({ vitrine, sandbox, page }) => {
  await sandbox.switch({ cors: { oai: true }, oai_gives_hidden: true });
  const given = await fetch(`${sandbox.repository}/oai/oai.php?verb=ListRecords&metadataPrefix=oai_dc&set=harbour`);
  expect(await given.text()).toContain("HIDDEN-STAFF-NOTE");
  await page.goto(sandbox.site);
  await vitrine.open("Harbour Photographs", 24);
  await expect(page.getByText("They were left out")).toBeVisible();
  const preview = await vitrine.preview();
  expect(preview[0].description).toContain("<b>Description</b>");
  expect(JSON.stringify(preview)).not.toContain("HIDDEN");
});

test("an item in copyright never takes an account's open default licence", async ({ vitrine, sandbox, page }) => {
  await sandbox.collection("rights", "Rights", [{ title: "Recent", rights: "© 1990 Ada Lind" }]);
  await sandbox.switch({ default_license: 9 });
  await page.goto(sandbox.site);
  await vitrine.publishAll("Rights", 1);
  expect((await sandbox.state()).photos).toMatchObject([{ license: 0 }]);
});

test("a snapshot that links to an item is not adopted, and an adoption can be undone", async ({
  vitrine,
  sandbox,
  page,
}) => {
  await sandbox.numbered(2);
  const photos = ["Photo 1", "Staff party"].map((title, pointer) => ({
    title,
    description: `${sandbox.repository}/cdm/ref/collection/numbered/id/${pointer}`,
  }));
  await sandbox.seed({ photos });
  const markers = async () => (await sandbox.state()).photos.map((photo) => photo.tags.length);
  await page.goto(sandbox.site);
  await vitrine.selectAll("Numbered", 2);
  await vitrine.signIn();
  await vitrine.check();
  await vitrine.press("Compare them");
  await expect(page.locator(".comparison")).toContainText("It links to the item.");
  await expect(page.locator(".comparison img")).toHaveCount(2);
  await vitrine.press("Start");
  await vitrine.published(0, 2);
  expect(await markers()).toEqual([1, 0]);

  await vitrine.unfold("Change who sees the selected photos");
  await vitrine.press("Undo adoption…");
  await expect(vitrine.summary()).toContainText("Remove Vitrine's marker tag from 1 photo.");
  await vitrine.press("Start");
  await vitrine.finished("1 no longer adopted, 0 left alone, 0 failed");
  expect(await markers()).toEqual([0, 0]);
});

test("a takedown covers every copy, and the item is not published again", async ({ vitrine, sandbox, page }) => {
  await sandbox.numbered(1);
  await publishPublicly(vitrine, sandbox, "Numbered", 1);
  await sandbox.seed({ photos: [{ title: "Copy", tags: (await sandbox.state()).photos[0].raw_tags }] });
  await vitrine.unfold("Change who sees the selected photos");
  await vitrine.press("Delete from Flickr…");
  await vitrine.press("Ask for permission to delete");
  await vitrine.press("Allow");
  await page.getByLabel("Yes, delete").check();
  await vitrine.press("Start");
  await vitrine.finished("1 deleted, 0 left alone, 0 failed");
  await vitrine.start();
  await vitrine.published(0, 1);
  expect((await sandbox.state()).photos).toEqual([]);
});

test("a run waits for a repository that is down before its first picture", async ({ vitrine, sandbox, page }) => {
  await sandbox.numbered(2);
  await page.goto(sandbox.site);
  await vitrine.selectAll("Numbered", 2);
  await vitrine.signIn();
  await vitrine.check();
  await page.route(`${sandbox.repository}/**`, (route) => route.abort());
  await vitrine.press("Start");
  await expect(vitrine.status("The repository is not answering")).toBeVisible({ timeout: 60_000 });
  await page.unrouteAll();
  await vitrine.published(2);
});

test("a change of privacy is not failed by an older warning", async ({ vitrine, sandbox, page }) => {
  await sandbox.collection("placed", "Placed", [{ title: "Quay", coverage: "58.4412, -3.0931" }]);
  await sandbox.switch({ no_geo_privacy: true });
  await page.goto(sandbox.site);
  await vitrine.publishAll("Placed", 1);
  await vitrine.unfold("Change who sees the selected photos");
  await page.getByLabel("Who can see them").selectOption({ label: "Public" });
  await vitrine.press("Change privacy");
  await vitrine.press("Start");
  await vitrine.finished("1 made public, 0 left alone, 0 failed");
  await expect(page.getByRole("list", { name: "Photos" })).toContainText("Made public");
});

test("the test upload leaves the last batch on show, and either can be reopened", async ({
  vitrine,
  sandbox,
  page,
}) => {
  await sandbox.numbered(2);
  await page.goto(sandbox.site);
  await vitrine.publishAll("Numbered", 2);
  await vitrine.go("Settings");
  await page.getByLabel("Also upload one private test picture").check();
  await vitrine.press("Test my set-up");
  await expect(vitrine.box("Report, which holds no keys")).toBeVisible({ timeout: 60_000 });
  await vitrine.go("Publish");
  const heading = page.getByRole("heading", { name: "Last batch: Numbered" });
  await expect(heading).toBeVisible();
  await vitrine.unfold("Earlier batches");
  await vitrine.press("Reopen");
  await expect(heading).toHaveCount(0);
  await vitrine.press("Reopen");
  await expect(heading).toBeVisible();
  await vitrine.press("Make this batch public…");
  await vitrine.press("Make 2 photos public");
  await vitrine.finished("2 made public, 0 left alone, 0 failed");
  expect(await publicTitles(sandbox)).toEqual(["Photo 1", "Photo 2"]);
});
