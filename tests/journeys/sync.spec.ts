// Coming back next month.

import { Vitrine, expect, test, titles } from "./vitrine.ts";

const CC_BY = "https://creativecommons.org/licenses/by/4.0/";

test.describe("after four photos were published", () => {
  test.beforeEach(async ({ vitrine, sandbox, page }) => {
    await sandbox.collection(
      "four",
      "Four",
      ["A", "B", "C", "D"].map((title) => ({
        title,
        date: "1925",
        subject: "Ships; Quays",
        rights: CC_BY,
        coverage: "58.4412, -3.0931",
      })),
    );
    const ruleSet = {
      lines: [{ label: "Link", template: `<a href="%dc:identifier,99999%">Item</a>` }],
      title: "%dc:title%",
      date: "%dc:date%",
      geo: "%dc:coverage%",
      licence: "from_rights",
      subjects_as_tags: true,
    };
    await sandbox.preset({ collections: { "*": [ruleSet] } });
    await page.goto(sandbox.site);
    await vitrine.publishAll("Four", 4, "Four");
  });

  test("one update changes in place, adds the new and hides the withdrawn", async ({ vitrine, sandbox, page }) => {
    await vitrine.press("Make this batch public…");
    await vitrine.press("Make 4 photos public");
    await vitrine.finished("4 made public, 0 left alone, 0 failed");
    const before = await sandbox.album("Four");
    expect(before.map((photo) => photo.privacy)).toEqual(Array(4).fill("public"));

    await sandbox.control("POST", `photos/${before[0].id}`, { visitor_tag: "grandad" });
    await sandbox.control("POST", "collections/four/records/0", {
      fields: { title: "A2", date: "1926-05", subject: "Ships; Cranes", rights: [], coverage: [] },
    });
    await sandbox.control("DELETE", "collections/four/records/1");
    await sandbox.control("POST", "collections/four/records", { fields: { title: "E" } });
    await vitrine.go("Collections");
    await vitrine.press("Refresh");
    await expect(vitrine.records().locator(".badge")).toHaveText(["Public", "Changed", "Public", "Public", "New"]);
    await expect(page.getByText("1 photo was withdrawn")).toBeVisible();

    await vitrine.go("Publish");
    await vitrine.press("Update");
    await expect(vitrine.summary().locator(".difference")).toHaveText([
      /Title.*A.*A2/,
      /Tags.*Quays.*Cranes/,
      /Date.*1925.*May 1926/,
      /^Place58.4412, -3.0931$/,
      /Licence.*CC BY 4.0.*All Rights Reserved/,
    ]);
    await page.getByLabel("Upload what is new too").check();
    await vitrine.press("Start");
    await vitrine.finished("1 changed, 1 made private, 1 published, 2 left alone, 0 failed");

    const after = await sandbox.album("Four");
    expect(after.slice(0, 4).map((photo) => photo.id)).toEqual(before.map((photo) => photo.id));
    expect(after[0]).toMatchObject({
      title: "A2",
      date_taken: "1926-05-01 00:00:00",
      date_granularity: 4,
      latitude: null,
      license: 0,
    });
    expect(after[0].tags.filter((tag) => !tag.startsWith("vitrine:")).sort()).toEqual(["cranes", "grandad", "ships"]);
    expect(after.map((photo) => photo.privacy)).toEqual(["public", "private", "public", "public", "private"]);

    await vitrine.press("Update");
    await expect(vitrine.summary()).toContainText("Nothing will be changed");
  });

  test("an edit made on Flickr is overwritten only with consent", async ({ vitrine, sandbox, page }) => {
    const [a, b] = await sandbox.album("Four");
    await sandbox.control("POST", `photos/${a.id}`, { title: "Edited A" });
    await sandbox.control("POST", `photos/${b.id}`, { description: "Edited text" });
    await sandbox.control("POST", "collections/four/records/0", { fields: { title: "A2" } });
    await sandbox.control("POST", "collections/four/records/1", { fields: { title: "B2" } });
    await vitrine.press("Update");
    await expect(vitrine.summary()).toContainText("1 photo was edited on Flickr");
    await vitrine.press("Start");
    await vitrine.finished("1 changed, 3 left alone, 0 failed");
    expect((await sandbox.album("Four")).slice(0, 2)).toMatchObject([
      { title: "Edited A" },
      { title: "B2", description: "Edited text" },
    ]);

    await vitrine.press("Update");
    await page.getByLabel("Overwrite what was edited on Flickr").check();
    await vitrine.press("Start");
    await vitrine.finished("1 changed, 3 left alone, 0 failed");
    expect(titles(await sandbox.album("Four"))).toEqual(["A2", "B2", "C", "D"]);
  });

  test("a colleague's browser asks before overwriting, unless it has the ledger", async ({
    vitrine,
    sandbox,
    colleague,
  }) => {
    await vitrine.go("Settings");
    const ledger = await vitrine.download("Export ledger");
    await sandbox.control("POST", "collections/four/records/0", { fields: { title: "A2" } });
    const other = await colleague();
    await other.open("Four", 4);
    await other.signIn();
    await other.press("Update");
    await expect(other.summary()).toContainText("3 photos are already on Flickr, with nothing new");
    await expect(other.summary()).toContainText("or from another browser");

    await other.go("Settings");
    await other.choose("Import ledger", "ledger.json", ledger.slice(0, -40));
    await expect(other.alert("cut short")).toBeVisible();
    await other.choose("Import ledger", "ledger.json", Buffer.from(ledger.replace('"A"', '"À"'), "latin1"));
    await expect(other.alert("not in UTF-8")).toBeVisible();
    await other.choose("Import ledger", "ledger.json", ledger);
    await expect(other.status("Added 4 photos")).toBeVisible();
    await other.go("Publish");
    await other.press("Update");
    await expect(other.summary()).toContainText("Change the title of 1 photo");
  });

  test("deleting needs Flickr's permission and a confirmation, and spares all other photos", async ({
    vitrine,
    sandbox,
    page,
  }) => {
    await sandbox.seed({ photos: [{ title: "A" }] });
    const [a] = await sandbox.album("Four");
    await vitrine.go("Collections");
    await vitrine.press("Clear selection");
    await page.getByRole("checkbox", { name: "A", exact: true }).click();
    await vitrine.go("Publish");
    await vitrine.unfold("Change who sees the selected photos");
    await vitrine.press("Delete from Flickr…");
    await expect(vitrine.button("Start")).toBeDisabled();
    await vitrine.press("Ask for permission to delete");
    await vitrine.press("Allow");
    await expect(vitrine.summary()).toContainText("This is for good");
    await vitrine.press("Start");
    await vitrine.finished("1 deleted, 0 left alone, 0 failed");
    expect((await sandbox.state()).deleted_photos).toEqual([a.id]);
  });

  test("a duplicate is reported, and a photo deleted on Flickr comes back only if asked for", async ({
    vitrine,
    sandbox,
    page,
  }) => {
    const [a, b] = await sandbox.album("Four");
    await sandbox.seed({ photos: [{ title: "A again", tags: a.raw_tags }] });
    await sandbox.control("DELETE", `photos/${b.id}`);
    await vitrine.check("Four");
    await expect(vitrine.summary()).toContainText("1 item is on Flickr more than once");
    await vitrine.press("Start");
    await vitrine.published(0, 4);
    await expect(page.getByRole("link", { name: "It has a duplicate on Flickr" })).toBeVisible();
    await vitrine.check("Four");
    await page.getByLabel("Upload them again").check();
    await vitrine.press("Start");
    await vitrine.published(1, 3);
    expect(titles(await sandbox.album("Four"))).toEqual(["A", "B", "C", "D"]);
  });

  test("a tab that shows an older batch does not make it public", async ({ vitrine, sandbox, context }) => {
    await vitrine.press("Make this batch public…");
    const other = new Vitrine(await context.newPage());
    await other.page.goto(sandbox.site);
    await other.press("All collections");
    await other.selectAll("Travel Posters", 8);
    await other.go("Publish");
    await other.start();
    await other.published(8);
    await vitrine.press("Make 4 photos public");
    await expect(vitrine.alert("Another tab has started a different batch")).toBeVisible();
    await vitrine.press("Make this batch public…");
    await expect(vitrine.button("Make 8 photos public")).toBeVisible();
    expect((await sandbox.state()).photos.filter((photo) => photo.privacy !== "private")).toEqual([]);
  });

  test("an item that is known to be withdrawn is not made public with its batch", async ({
    vitrine,
    sandbox,
    page,
  }) => {
    await sandbox.control("DELETE", "collections/four/records/1");
    await vitrine.go("Collections");
    await vitrine.press("Refresh");
    await expect(page.getByText("1 photo was withdrawn")).toBeVisible();
    await vitrine.go("Publish");
    await vitrine.press("Make this batch public…");
    await vitrine.press("Make 3 photos public");
    await vitrine.finished("3 made public, 0 left alone, 0 failed");
    expect((await sandbox.album("Four")).map((photo) => photo.privacy)).toEqual([
      "public",
      "private",
      "public",
      "public",
    ]);
  });

  test("“Public” and the album do not carry over to another collection", async ({ vitrine, page }) => {
    await page.getByRole("radio", { name: "Public" }).check();
    await vitrine.go("Collections");
    await vitrine.open("Travel Posters", 8);
    await vitrine.go("Publish");
    await expect(page.getByRole("radio", { name: "Private" })).toBeChecked();
    await expect(vitrine.box("New album")).toHaveValue("");
  });

  test("a withdrawn item's duplicate is hidden with it", async ({ vitrine, sandbox }) => {
    const [a] = await sandbox.album("Four");
    await sandbox.seed({ photos: [{ title: "A again", tags: a.raw_tags, is_public: true }] });
    await sandbox.control("DELETE", "collections/four/records/0");
    await vitrine.press("Update");
    await vitrine.press("Start");
    await vitrine.finished("0 changed, 1 made private, 3 left alone, 0 failed");
    expect((await sandbox.state()).photos.filter((photo) => photo.privacy !== "private")).toEqual([]);
  });

  test("photos that are on Flickr join another album if the user asks", async ({ vitrine, sandbox, page }) => {
    await vitrine.check("Second");
    await page.getByLabel("Also add those that are on Flickr already").check();
    await vitrine.press("Start");
    await vitrine.finished("0 published, 0 skipped, 0 failed, 0 unconfirmed, 4 changed");
    expect(titles(await sandbox.album("Second"))).toEqual(["A", "B", "C", "D"]);
  });

  test("no update starts from records that could not be refreshed", async ({ vitrine, sandbox }) => {
    await sandbox.switch({ off: { dmwebservices: true } });
    await vitrine.press("Update");
    await expect(vitrine.alert("old records could undo newer ones")).toBeVisible();
    await expect(vitrine.button("Start")).toBeDisabled();
  });

  test("the privacy of selected records can be changed", async ({ vitrine, sandbox, page }) => {
    await vitrine.unfold("Change who sees the selected photos");
    await page.getByLabel("Who can see them").selectOption("Friends and family");
    await vitrine.press("Change privacy");
    await expect(vitrine.summary()).toContainText("4 photos will become visible to");
    await vitrine.press("Start");
    await vitrine.finished("4 made visible to the account's friends and family, 0 left alone, 0 failed");
    expect((await sandbox.album("Four")).map((photo) => photo.privacy)).toEqual(Array(4).fill("friends and family"));
  });
});

test("photos from the old tool are adopted by their title and the link in their description", async ({
  vitrine,
  sandbox,
  page,
}) => {
  await sandbox.numbered(12);
  const links = [
    `<a href="${sandbox.repository}/u?/numbered,1">Item</a>`,
    `Source: ${sandbox.repository}/cdm/ref/collection/numbered/id/2`,
  ];
  const { photos: old } = await sandbox.seed({
    photos: links.map((description, at) => ({ title: `PHOTO ${at + 2}.`, description, tags: ["kept"] })),
  });
  await page.goto(sandbox.site);
  await vitrine.selectAll("Numbered", 12);
  await vitrine.signIn();
  await vitrine.check();
  await expect(page.getByLabel("Adopt them")).toBeChecked();
  await vitrine.press("Start");
  await vitrine.published(10, 2);
  const { photos } = await sandbox.state();
  expect(titles(photos)).toEqual(expect.arrayContaining(["Photo 1", "Photo 11", "Photo 12"]));
  expect(titles(photos)).not.toContain("Photo 2");
  for (const id of old)
    expect(photos.find((photo) => photo.id === id)).toMatchObject({
      title: expect.stringContaining("PHOTO"),
      tags: ["kept", expect.stringMatching(/^vitrine:id=/)],
    });
});

test("hiding reaches records that a filter leaves out, and pages that the repository does not list", async ({
  vitrine,
  sandbox,
  page,
}) => {
  await page.goto(sandbox.site);
  await vitrine.selectAll("Postcards and Albums", 5);
  await vitrine.signIn();
  await page.getByRole("radio", { name: "Public" }).check();
  await vitrine.start();
  await vitrine.published(10);

  await vitrine.go("Settings");
  const filters = [{ field: "dc:title", contains: "Souvenir" }];
  await vitrine.choose(
    "Import settings",
    "a.json",
    JSON.stringify({ version: 1, collections: { "*": [{ filters }] } }),
  );
  await expect(vitrine.status("Imported")).toBeVisible();
  await sandbox.switch({
    faults: [
      {
        endpoint: "dmwebservices",
        contains: "dmGetCompoundObjectInfo/postcards/10",
        kind: "status",
        status: 403,
        times: null,
      },
    ],
  });
  await vitrine.go("Publish");
  await vitrine.unfold("Change who sees the selected photos");
  await vitrine.press("Change privacy");
  await expect(page.getByText("The repository did not list the pages")).toBeVisible();
  await vitrine.press("Start");
  await vitrine.finished("10 made private, 0 left alone, 0 failed");
});
