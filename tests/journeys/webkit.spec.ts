// The main journey in Debian's WebKitGTK, which has Safari's engine, by WebDriver.

import { WebKit } from "../servers/webkit.ts";
import { expect, test } from "./vitrine.ts";

test("WebKit publishes a collection", async ({ sandbox }) => {
  const browser = await WebKit.start();
  try {
    await browser.open(sandbox.site);
    await browser.click("button", "Harbour Photographs");
    await browser.find("*[@role='status']", "Loaded 24 records");
    await browser.click("button", "Select all");
    await browser.click("a", "Next: look over");
    await browser.find("span", "1 of 24");
    await browser.click("a", "Next: Flickr");
    await browser.click("button", "Sign in to Flickr");
    await browser.click("button", "Allow");
    await browser.type("input[@id='new-album']", "From WebKit");
    await browser.click("button", "Publish");
    await browser.click("button", "Start");
    await browser.find("*[@role='status']", "Finished: 24 published, 0 skipped, 0 failed, 0 unconfirmed");
  } finally {
    await browser.stop();
  }
  const photos = await sandbox.album("From WebKit");
  expect(photos.map((photo) => photo.source)).toEqual(Array.from({ length: 24 }, (_, pointer) => `harbour/${pointer}`));
  expect(photos[1]).toMatchObject({ width: 2500, privacy: "private", date_granularity: 6 });
});
