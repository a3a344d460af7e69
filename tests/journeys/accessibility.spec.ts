// WCAG 2.2 AA by axe on every screen, no sideways scrolling, and the whole job by keyboard.

import { AxeBuilder } from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";

import { expect, test } from "./vitrine.ts";

async function audit(page: Page, screen: string) {
  await page.evaluate(() => document.querySelectorAll("details").forEach((details) => (details.open = true)));
  await expect(page.locator(".busy:not(:empty)")).toHaveCount(0);
  const { violations } = await new AxeBuilder({ page })
    .withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"])
    .analyze();
  expect
    .soft(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
      screen,
    )
    .toEqual([]);
  expect
    .soft(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${screen} fits`)
    .toBe(true);
}

for (const colorScheme of ["light", "dark"] as const) {
  for (const width of [1280, 360]) {
    test(`every screen passes axe, ${colorScheme} at ${width} px`, async ({ vitrine, sandbox, page }) => {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 800 });
      await sandbox.seed({
        collections: [{ title: "Places", albums: [{ title: "Quays" }] }],
        groups: [{ name: "Harbours" }],
      });
      await sandbox.preset({ repository: null });
      await sandbox.switch({ cors: { request_token: false, dmwebservices: false }, no_geo_privacy: true });
      await page.goto(sandbox.site);
      await vitrine.connect(sandbox.repository);
      await expect(vitrine.alert("does not allow")).toBeVisible();
      await audit(page, "first run, with an error");
      await sandbox.switch({ cors: { dmwebservices: true } });
      await vitrine.press("Connect");
      await expect(vitrine.button("Travel Posters")).toBeVisible();
      await audit(page, "collections");

      await vitrine.open("Postcards and Albums", 5);
      await vitrine.go("Rules");
      await vitrine.press("Add a filter");
      await vitrine.box("Photo title").fill("%dc:title,/(/%");
      await expect(vitrine.button("Preview page 2")).toBeVisible();
      await audit(page, "rules");
      await vitrine.button("Insert a field").first().click();
      await audit(page, "the list of fields");
      await vitrine.press("Close");

      await vitrine.go("Collections");
      await vitrine.press("All collections");
      await vitrine.selectAll("Travel Posters", 8);
      await vitrine.enterKeys();
      await audit(page, "keys");
      await vitrine.press("Sign in to Flickr");
      await expect(vitrine.box("Flickr's reply")).toBeVisible();
      await audit(page, "pasting");
      await vitrine.paste();
      await vitrine.press("Allow");
      await expect(page.getByRole("radio", { name: "Quays" })).toBeVisible();
      await audit(page, "choices");
      await vitrine.check("Posters");
      await audit(page, "summary");
      await sandbox.switch({ latency_ms: { upload: 2000 } });
      await vitrine.press("Start");
      await expect(vitrine.button("Pause")).toBeVisible();
      await audit(page, "running");
      await vitrine.published(8);
      await audit(page, "finished");

      await sandbox.control("POST", "collections/posters/records/0", { fields: { title: "Retitled" } });
      await vitrine.press("Update");
      await expect(vitrine.summary()).toBeVisible();
      await audit(page, "update");
      await vitrine.go("Collections");
      await expect(page.getByText("Changed", { exact: true })).toBeVisible();
      await audit(page, "records");
      await vitrine.go("Settings");
      await vitrine.choose("Import settings", "config.php", "<?php define('STD_TAGS', 'a'); system('x');");
      await vitrine.press("Test my set-up");
      await expect(vitrine.box("Report, which holds no keys")).toBeVisible();
      await audit(page, "settings");
    });
  }
}

test("the whole job is done by keyboard, and its progress is announced", async ({ vitrine, sandbox, page }) => {
  async function use(control: Locator, key = "Enter", tab = "Tab") {
    await expect(control).toBeVisible();
    for (
      let presses = 0;
      presses < 40 && !(await control.evaluate((element) => element === document.activeElement));
      presses++
    )
      await page.keyboard.press(tab);
    await expect(control).toBeFocused();
    await page.keyboard.press(key);
  }
  await sandbox.switch({ latency_ms: { upload: 500 } });
  await page.goto(sandbox.site);
  await use(vitrine.button("Travel Posters"));
  await vitrine.loaded(8);
  await use(vitrine.records().nth(0).getByRole("checkbox"), "Space");
  await use(vitrine.records().nth(2).getByRole("checkbox"), "Shift+Space");
  await use(page.getByRole("link", { name: "Next: Flickr" }), "Enter", "Shift+Tab");
  await use(vitrine.button("Sign in to Flickr"));
  await use(vitrine.button("Allow"));
  await use(vitrine.box("New album"), "A");
  await use(vitrine.button("Publish"));
  await expect(vitrine.summary()).toBeFocused();
  await use(vitrine.button("Start"));
  await expect(vitrine.status("Sending to Flickr")).toBeVisible();
  await vitrine.published(3);
  expect(await sandbox.album("A")).toHaveLength(3);
});
