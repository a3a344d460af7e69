// The main journey in the system's Firefox, which Playwright cannot drive, by WebDriver BiDi.

import puppeteer from "puppeteer-core";

import { expect, test } from "./vitrine.ts";

test("Firefox publishes a collection", async ({ sandbox }) => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr",
    extraPrefsFirefox: { "network.dns.disabled": true, "network.proxy.type": 0 },
    timeout: 120_000,
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(90_000);
    const withText = (element: string, text: string) =>
      page.locator(`::-p-xpath(//${element}[starts-with(normalize-space(), "${text}")])`);
    await page.goto(sandbox.site);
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
  } finally {
    await browser.close();
  }
  const photos = await sandbox.album("From Firefox");
  expect(photos.map((photo) => photo.source)).toEqual(Array.from({ length: 24 }, (_, pointer) => `harbour/${pointer}`));
  expect(photos[1]).toMatchObject({
    width: 2500,
    privacy: "private",
    date_granularity: 6,
    raw_tags: expect.arrayContaining(["Café ⚓"]),
  });
});
