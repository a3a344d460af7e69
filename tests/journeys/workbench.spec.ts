// What a librarian does after the first batch, each job with the clicks that it takes.

import { countClicks, expect, test, titles } from "./vitrine.ts";

test("a typo in twenty records is mended in 2 clicks, and on Flickr in 3 more", async ({ vitrine, sandbox, page }) => {
  const records = Array.from({ length: 21 }, (_, at) => ({ title: at ? `Habour ${at}` : "Mill", date: "1925" }));
  await sandbox.collection("typo", "Typo", records);
  await page.goto(sandbox.site);
  await vitrine.publishAll("Typo", 21, "Typo");
  await vitrine.go("Collections");
  const clicks = await countClicks(page);
  await vitrine.press("Find and replace…");
  await vitrine.box("Find").fill("Habour");
  await vitrine.box("Replace with").fill("Harbour");
  await expect(page.getByRole("dialog").locator("ins")).toHaveText(Array<RegExp>(20).fill(/Harbour/));
  await vitrine.press("Replace all");
  await expect(page.getByText("Corrected 20 values in 20 records")).toBeVisible();
  expect(clicks()).toBe(2);
  await vitrine.go("Publish");
  await vitrine.press("Update");
  await vitrine.press("Start");
  await expect(vitrine.status("Finished: 20 ")).toBeVisible({ timeout: 60_000 });
  expect(clicks()).toBe(5);
  const photos = await sandbox.album("Typo");
  expect(titles(photos)).toEqual(records.map(({ title }) => title.replace("Habour", "Harbour")));
  expect(JSON.stringify(photos)).not.toContain("Habour");
});

test("one missing date is filled in with 3 clicks", async ({ vitrine, sandbox, page }) => {
  await sandbox.collection("dates", "Dates", [{ title: "Dated", date: "1925" }, { title: "Undated" }]);
  await page.goto(sandbox.site);
  await vitrine.selectAll("Dates", 2);
  const clicks = await countClicks(page);
  await vitrine.records().nth(1).getByRole("link", { name: "Preview" }).click();
  await vitrine.press("Edit Taken");
  await vitrine.box("Date").fill("May 1931");
  await vitrine.press("Save");
  await expect(vitrine.photoPage()).toContainText("Date: May 1931");
  expect(clicks()).toBe(3);
  await vitrine.signIn();
  await vitrine.press("Name it “Dates”");
  await vitrine.start();
  await vitrine.published(2);
  expect((await sandbox.album("Dates"))[1]).toMatchObject({ date_taken: "1931-05-01 00:00:00", date_granularity: 4 });

  await sandbox.control("POST", "collections/dates/records/1", { fields: { date: "1932" } });
  await vitrine.go("Collections");
  await vitrine.press("Fetch everything again");
  await vitrine.records().nth(1).getByRole("link", { name: "Preview" }).click();
  await expect(vitrine.photoPage().getByText("the catalogue has changed since").first()).toBeVisible();
  await vitrine.go("Rules");
  expect(await vitrine.download("Export corrections")).toContain("May 1931");
});

test("a takedown is 5 clicks, Flickr's permission among them", async ({ vitrine, sandbox, page }) => {
  await sandbox.numbered(3);
  await page.goto(sandbox.site);
  await vitrine.publishAll("Numbered", 3);
  await vitrine.go("Collections");
  await vitrine.press("Make public");
  await vitrine.press("Start");
  await vitrine.finished("3 made public, 0 left alone, 0 failed");
  await vitrine.go("Collections");
  await vitrine.press("Clear selection");
  const clicks = await countClicks(page);
  await page.getByRole("checkbox", { name: "Photo 2" }).click();
  await vitrine.press("Delete");
  await vitrine.press("Ask for permission to delete");
  await vitrine.press("Allow");
  await vitrine.press("Start");
  await expect(vitrine.status("Finished: 1 deleted")).toBeVisible();
  expect([clicks(), titles((await sandbox.state()).photos).sort()]).toEqual([5, ["Photo 1", "Photo 3"]]);
  await vitrine.go("Collections");
  await expect(vitrine.records().locator(".badge")).toHaveText(["Public", "Taken down", "Public"]);
});

test("a colleague sees every state at once, and takes over in 2 clicks and a file", async ({
  vitrine,
  sandbox,
  page,
  colleague,
}) => {
  await sandbox.numbered(3);
  await page.goto(sandbox.site);
  await vitrine.open("Numbered", 3);
  await vitrine.go("Rules");
  await vitrine.correct("title", "Corrected by the first");
  await vitrine.go("Collections");
  await vitrine.press("Select all");
  await vitrine.signIn();
  await vitrine.start("Numbered");
  await vitrine.published(3);
  const photos = await sandbox.album("Numbered");
  await sandbox.control("POST", `photos/${photos[1].id}`, { is_public: true });
  await vitrine.go("Settings");
  const backup = await vitrine.download("Download a backup");

  const other = await colleague();
  await other.signIn();
  await other.go("Collections");
  await expect(other.page.getByText("3 photos on Flickr, 1 public")).toBeVisible();
  await other.open("Numbered", 3);
  await expect(other.records().getByRole("link", { name: "Public" })).toHaveAttribute("href", new RegExp(photos[1].id));
  const clicks = await countClicks(other.page);
  await other.go("Settings");
  await other.choose("Restore a backup", "backup.json", backup);
  await expect(other.status(/3 /)).toBeVisible();
  await other.go("Collections");
  await expect(other.records().locator(".badge")).toHaveText(["Private", "Corrected", "Public", "Private"]);
  expect(clicks()).toBe(2);
  await other.page.getByLabel("Show").selectOption("Private (2)");
  await expect(other.records().locator(".title")).toHaveText(["Corrected by the first", "Photo 3"]);
});

test("a visitor's comment is read in 2 clicks, and marked and downloaded in 2 more", async ({
  vitrine,
  sandbox,
  page,
}) => {
  await sandbox.numbered(3);
  await page.goto(sandbox.site);
  await vitrine.publishAll("Numbered", 3, "Numbered");
  const { id } = (await sandbox.album("Numbered"))[1];
  const comment = "=That is Ada &lt;img src=x&gt;<script>alert(1)</script>";
  await sandbox.control("POST", `photos/${id}`, {
    is_public: true,
    comment,
    note: "Her boat",
    visitor_tag: "Ada Lind",
    views: 41,
    favourites: 2,
  });
  const clicks = await countClicks(page);
  await vitrine.go("On Flickr");
  await vitrine.press("Look for news");
  await expect(page.locator("blockquote")).toHaveText([/^=That is Ada <img src=x>/, "Ada Lind", "Her boat"]);
  expect(clicks()).toBe(2);
  await page
    .getByRole("group", { name: /^Comment by Practice Visitor, \d{4}-/ })
    .getByLabel("Useful")
    .check();
  const [, row] = (await vitrine.download("Download contributions")).split("\r\n");
  expect(clicks()).toBe(4);
  expect(row).toMatch(
    /^oai:.*:numbered\/1,http.*\/numbered\/id\/1,Photo 2,comment,"'=That is Ada.*#comment0,useful,,,,$/,
  );
  await vitrine.section("Numbers");
  await expect(page.getByRole("row", { name: /^Numbered/ }).getByRole("cell")).toHaveText(["41", "2", "1"]);
  expect(await vitrine.download("Download the numbers")).toContain(",41,2,1");
});

test("a sheet that a colleague has corrected comes back, and can be undone", async ({ vitrine, sandbox, page }) => {
  await sandbox.numbered(3);
  await page.goto(sandbox.site);
  await vitrine.open("Numbered", 3);
  await vitrine.go("Rules");
  const csv = await vitrine.download("Download as CSV");
  await vitrine.choose("Import corrections", "back.csv", csv.replace(",Photo 1,", ",The quay,"));
  await expect(page.getByText("Corrected 1 value in 1 record")).toBeVisible();
  await expect(vitrine.photoPage().getByRole("heading")).toHaveText("The quay");
  await vitrine.press("Undo these corrections");
  await expect(vitrine.photoPage().getByRole("heading")).toHaveText("Photo 1");
});

test("each screen links to its part of the guide, whose own links all lead somewhere", async ({
  vitrine,
  sandbox,
  page,
}) => {
  await page.goto(sandbox.site);
  const links = new Set<string>();
  for (const screen of ["Collections", "Look over", "Rules", "Publish", "On Flickr", "Settings"]) {
    await vitrine.go(screen);
    await expect(page).toHaveTitle(`${screen} · Vitrine`);
    links.add(
      await page.getByRole("link", { name: "Guide", exact: true }).evaluate((link: HTMLAnchorElement) => link.href),
    );
  }
  expect(links.size).toBe(6);
  for (const link of links) {
    await page.goto(link);
    await expect(page.locator(new URL(link).hash ? ":target" : "main"), link).toBeVisible();
    const found = await page.locator("a").evaluateAll((all: HTMLAnchorElement[]) => all.map(({ href }) => href));
    for (const href of found) if (href.startsWith(sandbox.site)) links.add(href);
  }
});
