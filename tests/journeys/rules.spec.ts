// The rules studio.

import { readFileSync } from "node:fs";

import { expect, expectAsPreviewed, recorded, test, titles } from "./vitrine.ts";

const config = (repository: string) => `<?php
define('CDM_URL', '${repository}/');
define('OAI_URL', CDM_URL . 'oai/oai.php');
define('FLICKR_API_KEY', 'practice-key');
define('FLICKR_SECRET', 'practice-secret');
define('MAX_DERIVATIVE_WIDTH', 800);
define('STD_TAGS', 'Bibliothèque, Skerry Sound,');
$manipulate_data['harbour'] = array(array(
  'filter_rules' => array('dc:format' => '/^Black and white/'),
  'mapping_rules' => array('Title' => '%dc:title%', 'Source' => '<a href="%dc:identifier,99999%">See the item</a>'),
  'special_rules' => array('DateTag' => '%dc:date%', 'GeoTag' => '%dc:coverage,/^[0-9]/%'),
));
$stopwords = file('words.txt');
`;

test("a config.php is imported and edited, and Flickr holds what was previewed", async ({ vitrine, sandbox, page }) => {
  await sandbox.preset({ repository: null, practice: null });
  await page.goto(`${sandbox.site}#settings`);
  await vitrine.choose("Import settings", "config.php", Buffer.from(config(sandbox.repository), "latin1"));
  await expect(page.getByRole("group").filter({ hasText: "Not understood" })).toContainText("Line 13");
  await expect(page.getByText("check accented letters")).toBeVisible();
  expect(await vitrine.download("Export settings")).not.toContain("practice-");

  await vitrine.go("Collections");
  await vitrine.selectAll("Harbour Photographs", 24);
  await expect(vitrine.records()).toHaveCount(11);
  await expect(page.getByText("13 records are left out")).toBeVisible();
  await vitrine.go("Rules");
  await expect(page.getByText("takes 11 records")).toBeVisible();
  await expect(vitrine.photoPage().getByRole("link", { name: "See the item" })).toBeVisible();
  await vitrine.showTemplates();
  await vitrine.box("Photo title").pressSequentially("%dc:title% (%dc:date%)");
  await expect(vitrine.photoPage().getByRole("heading")).toHaveText("Steamer leaving the North Quay (1908-06-14)");
  await page.getByLabel("Make tags of the subjects").check();
  const preview = await vitrine.preview();

  await vitrine.go("Publish");
  await vitrine.press("Sign in to Flickr");
  await vitrine.press("Allow");
  await vitrine.start("Monochrome");
  await vitrine.published(11);
  const photos = await sandbox.album("Monochrome");
  expectAsPreviewed(photos, preview);
  expect(photos[0]).toMatchObject({ title: "Steamer leaving the North Quay (1908-06-14)", width: 800 });
  expect(photos[0].raw_tags.slice(1, 3)).toEqual(["Bibliothèque", "Skerry Sound"]);
});

test("the sample config.php imports whole", async ({ vitrine, sandbox, page }) => {
  const file = readFileSync(recorded("cases/config.php"));
  await page.goto(`${sandbox.site}#settings`);
  await vitrine.choose("Import settings", "config.php", file);
  await expect(page.getByText(/^Imported \(\d+\)$/)).toBeVisible();
  await expect(page.getByText("Not understood")).toHaveCount(0);
});

test.describe("with a collection open", () => {
  test.beforeEach(async ({ vitrine, sandbox, page }) => {
    await page.goto(sandbox.site);
    await vitrine.open("Harbour Photographs", 24);
    await vitrine.go("Rules");
  });

  test("rule-sets, filters and lines are arranged with no network, and undone", async ({ vitrine, page, context }) => {
    await context.setOffline(true);
    const ruleSet = (at: number) => page.locator(".rule-set").nth(at);
    await vitrine.press("Duplicate rule-set 1");
    await ruleSet(0).getByRole("button", { name: "Add a filter" }).click();
    const filter = page.getByRole("group", { name: "Filter 1" });
    await filter.getByLabel("Field").selectOption("Original format (dc:format, 24 of 24)");
    await filter.getByLabel("Test").selectOption("starts with");
    await filter.getByLabel("Text").fill("colour");
    await expect(page.getByText(/^takes/)).toHaveText(["takes 13 records", "takes 11 records"]);
    await expect(page.getByText("Matched by rule-set 2")).toBeVisible();
    await vitrine.press("Next record");
    await expect(page.getByText("Matched by rule-set 1")).toBeVisible();

    await ruleSet(0).getByRole("button", { name: "Delete line 1" }).click();
    await ruleSet(0).getByRole("button", { name: "Move line 2 up" }).click();
    await expect(vitrine.photoPage().locator("b").first()).toHaveText("Date");
    await vitrine.press("Move rule-set 2 up");
    await expect(page.getByText(/^takes/)).toHaveText(["takes 24 records", "takes 0 records"]);
    await vitrine.press("Undo");
    await vitrine.press("Delete rule-set 2");
    await expect(page.getByText("11 records are left out")).toBeVisible();
    for (let step = 0; step < 3; step++) await vitrine.press("Undo");
    await expect(vitrine.photoPage().locator("b").first()).toHaveText("Title");
  });

  test("a field is inserted from those that the collection has", async ({ vitrine, page }) => {
    await vitrine.box("Photo title").fill(", by ");
    await vitrine.button("Insert a field").first().click();
    await page
      .getByRole("dialog")
      .getByRole("button", { name: "dc:creator in 24 of 24 Skerry Sound Harbour Trust" })
      .click();
    await expect(vitrine.box("Photo title")).toBeFocused();
    await expect(vitrine.photoPage().getByRole("heading")).toHaveText(/North Quay, by Skerry Sound Harbour Trust$/);
  });

  test("a bad pattern is marked in place, and the other lines go on", async ({ vitrine, page }) => {
    await vitrine.showTemplates();
    const line = page.getByRole("group", { name: "Line 2" });
    await line.getByLabel("Text").fill("%dc:creator,/(?<=by )x/%");
    await expect(line.getByRole("alert").locator("mark")).toContainText("(?<=");
    await expect(line.getByLabel("Text")).toHaveAttribute("aria-invalid", "true");
    await expect(vitrine.photoPage()).toContainText("Date: 1908-06-14");
    await page.reload();
    await expect(line.getByLabel("Text")).toHaveValue("%dc:creator,/(?<=by )x/%");
  });

  test("the preview shows only the markup and links that Flickr allows", async ({ vitrine, page }) => {
    const html = `<i>kept</i><script>window.ran = 1</script><a href="javascript:alert(1)">bad</a><a href="https://library.test/" onclick="x">good</a>`;
    await vitrine.showTemplates();
    await page.getByRole("group", { name: "Line 7" }).getByLabel("Text").fill(html);
    await expect(vitrine.photoPage().locator("i")).toHaveText("kept");
    await expect(vitrine.photoPage().locator("a")).toHaveText(["Public Domain Mark", "good"]);
    await expect(vitrine.photoPage().locator("script, [onclick]")).toHaveCount(0);
  });

  test("fields are chips among words, and become a template on request", async ({ vitrine, page }) => {
    const line = page.getByRole("group", { name: "Line 2" });
    await expect(page.getByRole("region", { name: "Rules" })).not.toContainText("%");
    await line.getByLabel(/^Words before/).pressSequentially("by ");
    await line.getByLabel("Text").pressSequentially(", 100% sure");
    await expect(vitrine.photoPage()).toContainText("Creator: by Skerry Sound Harbour Trust, 100% sure");
    await vitrine.showTemplates();
    await expect(line.getByLabel("Text")).toHaveValue(/^by %dc:creator.*%, 100% sure$/);
    await page.getByLabel("Show templates and HTML").uncheck();
    await line.getByRole("button", { name: /^Remove the field/ }).click();
    await expect(line.getByLabel("Text")).toBeFocused();
    await expect(line.getByLabel("Text")).toHaveValue("by , 100% sure");
  });

  test("a correction concerns one record, and is kept", async ({ vitrine, page }) => {
    await vitrine.correct("title", "By hand");
    await vitrine.correct("tags", "one; two words");
    await vitrine.press("Edit Album");
    await vitrine.press("Next record");
    await expect(vitrine.button("Save")).toHaveCount(0);
    await vitrine.press("Previous record");
    await page.reload();
    const preview = await vitrine.preview();
    expect(preview[0]).toMatchObject({ title: "By hand", tags: ["one", "two words"] });
    expect(preview[1]).toMatchObject({ title: "Skerry Sound from the water" });
    expect(preview[1].tags).toEqual(["Waterfronts", "Houses", "Skerry Sound", "History"]);
    await vitrine.press("Undo the correction of title");
    await expect(vitrine.photoPage().getByRole("heading")).toHaveText("Steamer leaving the North Quay");
  });

  test("an album template fills several albums in one run", async ({ vitrine, sandbox }) => {
    await vitrine.box("Album named").fill("%dc:format%");
    await vitrine.go("Collections");
    await vitrine.press("Select all");
    await vitrine.signIn();
    await vitrine.start();
    await vitrine.published(24);
    expect(titles(await sandbox.album("Colour slide")).slice(0, 2)).toEqual([
      "Skerry Sound from the water",
      "Orra Head lighthouse at dusk",
    ]);
    expect(await sandbox.album("Black and white photograph")).toHaveLength(11);
  });
});

test("problems are grouped by kind and lead to their records, and the CSV runs no formula", async ({
  vitrine,
  sandbox,
  page,
}) => {
  const records: Record<string, string>[] = [
    { title: "=1+1", date: "1925" },
    { title: "Either month", date: "03/04/1948" },
    { date: "1925" },
    { title: "CafÃ©", date: "soon" },
  ];
  await sandbox.collection("odd", "Odd", records);
  await page.goto(sandbox.site);
  await vitrine.open("Odd", 4);
  await vitrine.go("Rules");
  await expect(page.getByRole("region", { name: "All records" }).getByRole("button")).toHaveText([
    /No title 1/,
    /Date could not be read 2/,
    /Garbled characters 1/,
    "Check the pictures too",
    "Places…",
    "Rights statements…",
  ]);
  await vitrine.press(/Date could not be read/);
  await expect(vitrine.photoPage().getByRole("heading")).toHaveText("Either month");
  await expect(page.getByText("Record 1 of 2")).toBeVisible();
  const csv = await vitrine.download("Download as CSV");
  expect(csv.startsWith("\ufeff")).toBe(true);
  expect(csv).toContain("'=1+1");
  await vitrine.go("Collections");
  await expect(vitrine.records()).toHaveCount(2);
});

test("a public batch warns of items in copyright", async ({ vitrine, sandbox, page }) => {
  await sandbox.collection("rights", "Rights", [
    { title: "Protected", rights: "http://rightsstatements.org/vocab/InC/1.0/" },
  ]);
  await page.goto(sandbox.site);
  await vitrine.selectAll("Rights", 1);
  await vitrine.signIn();
  await vitrine.check();
  await expect(vitrine.summary()).not.toContainText("In copyright");
  await vitrine.press("Back");
  await page.getByRole("radio", { name: "Public" }).check();
  await vitrine.check();
  await expect(vitrine.summary()).toContainText("In copyright and going public: 1");
});

test("the pictures can be checked too, and what is no picture reaches the preview file", async ({
  vitrine,
  sandbox,
  page,
}) => {
  await page.goto(sandbox.site);
  await vitrine.open("Voices of the Sound", 5);
  await vitrine.go("Rules");
  await vitrine.press("Check the pictures too");
  await expect(vitrine.button(/Not a picture that Flickr takes 4/)).toBeVisible();
  expect((await vitrine.preview())[0].problems.map((problem) => problem.kind)).toContain("not_an_image");
});

test("slips in a field's name, and a rule-set that can never match, are pointed out", async ({
  vitrine,
  sandbox,
  page,
}) => {
  await page.goto(sandbox.site);
  await vitrine.open("Harbour Photographs", 24);
  await vitrine.go("Rules");
  await vitrine.showTemplates();
  await vitrine.box("Photo title").fill("100% é %dc:titel%");
  await expect(vitrine.alert("No record here has dc:titel").locator("mark")).toHaveText("dc:titel");
  await vitrine.box("Photo title").fill("%title%");
  await expect(vitrine.alert("write %dc:title%")).toBeVisible();
  await vitrine.press("Add a rule-set");
  await expect(page.getByText("takes every record first")).toBeVisible();

  await vitrine.go("Collections");
  await vitrine.open("Travel Posters", 8);
  await vitrine.go("Rules");
  await expect(vitrine.button("Undo"), "another collection's edits are not undone from here").toBeDisabled();
});

test("a title typed by hand still tells a compound object's pages apart", async ({ vitrine, sandbox, page }) => {
  await page.goto(sandbox.site);
  await vitrine.open("Postcards and Albums", 5);
  await vitrine.go("Rules");
  await vitrine.press("Preview page 2");
  await vitrine.press("Edit title");
  await expect(vitrine.box("Title")).toHaveValue("Greetings from Skerry Sound: Back");
  await page.getByRole("radio", { name: "Every page" }).check();
  await expect(vitrine.box("Title")).toHaveValue("Greetings from Skerry Sound");
  await vitrine.box("Title").fill("Greetings");
  await vitrine.press("Save");
  await expect(vitrine.photoPage().getByRole("heading")).toHaveText("Greetings: Back");
});

test("patterns that cannot be loaded count as mistakes, and let no record through", async ({
  vitrine,
  sandbox,
  page,
}) => {
  const filters = [{ field: "dc:format", pattern: "/^Black/" }];
  await sandbox.preset({ collections: { "*": [{ filters }, {}] } });
  await page.route("**/parts/patterns.js*", (route) => route.abort());
  await page.goto(sandbox.site);
  await vitrine.open("Harbour Photographs", 24);
  await vitrine.go("Rules");
  await expect(vitrine.alert("has not been loaded")).toBeVisible();
  await expect(vitrine.button(/^Error: .* 24$/)).toBeVisible();
  await page.unrouteAll();
  await page.reload();
  await expect(page.getByText(/^takes/)).toHaveText(["takes 11 records", "takes 13 records"]);
});
