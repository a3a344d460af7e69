// The main journey in the system's Firefox, which Playwright cannot drive, by WebDriver BiDi.

import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import puppeteer, { type Locator, type Page } from "puppeteer-core";

import { saved, scans } from "./saved.ts";
import { expect, test } from "./vitrine.ts";

type WithText = (element: string, text: string) => Locator<Element>;

async function inFirefox(site: string, visit: (page: Page, withText: WithText) => Promise<void>) {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr",
    extraPrefsFirefox: { "network.dns.disabled": true, "network.proxy.type": 0 },
    timeout: 120_000,
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(90_000);
    await page.goto(site);
    await visit(page, (element, text) =>
      page.locator(`::-p-xpath(//${element}[starts-with(normalize-space(), "${text}")])`),
    );
  } finally {
    await browser.close();
  }
}

test("Firefox publishes a collection", async ({ sandbox }) => {
  await inFirefox(sandbox.site, async (page, withText) => {
    await withText("button", "Harbour Photographs").click();
    await withText("*[@role='status']", "Loaded 24 records").wait();
    await withText("button", "Select all").click();
    await withText("nav/a", "Rules").click();
    await page.locator("#standard-tags").fill("Café ⚓");
    await withText("article//li", "Café ⚓").wait();
    await withText("nav/a", "Publish").click();
    await withText("button", "Sign in to Flickr").click();
    await withText("button", "Allow").click();
    await page.locator("#new-album").fill("From Firefox");
    await withText("button", "Publish").click();
    await withText("button", "Start").click();
    await withText("*[@role='status']", "Finished: 24 published, 0 skipped, 0 failed, 0 unconfirmed").wait();
  });
  const photos = await sandbox.album("From Firefox");
  expect(photos.map((photo) => photo.source)).toEqual(Array.from({ length: 24 }, (_, pointer) => `harbour/${pointer}`));
  expect(photos[1]).toMatchObject({
    width: 2500,
    privacy: "private",
    date_granularity: 6,
    raw_tags: expect.arrayContaining(["Café ⚓"]),
  });
});

test("Firefox publishes a sheet with the pictures of a folder", async ({ sandbox }, info) => {
  const [folder, sheet] = [await scans(sandbox, "posters", info.outputPath("scans")), info.outputPath("posters.csv")];
  writeFileSync(sheet, await saved(sandbox, "posters/sheet.csv"));
  await inFirefox(sandbox.site, async (page, withText) => {
    const choose = async (label: string, ...paths: string[]) =>
      await (await (await withText("label", label).waitHandle()).waitForSelector("input"))?.uploadFile(...paths);
    await choose("Open saved records", sheet);
    await withText("*[@role='status']", "Loaded 8 records").wait();
    await withText("button", "Select all").click();
    await withText("nav/a", "Publish").click();
    await withText("button", "Sign in to Flickr").click();
    await withText("button", "Allow").click();
    await withText("button", "Sign out").wait();
    await withText("nav/a", "Collections").click();
    // WebDriver can hand Firefox files, but no folder.
    await choose("Choose the pictures", ...readdirSync(folder).map((name) => join(folder, name)));
    await page.waitForSelector(".records img[src^='blob:']");
    await withText("nav/a", "Publish").click();
    await withText("button", "Publish").click();
    await withText("button", "Start").click();
    await withText("*[@role='status']", "Finished: 8 published, 0 skipped, 0 failed, 0 unconfirmed").wait();
  });
  expect(new Set((await sandbox.state()).photos.map((photo) => photo.source)).size).toBe(8);
});
