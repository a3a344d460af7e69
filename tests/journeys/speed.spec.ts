// What is done early or left out to save time and calls, and that nothing wrong comes of it.

import { expect, expectAsPreviewed, test } from "./vitrine.ts";

test("a few records are previewed and published whole while the others' details are still coming", async ({
  vitrine,
  sandbox,
  page,
}) => {
  await sandbox.switch({ synthetic_records: 3000, dmquery_cuts_fields: true, latency_ms: { dmwebservices: 300 } });
  await page.goto(sandbox.site);
  await vitrine.press("Synthetic Survey");
  await expect(vitrine.status("Listed 3000 records")).toBeVisible();
  await expect(page.getByText("counts and filters are partial")).toBeVisible();
  await vitrine.box("Search").fill("view 2999");
  await expect(vitrine.records()).toHaveCount(1);
  await vitrine.press("Select all");
  await vitrine.records().getByRole("link", { name: "Preview" }).click();
  await expect(vitrine.photoPage()).toContainText(/Description: Shows .{600,}\./);
  await vitrine.signIn();
  await vitrine.start();
  await vitrine.published(1);
  await vitrine.go("Collections");
  await expect(vitrine.status("Listed 3000 records")).toBeVisible();
  const { photos, requests } = await sandbox.state();
  expect(photos[0].description).toMatch(/Shows .{600,}\./);
  // Once for its details, and once more for whether it is restricted.
  expect(requests.filter(({ query }) => query.includes("dmGetItemInfo/synthetic/2999/")).length).toBeGreaterThan(1);
});

test("records whose details never came are not published, and Load the rest mends that", async ({
  vitrine,
  sandbox,
  page,
}) => {
  await sandbox.numbered(9);
  await page.route(/dmGetItemInfo/, (route) =>
    route.fulfill({ status: 403, headers: { "access-control-allow-origin": "*" } }),
  );
  await page.goto(sandbox.site);
  await vitrine.press("Numbered");
  await expect(vitrine.status("Stopped after 9 records")).toBeVisible();
  await vitrine.press("Select all");
  await vitrine.signIn();
  await vitrine.press("Publish");
  await expect(vitrine.alert("details have not come")).toBeVisible();
  await page.unrouteAll();
  await vitrine.go("Collections");
  await vitrine.press("Load the rest");
  await vitrine.loaded(9);
  await vitrine.go("Publish");
  await vitrine.start();
  await vitrine.published(9);
});

test("a repository gets four requests at a time, whatever the page is doing", async ({ vitrine, sandbox, page }) => {
  await sandbox.switch({ synthetic_records: 2000, dmquery_cuts_fields: true });
  await page.goto(sandbox.site);
  await vitrine.signIn();
  await sandbox.switch({ latency_ms: { dmwebservices: 150 } });
  await vitrine.go("Collections");
  await vitrine.press("Synthetic Survey");
  await expect(vitrine.status("Listed 2000 records")).toBeVisible();
  await vitrine.records().nth(0).getByRole("checkbox").click();
  await vitrine
    .records()
    .nth(11)
    .getByRole("checkbox")
    .click({ modifiers: ["Shift"] });
  await vitrine.go("Rules");
  await vitrine.go("Publish");
  await vitrine.check();
  expect((await sandbox.state()).peak_concurrent.dmwebservices).toBe(4);
});

for (const [account, switches, places] of [
  ["imports places", { imports_places: true }, 0],
  ["shows places only to its contacts", { imports_places: true, geo_perms: 2 }, 40],
  ["ignores EXIF", { imports_places: true, ignores_exif: true }, 40],
] as const) {
  test(`dates, places and the album's order are right where the account ${account}`, async ({
    vitrine,
    sandbox,
    page,
  }) => {
    const records = Array.from({ length: 40 }, (_, at) => ({
      title: `Photo ${at}`,
      date: at % 2 ? "circa 1925" : "1908-06-14",
      coverage: `-33.8567, 151.${2000 + at}`,
    }));
    await sandbox.collection("placed", "Placed", records);
    await sandbox.switch(switches);
    await page.goto(sandbox.site);
    await vitrine.publishAll("Placed", 40, "Placed");
    const photos = await sandbox.album("Placed");
    expectAsPreviewed(photos, await vitrine.preview());
    const calls = await sandbox.requests("rest");
    const count = (name: string) => calls.filter(({ method }) => method?.endsWith(name)).length;
    expect(["setDates", "setLocation", "addPhoto"].map(count)).toEqual([
      "ignores_exif" in switches ? 40 : 20,
      places,
      0,
    ]);
    expect(photos.filter((photo) => photo.has_place)).toHaveLength(places ? 0 : 40);
  });
}
