// Records what a release stores and exports, for compatibility.spec.ts to open ever after:
//   VITRINE_SITE=its/dist VITRINE_RECORD_INTO=a/new/folder playwright test --config tests/released record.ts

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { expect, test } from "../journeys/vitrine.ts";
import { readStorage, startLibrary } from "./library.ts";

const SETTINGS = {
  version: 1,
  tags: ["Bibliothèque"],
  stop_words: ["Quays"],
  line_pattern: "%key%: %value%\n",
  waiting_time: 75,
  images: { max_size: 300 },
  covers: { quays: 1 },
  a_later_key: { kept: true },
  collections: {
    "*": [
      {
        name: "Ours",
        filters: [{ field: "dc:title", pattern: "/./" }],
        lines: [{ label: "Title", template: "%dc:title%" }],
        date: "%dc:date%",
        geo: "%dc:coverage%",
        licence: "from_rights",
        subjects_as_tags: true,
      },
    ],
  },
};

test("record", async ({ vitrine, page }) => {
  const folder = process.env.VITRINE_RECORD_INTO ?? "";
  mkdirSync(folder);
  const save = (name: string, text: string) => writeFileSync(join(folder, name), text);
  const saveJson = (name: string, value: unknown) => save(name, `${JSON.stringify(value, null, 1)}\n`);
  const saveStorage = async (name: string) => {
    // The selection is stored a moment after it changes.
    await page.waitForTimeout(1500);
    saveJson(`storage-${name}.json`, await readStorage(page));
  };
  const tickFour = async () => {
    await vitrine.loaded(5);
    await vitrine.press("Select all");
    await page.getByRole("checkbox", { name: "Never ticked" }).click();
  };
  const sandbox = await startLibrary();
  await sandbox.switch({ cors: { oai: true } });
  await page.goto(`${sandbox.site}#settings`);
  await vitrine.choose("Import settings", "settings.json", JSON.stringify(SETTINGS));
  await expect(vitrine.status("Imported")).toBeVisible();
  await vitrine.go("Collections");
  await vitrine.press("Quays");
  await tickFour();
  await saveStorage("oai");

  const list = `${sandbox.repository}/oai/oai.php?verb=ListRecords&metadataPrefix=oai_dc&set=quays`;
  await vitrine.choose("Open saved records", "quays.xml", await (await fetch(list)).text());
  await expect(page.getByRole("heading", { name: "quays.xml" })).toBeVisible();
  await tickFour();
  await vitrine.enterKeys();
  await page.getByLabel("for this tab only").check();
  await page.getByLabel("Type a code").check();
  await vitrine.press("Sign in to Flickr");
  await expect(vitrine.box("Code from Flickr")).toBeVisible();
  await saveStorage("files");
  await vitrine.press("Cancel");
  await page.getByLabel("for this tab only").uncheck();

  await sandbox.switch({ cors: { oai: false } });
  await vitrine.go("Collections");
  await vitrine.press("Connect");
  await vitrine.press("Quays");
  await tickFour();
  await vitrine.records().nth(1).getByRole("link", { name: "Preview" }).click();
  await vitrine.unfold("Edit this record by hand");
  await vitrine.box("Its title").fill("Crane, by hand");
  await vitrine.press("Next record");
  await page.getByLabel("3. Envelope").uncheck();
  save("preview.json", await vitrine.download("Download preview"));
  save("preview.csv", await vitrine.download("Download as CSV"));

  await vitrine.signIn();
  const broken = { endpoint: "images", kind: "html", contains: "quays:6/full", times: null };
  await sandbox.switch({ faults: [broken], no_geo_privacy: true });
  await vitrine.start("Quays");
  await vitrine.finished("4 published, 0 skipped, 1 failed, 0 unconfirmed");
  save("report.csv", await vitrine.download("Download report"));
  await vitrine.go("Settings");
  save("settings.json", await vitrine.download("Export settings"));
  save("ledger.json", await vitrine.download("Export ledger"));
  await saveStorage("api");
  const { photos } = await sandbox.state();
  saveJson(
    "flickr.json",
    photos.map(({ title, description, raw_tags }) => ({ title, description, tags: raw_tags, is_public: false })),
  );
  await sandbox.stop();
});
