// An account that has photos from before Vitrine.

import { AxeBuilder } from "@axe-core/playwright";

import { Sandbox } from "../servers/sandbox.ts";
import { expect, test as base } from "./vitrine.ts";

const test = base.extend({
  sandbox: async ({}, use) => {
    const sandbox = await Sandbox.start(["--past"]);
    await use(sandbox);
    await sandbox.stop();
  },
});

test("earlier uploads are found by text and picture, judged by key, and only marked", async ({
  vitrine,
  sandbox,
  page,
}) => {
  await sandbox.switch({ latency_ms: { pictures: 100 } });
  const before = (await sandbox.state()).photos;
  await page.goto(sandbox.site);
  await vitrine.selectAll("Harbour Photographs", 24);
  await vitrine.signIn();
  await vitrine.check();
  await expect(vitrine.summary()).toContainText("7 records are held back");
  await expect(vitrine.summary()).toContainText("12 photos on Flickr belong to no record");

  await sandbox.control("DELETE", "requests");
  await vitrine.press("Match earlier uploads");
  await expect(vitrine.status("Matched: 5 sure, 3 to look at")).toBeVisible();
  await expect(vitrine.summary()).toContainText("1 picture is on Flickr more than once");
  expect((await sandbox.state()).peak_concurrent.pictures).toBe(4);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  const pair = page.getByRole("region", { name: /^Pair / });
  for (const [photo, key] of [
    ["IMG_4411", "s"],
    ["Fishermen's houses", "d"],
    ["Old harbour view", "l"],
  ]) {
    await expect(pair.getByRole("link")).toContainText(photo);
    await expect(pair.locator("img").first()).toHaveAttribute("src", /^blob:/);
    await page.keyboard.press(key);
  }
  await expect(pair).toContainText("Left for later");

  await page.reload();
  await vitrine.go("On Flickr");
  await vitrine.press("Match earlier uploads");
  await expect(vitrine.status("Matched: 5 sure, 1 to look at")).toBeVisible();
  await vitrine.press("Accept the sure matches");
  await expect(vitrine.summary()).toContainText("Add Vitrine's marker tag to 6 photos.");
  await vitrine.press("Start");
  await expect(vitrine.status("Finished: ")).toBeVisible();
  const { photos } = await sandbox.state();

  expect(photos.map((photo) => photo.title)).toEqual(before.map((photo) => photo.title));
  const marked = photos.filter((photo) => photo.tags.some((tag) => tag.startsWith("vitrine:id=")));
  expect(marked.map((photo) => before.findIndex((old) => old.id === photo.id))).toEqual([0, 2, 3, 4, 6, 10]);
  expect(
    photos.filter((photo, at) => photo.description !== before[at].description).map((photo) => photo.description),
  ).toEqual([expect.stringMatching(/harbour\/id\/15/)]);

  await vitrine.go("On Flickr");
  await vitrine.press("Look for news");
  await expect(page.getByText("6 new contributions.")).toBeVisible();
  await vitrine.box("Find in the news").fill("munro");
  await vitrine.press("Add to the record");
  await vitrine.box("What to add").fill("At the rail: Alec Munro.");
  await vitrine.press("Save");
  await expect(page.getByText("Added to the record's “Description”")).toBeVisible();
  await vitrine.box("Find in the news").fill("");
  expect(await vitrine.download("Download contributions")).toMatch(/,note,The keeper's boat,.*,120,80,50,40/);
  await vitrine.section("Reports");
  expect(await vitrine.download("Links for the catalogue")).toMatch(/harbour\/5,,SSH 006.1075,IMG_4411,/);
  await page.getByLabel("From").fill("2016-01-01");
  await vitrine.press("Make the report");
  await expect(page.getByRole("region", { name: /^On Flickr from/ })).toContainText("Photos uploaded8");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("heading")).toHaveText([/^On Flickr from/, /^Most seen/]);
  await page.emulateMedia({ media: "screen" });
  expect((await vitrine.preview())[0].description).toContain("Alec Munro. (From Practice Visitor on Flickr.)");
});
