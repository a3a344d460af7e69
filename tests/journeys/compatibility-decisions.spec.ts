// Every kind of decision that commit bb8a1c5 stored or exported holds in this build. These tests stay for good.
// They look only at what the user sees and downloads, so a build may keep it wherever it likes.

import { readFileSync } from "node:fs";
import { join } from "node:path";

import { type Stored, writeStorage } from "../released/library.ts";
import {
  FORMAT_1_BB8A1C5,
  WITHDRAWN,
  firstReport,
  startWorkedLibrary,
  writeFlickr,
} from "../released/worked-library.ts";
import type { Sandbox } from "../servers/sandbox.ts";
import { type Previewed, type Vitrine, test as journey, expect, titles } from "./vitrine.ts";

const text = (name: string) => readFileSync(join(FORMAT_1_BB8A1C5, name), "utf8");
const json = <T = Record<string, unknown>>(name: string) => JSON.parse(text(name)) as T;

const test = journey.extend({
  sandbox: async ({}, use) => {
    const sandbox = await startWorkedLibrary();
    await use(sandbox);
    await sandbox.stop();
  },
});

// One after another, since the ports are fixed.
test.describe.configure({ mode: "default" });

test.beforeEach(({ sandbox }) => writeFlickr(sandbox, json("flickr.json")));

/** Opens the page in the browser as it was left: with a sheet open, as a table. */
async function comeBack({ page }: Vitrine, sandbox: Sandbox) {
  const stored = json<Stored>("storage.json");
  // Tokens do not outlast a sandbox.
  const keys = JSON.parse(stored.local["vitrine.keys"]) as { account: { token: object } };
  const { token, token_secret } = await sandbox.control<Record<string, string>>("POST", "tokens/delete");
  keys.account.token = { key: token, secret: token_secret };
  stored.local["vitrine.keys"] = JSON.stringify(keys);
  await writeStorage(page, sandbox.site, stored);
  await page.goto(sandbox.site);
}

async function openLocks(vitrine: Vitrine) {
  await vitrine.go("Collections");
  await vitrine.press("All collections");
  await vitrine.open("Locks", 10);
}

/** A later release may add keys, but not change or drop one. */
async function expectSettings(vitrine: Vitrine) {
  await vitrine.go("Settings");
  const exported = JSON.parse(await vitrine.download("Export settings")) as { columns: { sheet?: string }[] };
  // A sheet that has been opened also has the choices of columns as its own.
  const columns = exported.columns.filter((entry) => !entry.sheet);
  expect({ ...exported, columns }).toMatchObject(json("settings.json"));
}

/** In any order, since an item that returns to the repository joins the end of its list. */
async function expectPreview(vitrine: Vitrine, name: string) {
  const sorted = (rows: Previewed[]) => rows.sort((a, b) => a.identifier.localeCompare(b.identifier));
  // A collection that follows the default rules has gained its subjects as tags.
  const lessSubjects = (row: Previewed) => {
    const subjects = /<b>Subjects<\/b>: (.*)/.exec(row.description)?.[1].split("; ") ?? [];
    return { ...row, tags: row.tags.filter((tag) => !subjects.includes(tag)) };
  };
  expect(sorted((await vitrine.preview()).map(lessSubjects))).toMatchObject(
    sorted(json<Previewed[]>(name).map(lessSubjects)),
  );
}

/** A later release may add columns and order the rows otherwise. No recorded cell spans lines. */
async function expectCsv(vitrine: Vitrine, button: string, name: string, further = 0) {
  const rows = (csv: string) => {
    const cells = (line: string) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/);
    const [header, ...rest] = csv.trim().split("\r\n").map(cells);
    return rest.map((row) => Object.fromEntries(row.map((cell, at) => [header[at], cell])));
  };
  const [found, recorded] = [rows(await vitrine.download(button)), rows(text(name))];
  expect(found).toHaveLength(recorded.length + further);
  for (const row of recorded) expect(found).toContainEqual(expect.objectContaining(row));
}

/** Publishes every record of Locks with every default, which must send nothing and mark nothing. */
async function expectNothingComesBack(vitrine: Vitrine, sandbox: Sandbox) {
  const before = (await sandbox.state()).photos;
  await vitrine.go("Collections");
  await vitrine.press("Select all");
  await vitrine.go("Publish");
  await vitrine.start();
  await vitrine.published(0, 11);
  expect((await sandbox.state()).photos).toEqual(before);
}

test("bb8a1c5: a sheet opens with its name, columns, correction and ticks", async ({ vitrine, sandbox, page }) => {
  await comeBack(vitrine, sandbox);
  await vitrine.loaded(2);
  await expect(page.getByRole("table", { name: "Records" })).toContainText(/Café.*Private.*The slipway/s);
  await expect(page.getByRole("checkbox", { name: "Café" })).toBeChecked();
  await expect(page.getByRole("checkbox", { name: "The slipway" })).not.toBeChecked();
  await expect(page.getByText("It was read as Western European")).toBeAttached();
  await vitrine.unfold(/^Columns/);
  await expect(vitrine.box("Name of this sheet")).toHaveValue("Box 4");
  await expect(page.getByLabel("This file is the whole collection")).toBeChecked();
  await vitrine.go("Rules");
  await expect(page.getByLabel("Show templates and HTML")).toBeChecked();
  await expectPreview(vitrine, "preview-of-sheet.json");

  // The sheet's name is part of its photos' markers.
  await vitrine.go("Collections");
  await vitrine.press("Select all");
  await vitrine.go("Publish");
  await vitrine.start();
  await vitrine.published(1, 1);
  expect((await sandbox.requests("upload")).map((upload) => upload.params.title)).toEqual(["The slipway"]);
});

test("bb8a1c5: corrections hold, with what they replaced and what was exported", async ({ vitrine, sandbox, page }) => {
  await comeBack(vitrine, sandbox);
  await openLocks(vitrine);
  await vitrine.go("Rules");
  // Taken for corrections, its old cells would undo the newer ones.
  await vitrine.choose("Import corrections", "before.csv", text("preview-before.csv"));
  await expect(page.getByText("No value was changed")).toBeVisible();
  await page.reload();
  await expectPreview(vitrine, "preview.json");
  await expectCsv(vitrine, "Export corrections", "corrections.csv");
  await expectSettings(vitrine);

  await sandbox.control("POST", "collections/locks/records/0", { fields: { creator: "Ada Lindqvist" } });
  await vitrine.go("Collections");
  await vitrine.press("Pictures");
  await vitrine.press("Fetch everything again");
  await vitrine.records().first().getByRole("link", { name: "Preview" }).click();
  await expect(vitrine.photoPage().getByText("the catalogue has changed since")).toHaveCount(1);
  await expect(vitrine.photoPage()).toContainText("Creator: Name withheld");
});

test("bb8a1c5: what was hidden, deleted, adopted, disowned or released stays so", async ({
  vitrine,
  sandbox,
  page,
}) => {
  await comeBack(vitrine, sandbox);
  await openLocks(vitrine);
  await vitrine.press("Pictures");
  await expect(vitrine.records().nth(3).locator(".badge")).toHaveText("Taken down");
  await expectNothingComesBack(vitrine, sandbox);

  // The withdrawn item is back in the repository. The restricted one stays on show, since it was released.
  await vitrine.press("Update");
  await page.getByLabel("Show them again").check();
  await expect(vitrine.summary()).toContainText(/Add .*tags? to 1 photo/);
  await vitrine.press("Start");
  const unseen = async () => titles((await sandbox.state()).photos.filter((photo) => photo.privacy !== "public"));
  await expect(vitrine.status("Finished: 2 changed")).toBeVisible();
  expect(await unseen()).toEqual(["Hidden", "Café"]);

  await vitrine.unfold("Change who sees the selected photos");
  await vitrine.press("Undo adoption…");
  await expect(vitrine.summary()).toContainText("Remove Vitrine's marker tag from 1 photo.");
});

test("bb8a1c5: marks on news, totals and earlier batches are all there", async ({ vitrine, sandbox, page }) => {
  await sandbox.control("POST", `collections/locks/records/${WITHDRAWN}`, { deleted: true });
  await comeBack(vitrine, sandbox);
  await vitrine.go("On Flickr");
  await expect(page.getByRole("region", { name: "Views" })).toContainText("2026-12-25: 41");
  await expectCsv(vitrine, "Download contributions", "contributions.csv");
  // The numbers also have the photo whose adoption was undone.
  await expectCsv(vitrine, "Download the numbers", "numbers.csv", 1);
  await vitrine.section("Inbox");
  const contribution = (text: string) => page.getByRole("group").filter({ hasText: text });
  await expect(contribution("That is my aunt").getByLabel("Useful")).toBeChecked();
  await expect(contribution("Her boat").getByLabel("Done")).toBeChecked();

  await vitrine.section("History");
  const batches = page.getByRole("region", { name: "Earlier batches" }).getByRole("listitem");
  const outcomes = ["1 made private", "1 no longer adopted", "1 deleted", "1 made private", "9 published, 2 skipped"];
  await expect(batches).toContainText(outcomes);
  expect(await firstReport(vitrine)).toBe(text("report.csv"));
});

test("bb8a1c5: a backup is restored whole in a new browser", async ({ vitrine, sandbox, page }) => {
  await page.goto(sandbox.site);
  await vitrine.open("Locks", 10);
  await vitrine.signIn();
  await vitrine.go("Settings");
  await vitrine.choose("Restore a backup", "backup.json", text("backup.json"));
  await expect(vitrine.status(/\d+ photos/)).toBeVisible();
  await expectSettings(vitrine);
  await expectPreview(vitrine, "preview.json");
  await expectCsv(vitrine, "Export corrections", "corrections.csv");
  await expectNothingComesBack(vitrine, sandbox);
});

test("bb8a1c5: exported settings are imported whole", async ({ vitrine, sandbox, page }) => {
  await page.goto(sandbox.site);
  await vitrine.open("Locks", 10);
  await vitrine.go("Settings");
  await vitrine.choose("Import settings", "vitrine.json", text("settings.json"));
  await expect(vitrine.status("Imported")).toBeVisible();
  await expectSettings(vitrine);
  await expectPreview(vitrine, "preview.json");
});
