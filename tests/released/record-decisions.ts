// Records what a release stores and exports once a librarian has made every kind of decision,
// for compatibility-decisions.spec.ts to open ever after:
//   VITRINE_SITE=its/dist VITRINE_RECORD_INTO=a/new/folder playwright test --config tests/released record-decisions

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { type Vitrine, expect, test } from "../journeys/vitrine.ts";
import type { Sandbox } from "../servers/sandbox.ts";
import { readStorage } from "./library.ts";
import { VISITED, WITHDRAWN, firstReport, readFlickr, startWorkedLibrary } from "./worked-library.ts";

const folder = process.env.VITRINE_RECORD_INTO ?? "";
const save = (name: string, text: string) => writeFileSync(join(folder, name), text);
const saveJson = (name: string, value: unknown) => save(name, `${JSON.stringify(value, null, 1)}\n`);

test("record", async ({ vitrine, page }) => {
  mkdirSync(folder);
  const sandbox = await startWorkedLibrary();
  try {
    const byHand = (title: string, pointer: number) => ({
      title,
      description: `${sandbox.repository}/cdm/ref/collection/locks/id/${pointer}`,
    });
    await sandbox.seed({ photos: [byHand("Adopted", 4), byHand("Disowned", 5)] });
    await page.goto(sandbox.site);
    await vitrine.open("Locks", 10);
    await correct(vitrine);
    await publish(vitrine);
    await takeBack(vitrine, sandbox);
    await hearFromVisitors(vitrine, sandbox);
    await workOnSheet(vitrine, sandbox);

    await vitrine.go("Rules");
    save("corrections.csv", await vitrine.download("Export corrections"));
    await vitrine.go("On Flickr");
    await page.reload();
    save("numbers.csv", await vitrine.download("Download the numbers"));
    save("report.csv", await firstReport(vitrine));
    await vitrine.go("Collections");
    await vitrine.press("Table");
    await vitrine.go("Settings");
    save("settings.json", await vitrine.download("Export settings"));
    save("backup.json", await vitrine.download("Download a backup"));
    // The selection is stored a moment after it changes.
    await page.waitForTimeout(1500);
    saveJson("storage.json", await readStorage(page));
    saveJson("flickr.json", await readFlickr(sandbox));
  } finally {
    await sandbox.stop();
  }
});

async function correct(vitrine: Vitrine) {
  const { page } = vitrine;
  await vitrine.go("Rules");
  save("preview-before.csv", await vitrine.download("Download as CSV"));
  await vitrine.correct("title", "Gates of the Écluse");
  await vitrine.correct("Creator line", "Name withheld");
  await vitrine.correct("Taken", "May 1931");
  await vitrine.correct("Place", "47.6062, -122.3321");
  await vitrine.correct("tags", "one; two words");
  await vitrine.correct("Album", "Gates");
  await vitrine.press("Edit Licence");
  await vitrine.photoPage().getByRole("combobox").selectOption("CC BY-SA 4.0");
  await vitrine.press("Save");
  await vitrine.showTemplates();
  await vitrine.press("Next record");
  await vitrine.unfold("Fill in an empty line");
  await vitrine.correct("description as HTML", "<i>All</i> by hand");

  await vitrine.go("Collections");
  await vitrine.records().nth(8).getByRole("link", { name: "Preview" }).click();
  await page.getByLabel("1. Cover").uncheck();
}

async function publish(vitrine: Vitrine) {
  const { page } = vitrine;
  await vitrine.go("Collections");
  await vitrine.press("Select all");
  await vitrine.signIn();
  await vitrine.unfold("More options");
  await page.getByLabel("Of a compound object, send").selectOption("The first page");
  await page.getByRole("radio", { name: "Public" }).check();
  await vitrine.check("Locks");
  await page.getByLabel("Publish these restricted items all the same").check();
  await vitrine.press("Start");
  await vitrine.published(9, 2);
  await vitrine.go("Rules");
  save("preview.json", await vitrine.download("Download preview"));
}

async function takeBack(vitrine: Vitrine, sandbox: Sandbox) {
  const { page } = vitrine;
  const tickOnly = async (name: string) => {
    await vitrine.go("Collections");
    await vitrine.press("Clear selection");
    await page.getByRole("checkbox", { name, exact: true }).click();
  };
  const run = async (outcome: string) => {
    await vitrine.press("Start");
    await expect(vitrine.status("Finished: ")).toContainText(outcome);
  };
  await tickOnly("Hidden");
  await vitrine.press("Hide");
  await run("1 made private");

  await tickOnly("Deleted");
  await vitrine.press("Delete");
  await vitrine.press("Allow");
  await run("1 deleted");

  await tickOnly("Disowned");
  await vitrine.go("Publish");
  await vitrine.unfold("Change who sees the selected photos");
  await vitrine.press("Undo adoption…");
  await run("1 no longer adopted");

  await sandbox.control("POST", `collections/locks/records/${WITHDRAWN}`, { deleted: true });
  await vitrine.press("Update");
  await run("1 made private");
}

async function hearFromVisitors(vitrine: Vitrine, sandbox: Sandbox) {
  const { page } = vitrine;
  const { id } = (await sandbox.state()).photos.find((photo) => photo.title === "Weir")!;
  await vitrine.go("On Flickr");
  await sandbox.control("POST", `photos/${id}`, VISITED);
  await page.reload();
  await vitrine.press("Look for news");
  await expect(page.locator("blockquote")).toHaveCount(3);
  const contribution = (text: string) => page.getByRole("group").filter({ hasText: text });
  await contribution(VISITED.comment).getByLabel("Useful").check();
  await contribution(VISITED.note).getByLabel("Done").check();
  save("contributions.csv", await vitrine.download("Download contributions"));
}

async function workOnSheet(vitrine: Vitrine, sandbox: Sandbox) {
  const { page } = vitrine;
  const scan = (pointer: number) => `${sandbox.repository}/saved/harbour/scans/${pointer}.jpg`;
  const sheet = `Id,Title,Creator,Shelf,File\n1,Café,Bo Ek,B4,${scan(1)}\n2,Slip,Bo Ek,B5,${scan(2)}\n`;
  await vitrine.go("Collections");
  await vitrine.choose("Open saved records", "box.csv", Buffer.from(sheet, "latin1"));
  await vitrine.loaded(2);
  await vitrine.unfold(/^Columns/);
  await page.getByLabel("Shelf").selectOption("Description, after the column's name");
  await page.getByLabel("Creator").selectOption("Not published");
  await page.getByLabel("This file is the whole collection").check();
  await vitrine.box("Name of this sheet").fill("Box 4");
  await page.keyboard.press("Tab");
  await vitrine.records().nth(1).getByRole("link", { name: "Preview" }).click();
  await vitrine.correct("title", "The slipway");
  save("preview-of-sheet.json", await vitrine.download("Download preview"));
  await vitrine.go("Collections");
  await page.getByRole("checkbox", { name: "Café" }).check();
  await vitrine.go("Publish");
  await vitrine.start();
  await vitrine.published(1);
}
