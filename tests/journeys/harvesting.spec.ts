// A harvest through faults, reloads and changes in the repository.

import { expect, test, titles } from "./vitrine.ts";

test.beforeEach(async ({ sandbox }) => {
  await sandbox.switch({ cors: { oai: true }, oai_page_size: 5 });
});

const LIST = { endpoint: "oai", contains: "ListRecords" };

test("passing faults are overcome, and repairs are mentioned", async ({ vitrine, sandbox, page }) => {
  const kinds = ["retry_after", "php_notices", "control_characters", "cut_off", "expired_token"];
  await sandbox.switch({ faults: kinds.map((kind, skip) => ({ ...LIST, kind, skip })) });
  await page.goto(sandbox.site);
  await vitrine.open("Harbour Photographs", 24);
  await expect(page.getByText("Invisible control characters were removed")).toBeVisible();
  await expect(page.getByText("Server messages before or after the XML were ignored")).toBeVisible();
  expect((await sandbox.state()).peak_concurrent.oai).toBe(1);
});

test("a cut-off list is never called loaded, and goes on after a reload from where it stopped", async ({
  vitrine,
  sandbox,
  page,
}) => {
  await sandbox.switch({ faults: [{ ...LIST, kind: "status", status: 403, skip: 2, times: null }] });
  await page.goto(sandbox.site);
  await vitrine.press("Harbour Photographs");
  await expect(vitrine.alert("The list is incomplete")).toBeVisible();
  await expect(vitrine.status("Stopped after 10 records")).toBeVisible();
  await expect(vitrine.status("Loaded")).toHaveCount(0);

  await sandbox.switch({ faults: [] });
  await sandbox.control("DELETE", "requests");
  await page.reload();
  await vitrine.loaded(24);
  expect((await sandbox.requests("oai")).map((request) => "resumptionToken" in request.params)).toEqual([
    true,
    true,
    true,
  ]);
});

test("a looping token ends the harvest with an error", async ({ vitrine, sandbox, page }) => {
  await sandbox.switch({ faults: [{ ...LIST, kind: "looping_token", times: null }] });
  await page.goto(sandbox.site);
  await vitrine.press("Harbour Photographs");
  await expect(vitrine.alert("The list is incomplete")).toBeVisible();
  await expect(vitrine.status("Loaded")).toHaveCount(0);
});

for (const route of ["oai", "dmwebservices"]) {
  test(`a refresh by ${route} notices changes, additions and deletions, and keeps the ticks`, async ({
    vitrine,
    sandbox,
    page,
  }) => {
    await sandbox.switch({ cors: { oai: route === "oai" } });
    await page.goto(sandbox.site);
    await vitrine.open("Harbour Photographs", 24);
    await page.getByRole("checkbox", { name: "Regatta day" }).click();
    await sandbox.control("DELETE", "collections/harbour/records/0");
    await sandbox.control("DELETE", "collections/harbour/records/1");
    await sandbox.control("POST", "collections/harbour/records/2", { fields: { title: "Retitled" } });
    await sandbox.control("POST", "collections/harbour/records", { fields: { title: "Added" } });
    await sandbox.control("DELETE", "requests");
    await vitrine.press("Refresh");
    await vitrine.loaded(23);
    await expect(page.getByRole("checkbox", { checked: true })).toHaveAccessibleName("Regatta day");
    const listed = titles(await vitrine.preview());
    expect([listed[0], listed[1], listed.at(-1)]).toEqual(["Retitled", "Regatta day", "Added"]);
    // The sandbox calls its deletions transient, so only the whole list is sure to show them.
    expect((await sandbox.requests("oai")).filter((request) => "from" in request.params)).toEqual([]);
  });
}

test("cached records open with the repository gone", async ({ vitrine, sandbox, page }) => {
  await page.goto(sandbox.site);
  await vitrine.open("Harbour Photographs", 24);
  await sandbox.switch({ off: { oai: true, dmwebservices: true } });
  await page.reload();
  await vitrine.loaded(24);
  await expect(vitrine.alert("as they were last loaded")).toBeVisible();
});

test("another metadata format can be chosen", async ({ vitrine, sandbox, page }) => {
  await page.goto(sandbox.site);
  await vitrine.open("Harbour Photographs", 24);
  await vitrine.go("Settings");
  await page.getByLabel("Metadata format").selectOption("oai_qdc");
  await vitrine.go("Rules");
  await vitrine.unfold("The record as the repository has it");
  await expect(page.getByRole("term").filter({ hasText: "dcterms:created" })).toBeVisible();
  await expect(vitrine.photoPage()).toContainText("14 June 1908");
});

test("a long list keeps few rows in the page, and asks only for thumbnails in view", async ({
  vitrine,
  sandbox,
  page,
}) => {
  await sandbox.switch({ synthetic_records: 5000, oai_page_size: 200 });
  await page.goto(sandbox.site);
  await vitrine.selectAll("Synthetic Survey", 5000);
  await expect(page.getByText("5,000 selected")).toBeVisible();
  await page.keyboard.press("End");
  await expect(page.locator("[aria-posinset='5000']").getByRole("checkbox")).toBeChecked();
  expect(await vitrine.records().count()).toBeLessThan(200);
  expect((await sandbox.requests("thumbnails")).length).toBeLessThan(400);
});

test("“Select all” during a harvest takes in the rest, also after a reload", async ({ vitrine, sandbox, page }) => {
  await sandbox.switch({ faults: [{ ...LIST, kind: "hang", skip: 2 }] });
  await page.goto(sandbox.site);
  await vitrine.press("Harbour Photographs");
  await expect(vitrine.records()).toHaveCount(10);
  await vitrine.press("Select all");
  // The selection is stored a moment after it changes.
  await page.waitForTimeout(2000);
  await page.reload();
  await vitrine.loaded(24);
  await expect(page.getByText("24 selected")).toBeVisible();
});

test("Back leads from a collection to the collections, and Forward returns", async ({ vitrine, sandbox, page }) => {
  await page.goto(sandbox.site);
  await vitrine.open("Harbour Photographs", 24);
  await page.goBack();
  await expect(page.getByRole("heading", { name: "4 collections" })).toBeVisible();
  await page.goForward();
  await vitrine.loaded(24);
});
