// Exports, spreadsheets and IIIF: each publishes, is reloaded in mid-run, and publishes nothing twice.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import type { Sandbox } from "../servers/sandbox.ts";
import { saved, scans } from "./saved.ts";
import { type Vitrine, expect, test } from "./vitrine.ts";

interface Source {
  records: number;
  open: (vitrine: Vitrine, sandbox: Sandbox) => Promise<void>;
  hasFolder?: boolean;
}

const file = (name: string) => async (vitrine: Vitrine, sandbox: Sandbox) =>
  vitrine.choose("Open saved records", name, await saved(sandbox, `postcards/${name}`));

const SOURCES: Record<string, Source> = {
  "a tab-delimited export": { records: 5, open: file("export.txt") },
  "a standard XML export and a folder": { records: 5, open: file("standard.xml"), hasFolder: true },
  "a custom XML export": { records: 5, open: file("custom.xml") },
  "a spreadsheet and a folder": { records: 10, open: file("sheet.csv"), hasFolder: true },
  "a spreadsheet with addresses": { records: 10, open: file("sheet-with-addresses.csv") },
  IIIF: {
    records: 5,
    open: (vitrine, sandbox) =>
      vitrine.connect(`https://viewer.example/?manifest=${sandbox.repository}/presentation/postcards/collection.json`),
  },
};

for (const [name, { records, open, hasFolder }] of Object.entries(SOURCES)) {
  test(`${name} is published exactly once`, async ({ vitrine, sandbox, page, colleague }, info) => {
    const folder = await scans(sandbox, "postcards", info.outputPath("scans"));
    await sandbox.switch({ cors: { upload: true }, latency_ms: { upload: 600 }, off: { images: hasFolder ?? false } });
    const select = async (vitrine: Vitrine) => {
      await open(vitrine, sandbox);
      await vitrine.loaded(records);
      if (hasFolder) await vitrine.chooseFolder(folder);
      await expect(vitrine.records().first().locator("img")).toBeVisible();
      await vitrine.press("Select all");
    };
    await page.goto(sandbox.site);
    await vitrine.signIn();
    await vitrine.go("Collections");
    await select(vitrine);
    await vitrine.go("Publish");
    await vitrine.start("Cards");
    await expect.poll(async () => (await sandbox.state()).photos.length).toBeGreaterThan(1);
    await page.reload();
    await vitrine.press("Resume");
    if (hasFolder) {
      await expect(vitrine.alert("Choose the pictures' folder")).toBeVisible();
      await vitrine.chooseFolder(folder);
      await vitrine.press("Resume");
    }
    await vitrine.published(10);

    const other = await colleague();
    await other.signIn();
    await other.go("Collections");
    await select(other);
    await other.go("Publish");
    await other.start();
    await other.published(0, 10);
    const photos = await sandbox.album("Cards");
    expect(photos.map((photo) => photo.source)).toEqual(
      [0, 1, 3, 4, 6, 7, 8, 9, 11, 13].map((at) => `postcards/${at}`),
    );
    expect((await sandbox.state()).photos).toHaveLength(10);
    expect(photos.filter((photo) => /STAFF-NOTE/.test(photo.description))).toEqual([]);
    expect(photos.filter((photo) => photo.description.includes("Courtesy of"))).toHaveLength(name === "IIIF" ? 10 : 0);
  });
}

test("columns are shown with samples, and rows and pictures that lack each other are listed", async ({
  vitrine,
  sandbox,
  page,
}, info) => {
  const folder = info.outputPath("scans");
  mkdirSync(join(folder, "box"), { recursive: true });
  for (const name of ["box/CAFE\u0301.jpg", "spare.jpg"])
    writeFileSync(join(folder, name), await saved(sandbox, "harbour/scans/1.jpg"));
  await page.goto(sandbox.site);
  await vitrine.choose(
    "Open saved records",
    "photos.csv",
    Buffer.from("Titel;Regal;Datei\nCafé;B4;café.tif\nWehr;B5;wehr.tif", "latin1"),
  );
  await vitrine.loaded(2);
  await vitrine.chooseFolder(folder);
  await vitrine.unfold("1 row with no picture");
  await vitrine.unfold("1 picture with no row");
  await expect(page.getByRole("region", { name: "Pictures and columns" })).toContainText(
    /Wehr: “wehr.tif” is not in.*scans\/spare.jpg/s,
  );
  await vitrine.unfold("Columns: 2 used, 1 not published");
  await expect(page.getByText("B4 · B5")).toBeVisible();
  await page.getByLabel("Regal").selectOption("Description");
  await expect(page.getByText("Columns: 3 used")).toBeVisible();
  expect((await vitrine.preview())[0].description).toBe("<b>Title</b>: Café\n\n<b>Description</b>: B4");
});

test("a folder can be dropped", async ({ vitrine, sandbox, page }, info) => {
  const folder = await scans(sandbox, "postcards", info.outputPath("scans"));
  await page.goto(sandbox.site);
  await file("sheet.csv")(vitrine, sandbox);
  await vitrine.loaded(10);
  const session = await page.context().newCDPSession(page);
  // A busy browser may let go of the folder before the page has said that it takes it.
  await expect(async () => {
    for (const type of ["dragEnter", "dragOver", "drop"] as const) {
      await session.send("Input.dispatchDragEvent", {
        type,
        x: 600,
        y: 300,
        data: { items: [], files: [folder], dragOperationsMask: 1 },
      });
    }
    await expect(page.getByText("10 pictures come from the folder “scans”")).toBeVisible({ timeout: 5_000 });
  }).toPass({ timeout: 30_000 });
});

test("a wrong kind of file is named, and the open list stays", async ({ vitrine, sandbox, page }) => {
  await page.goto(sandbox.site);
  await vitrine.open("Harbour Photographs", 24);
  await vitrine.choose("Open saved records", "list.csv", "%PDF-1.7");
  await expect(vitrine.alert("“list.csv”: It is a PDF document")).toBeVisible();
  await vitrine.loaded(24);
});
