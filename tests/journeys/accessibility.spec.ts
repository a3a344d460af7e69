// WCAG 2.2 AA by axe on every screen, no sideways scrolling, and the whole job by keyboard.

import { AxeBuilder } from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";

import { expect, test } from "./vitrine.ts";

async function audit(page: Page, screen: string) {
  await page.evaluate(() => document.querySelectorAll("details").forEach((details) => (details.open = true)));
  await expect(page.locator(".busy:not(:empty)")).toHaveCount(0);
  // What floats over the page covers something or other at any one place, but nothing at the end.
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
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

/** Reaches a control by the Tab key alone, and presses a key on it. */
async function use(control: Locator, key = "Enter", tab = "Tab") {
  const hasFocus = () => control.evaluate((element) => element === document.activeElement);
  await expect(control).toBeVisible();
  for (let presses = 0; presses < 60 && !(await hasFocus()); presses++) await control.page().keyboard.press(tab);
  await expect(control).toBeFocused();
  await control.page().keyboard.press(key);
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
      await vitrine.go("Look over");
      await expect(vitrine.photoPage()).toBeVisible();
      await page.getByText(/page 1 of \d/).waitFor();
      await page.keyboard.press("ArrowRight");
      await expect(page.locator(".stepper")).toContainText("page 2 of");
      await page.keyboard.press("ArrowLeft");
      await audit(page, "looking over");
      await vitrine.go("Rules");
      await vitrine.press("Add a filter");
      await vitrine.box("Photo title").fill("%dc:title,/(/%");
      await expect(vitrine.button("Preview page 2")).toBeVisible();
      await audit(page, "rules");
      await vitrine.button("Insert a field").first().click();
      await audit(page, "the list of fields");
      await vitrine.press("Close");
      await vitrine.correct("title", "Corrected");
      await vitrine.press("Edit Licence");
      await audit(page, "correcting");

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
      await vitrine.press("Table");
      await vitrine.press("Date");
      await audit(page, "table");
      await vitrine.press("Edit…");
      await audit(page, "editing together");
      await vitrine.press("Close");
      await vitrine.press("Find and replace…");
      await vitrine.box("Find").fill("Retitled");
      await expect(vitrine.button("Replace all")).toBeEnabled();
      await audit(page, "find and replace");
      await vitrine.press("Replace all");
      await audit(page, "replaced");
      await sandbox.control("POST", `photos/${(await sandbox.state()).photos[0].id}`, { comment: "My aunt", views: 9 });
      await vitrine.go("On Flickr");
      await vitrine.press("Look for news");
      await expect(page.getByText("1 new contribution.")).toBeVisible();
      await audit(page, "the inbox");
      for (const section of ["Overview", "Numbers", "Reports", "History", "Take down"]) {
        await vitrine.section(section);
        await audit(page, section);
      }
      await vitrine.go("Settings");
      await vitrine.choose("Import settings", "config.php", "<?php define('STD_TAGS', 'a'); system('x');");
      await vitrine.press("Test my set-up");
      await expect(vitrine.box("Report, which holds no keys")).toBeVisible();
      await vitrine.unfold("What was decided");
      await vitrine.press("Leave this computer…");
      await audit(page, "settings");
      await page.goto(`${sandbox.site}guide/guide.html`);
      await audit(page, "the guide");
    });
  }
}

test("the whole job is done by keyboard, and its progress is announced", async ({ vitrine, sandbox, page }) => {
  await sandbox.switch({ latency_ms: { upload: 500 } });
  await page.goto(sandbox.site);
  await use(vitrine.button("Travel Posters"));
  await vitrine.loaded(8);
  await use(vitrine.records().nth(0).getByRole("checkbox"), "Space");
  await use(vitrine.records().nth(2).getByRole("checkbox"), "Shift+Space");
  await use(page.getByRole("link", { name: "Next: look over" }), "Enter", "Shift+Tab");
  await expect(page.getByText("1 of 3")).toBeVisible();
  await page.keyboard.press("ArrowRight");
  await expect(page.getByText("2 of 3")).toBeVisible();
  await use(page.getByRole("link", { name: "Next: Flickr" }));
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

test("records are corrected, and news is marked, by keyboard", async ({ vitrine, sandbox, page }) => {
  await sandbox.numbered(2);
  await page.goto(sandbox.site);
  await vitrine.publishAll("Numbered", 2);
  await vitrine.go("Collections");
  await use(vitrine.button("Table"));
  await use(vitrine.button("Find and replace…"));
  await expect(vitrine.box("Find")).toBeFocused();
  await page.keyboard.type("Photo");
  await use(vitrine.box("Replace with"), "X");
  await expect(page.getByRole("dialog").locator("ins")).toHaveText([/X/, /X/]);
  await use(vitrine.button("Replace all"));
  await use(vitrine.button("Edit…"));
  await use(page.getByLabel("What to set"), "D");
  await use(vitrine.box("Date"), "1");
  await page.keyboard.type("931\n");
  await expect(vitrine.button("Edit…")).toBeFocused();
  await use(vitrine.button("Title"));
  await page.keyboard.press("Enter");
  await expect(page.getByRole("row").nth(1)).toContainText("X 21931");
  await use(page.getByRole("link", { name: "X 2" }));
  await use(vitrine.button("Edit Taken"));
  await expect(vitrine.box("Date")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(vitrine.button("Edit Taken")).toBeFocused();
  await use(vitrine.button("Undo the correction of Taken"));
  await expect(vitrine.photoPage()).toContainText("1925");

  await sandbox.control("POST", `photos/${(await sandbox.state()).photos[0].id}`, { comment: "My aunt" });
  await use(page.getByRole("link", { name: "On Flickr" }), "Enter", "Shift+Tab");
  await use(vitrine.button("Look for news"));
  await use(page.getByRole("checkbox", { name: "Useful" }), "Space");
  await expect(page.getByLabel("Show")).toContainText("Useful (1)");
});
