// Getting a whole collection ready and approved, each job with the clicks that it takes.

import { readFileSync } from "node:fs";

import { countClicks, expect, test, titles } from "./vitrine.ts";
import { withCellsReplaced } from "./workbook.ts";

const many = <T>(length: number, make: (at: number) => T) => Array.from({ length }, (_, at) => make(at));

test("three spellings of a photographer are made one in 3 clicks", async ({ vitrine, sandbox, page }) => {
  const names = ["Lind, Ada", "Lind, Ada", "Ada Lind", "Lindh, Ada", "Ek, Bo"];
  await sandbox.collection(
    "quays",
    "Quays",
    many(50, (at) => ({ title: `Quay ${at}`, creator: names[at % 5] })),
  );
  await page.goto(sandbox.site);
  await vitrine.open("Quays", 50);
  const clicks = await countClicks(page);
  await vitrine.press(/^creator$/i);
  await vitrine.press("Merge similar…");
  await vitrine.press("Merge");
  const facet = page.getByRole("group", { name: /^creator$/i });
  await expect(facet.getByRole("listitem")).toHaveText(["Lind, Ada 40", "Ek, Bo 10"]);
  expect(clicks()).toBe(3);
  const named = (await vitrine.preview()).filter((row) => row.description.includes(": Lind, Ada"));
  expect(named).toHaveLength(40);
});

test("300 records are placed from 12 names in 14 clicks and 12 pastes", async ({ vitrine, sandbox, page }) => {
  const name = (at: number) => `Village ${"ABCDEFGHIJKL"[at % 12]}`;
  await sandbox.collection(
    "coast",
    "Coast",
    many(300, (at) => ({ title: `View ${at}`, coverage: name(at) })),
  );
  await page.goto(sandbox.site);
  await vitrine.open("Coast", 300);
  const clicks = await countClicks(page);
  await vitrine.go("Rules");
  await vitrine.press("Places…");
  for (let at = 0; at < 12; at++) {
    const place = page.getByRole("group", { name: name(at) });
    await expect(place.getByRole("textbox", { name: `${name(at)} (25 records)` })).toBeFocused();
    await page.keyboard.insertText(`https://www.openstreetmap.org/#map=14/${50 + at}.5/5.25`);
    await place.getByRole("button", { name: "Town" }).click();
  }
  await expect(page.getByText("12 of 12 names placed.")).toBeVisible();
  expect(clicks()).toBe(14);
  await page.keyboard.press("Escape");
  expect((await vitrine.preview()).map((row) => row.latitude)).toEqual(many(300, (at) => 50.5 + (at % 12)));
});

test("40 sensitive photos are restricted in 5 clicks and 2 choices", async ({ vitrine, sandbox, page }) => {
  await sandbox.collection(
    "war",
    "War",
    many(44, (at) => ({ title: `Photo ${at}`, subject: at < 40 ? "Casualties" : "Ships" })),
  );
  await page.goto(sandbox.site);
  await vitrine.publishAll("War", 44, "War");
  await vitrine.go("Collections");
  await vitrine.press(/^Clear/);
  const clicks = await countClicks(page);
  await vitrine.press(/^subjects?$/i);
  await page.getByRole("checkbox", { name: "Casualties 40" }).check();
  await vitrine.press("Select all");
  await vitrine.press("Edit…");
  await page.getByLabel("What to set").selectOption("Safety level");
  await page.getByRole("dialog").getByRole("combobox", { name: "Safety level" }).selectOption("Restricted");
  await vitrine.press("Apply to 40 records");
  expect(clicks()).toBe(5);
  await vitrine.go("Publish");
  await vitrine.press("Update");
  await vitrine.press("Start");
  await expect(vitrine.status("Finished: 40")).toBeVisible({ timeout: 60_000 });
  const levels = (await sandbox.album("War")).map((photo) => photo.safety_level);
  expect(levels).toEqual(many(44, (at) => (at < 40 ? 3 : 1)));
});

test("an album loses its blank pages in 2 clicks and 2 choices", async ({ vitrine, sandbox, page }) => {
  const pages = many(12, (at) => ({ fields: { title: at % 4 ? `Blank page ${at}` : `Regatta ${at}` } }));
  const records = [{ fields: { title: "Album" }, pages }, { fields: { title: "Quay" } }];
  await sandbox.control("PUT", "collections/albums", { name: "Family", defaults: { size: [400, 300] }, records });
  await page.goto(sandbox.site);
  await vitrine.selectAll("Family", 2);
  await expect(vitrine.records().first()).toContainText(/pages/i);
  const clicks = await countClicks(page);
  await vitrine.go("Rules");
  await vitrine.press(/^Add a filter/);
  await page.getByRole("combobox", { name: /field/i }).first().selectOption({ label: "Page's title" });
  await page.getByRole("combobox", { name: /test/i }).selectOption("does not contain");
  await vitrine.box("Text").first().fill("blank");
  await expect(page.getByText("Left out by a filter")).toHaveCount(9);
  expect(clicks()).toBe(2);
  await vitrine.signIn();
  await vitrine.start("Family");
  await vitrine.published(4);
  expect(titles(await sandbox.album("Family"))).toEqual([
    "Album: Regatta 0",
    "Album: Regatta 4",
    "Album: Regatta 8",
    "Quay",
  ]);
});

test("a workbook that was edited elsewhere is imported in a third browser, in 1 click each way", async ({
  vitrine,
  sandbox,
  page,
  colleague,
}) => {
  await sandbox.collection("quays", "Quays", [
    { title: "Quay", creator: "Ada Lind", date: "1925-03-04" },
    { title: "Pier", date: "1931" },
  ]);
  await page.goto(sandbox.site);
  await vitrine.open("Quays", 2);
  await vitrine.go("Rules");
  const [clicks, download] = [await countClicks(page), page.waitForEvent("download")];
  await vitrine.press("Download workbook");
  const edits = { "Ada Lind": "Ada Linde", "1925-03-04": "1925-04-03", "1931": "after the fire" };
  const edited = withCellsReplaced(readFileSync(await (await download).path()), edits);
  expect(clicks()).toBe(1);

  const third = await colleague();
  await third.open("Quays", 2);
  await third.go("Rules");
  await third.choose("Import corrections", "back.xlsx", edited);
  const report = third.page.getByRole("region", { name: "Import report" });
  await expect(report).toContainText("2 values changed, 0 to decide, 1 passed over");
  await expect(report).toContainText("Row 3: “after the fire”");
  const [quay, pier] = await third.preview();
  expect([quay.date_taken, pier.date_taken]).toEqual(["1925-04-03 00:00:00", "1931-01-01 00:00:00"]);
  expect(quay.description).toContain("Ada Linde");
});

test("a review copy shows its pictures with no network, and its approval reaches the summary", async ({
  vitrine,
  sandbox,
  page,
  browser,
}) => {
  await sandbox.numbered(3);
  await page.goto(sandbox.site);
  await vitrine.selectAll("Numbered", 3);
  await vitrine.go("Rules");
  const copy = await vitrine.download("Download a review copy");
  const elsewhere = await browser.newContext({ offline: true });
  const reader = await elsewhere.newPage();
  await reader.setContent(copy);
  expect(await reader.evaluate("[...document.images].map((image) => image.naturalWidth)")).toEqual([360, 360, 360]);
  await elsewhere.close();

  await vitrine.box("Approved by").fill("The curator");
  await vitrine.press("Record the approval");
  await vitrine.correct("title", "Changed");
  await vitrine.signIn();
  await vitrine.check();
  await expect(vitrine.summary()).toContainText("1 photo has changed since The curator approved");
});

for (const [record, others] of [
  ["The light at Orra Head", "Front"],
  ["Front", "The light at Orra Head"],
]) {
  test(`a page that is a record too is withheld with “${record}”`, async ({ vitrine, sandbox, page }) => {
    await sandbox.switch({ cors: { oai: true } });
    await page.goto(sandbox.site);
    await vitrine.open("Postcards and Albums", 6);
    await page.getByRole("checkbox", { name: record }).check();
    await vitrine.press("Edit…");
    await page.getByLabel("What to set").selectOption("Never publish");
    await vitrine.press("Apply to 1 record");
    await vitrine.press("Clear selection");
    await page.getByRole("checkbox", { name: others }).check();
    await vitrine.signIn();
    await vitrine.check();
    await expect(vitrine.summary()).toContainText("Never to be published: 1, left out");
  });
}
