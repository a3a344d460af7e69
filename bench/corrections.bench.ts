// 100,000 records, each with a correction.

import { statSync, writeFileSync } from "node:fs";

import { type Page, test } from "@playwright/test";

import { Sandbox } from "../tests/servers/sandbox.ts";
import { click, freshPage, latency, memory, report, shown } from "./measure.ts";

const RECORDS = 100_000;

/** Seconds from the start of `act` until the text is on screen. */
async function seconds(page: Page, act: () => Promise<unknown>, selector: string, text: RegExp) {
  const began = performance.now();
  await Promise.all([shown(page, selector, text), act()]);
  return [(performance.now() - began) / 1000];
}

test("100,000 corrections", async ({ browser }) => {
  const sandbox = await Sandbox.start([], "release");
  await sandbox.switch({ cors: { oai: true }, keep_alive: true, synthetic_records: RECORDS });
  const vitrine = await freshPage(browser, sandbox);
  const { page } = vitrine;
  const checked = () => shown(page, ".batch[aria-busy=false]", /./);
  const longest = async (name: string) =>
    report(
      `${name}, longest task (0 if none over 50)`,
      [await page.evaluate(() => Math.max(0, ...window.gauges.longTasks.splice(0)))],
      "ms",
    );
  await vitrine.open("Synthetic Survey", RECORDS);
  const rows = (await vitrine.preview()).map(({ identifier }, at) => `${identifier},Photographer ${at}`);
  const sheet = test.info().outputPath("corrections.csv");
  writeFileSync(sheet, ["identifier,Creator", ...rows].join("\n"));
  await longest("before");
  const importing = () => page.getByLabel("Import corrections").setInputFiles(sheet);
  report("importing them", await seconds(page, importing, "footer", /100,000 decisions/), "s");
  await checked();
  await page.waitForTimeout(10_000);
  await longest("importing");

  await vitrine.showTemplates();
  await vitrine.box("Photo title").fill("%dc:title% ");
  await checked();
  const keys = [];
  for (const key of "qwxyzqwxy") {
    keys.push(await latency(page, () => page.keyboard.press(key), ".photo-page h2", new RegExp(`${key}$`)));
    await page.waitForTimeout(keys.length * 250);
  }
  report("key to preview", keys, "ms");
  await checked();
  await vitrine.press("Edit Creator line");
  await vitrine.photoPage().getByRole("textbox").fill("Name withheld");
  report("one more", [await latency(page, click(vitrine.button("Save")), ".photo-page", /Name withheld/)], "ms");
  await checked();
  await longest("typing");
  report("tab memory", [(await memory(page)).tab], "MB");

  await page.reload({ waitUntil: "commit" });
  report("reopening", [(await shown(page, ".photo-page", /Name withheld/)) / 1000], "s");
  await checked();
  await longest("reopening");

  await vitrine.go("Settings");
  report("History", await seconds(page, () => vitrine.unfold("What was decided"), ".decision", /100,000/), "s");
  const [began, download] = [performance.now(), page.waitForEvent("download")];
  await vitrine.press("Download a backup");
  const backup = await (await download).path();
  report("a backup", [(performance.now() - began) / 1000], "s");
  report("its size", [statSync(backup).size / 1e6], "MB");
  await longest("History and the backup");

  const other = await freshPage(browser, sandbox);
  await other.go("Settings");
  const restoring = () => other.page.getByLabel("Restore a backup").setInputFiles(backup);
  report("restoring it elsewhere", await seconds(other.page, restoring, "[role=status]", /100,00\d/), "s");
  await Promise.all([page.context().close(), other.page.context().close(), sandbox.stop()]);
});
