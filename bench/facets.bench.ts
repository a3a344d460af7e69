// Facets and the workbook at 100,000 records.

import { test } from "@playwright/test";

import { Sandbox } from "../tests/servers/sandbox.ts";
import { click, freshPage, latency, report, shown } from "./measure.ts";

const RECORDS = 100_000;

test("facets of 100,000 records", async ({ browser }) => {
  const sandbox = await Sandbox.start([], "release");
  await sandbox.switch({ cors: { oai: true }, keep_alive: true, synthetic_records: RECORDS });
  const vitrine = await freshPage(browser, sandbox);
  const { page } = vitrine;
  await vitrine.open("Synthetic Survey", RECORDS);
  // The checks of the whole collection follow a harvest.
  await page.waitForTimeout(3000);
  await vitrine.unfold("Other fields");
  await page.evaluate(() => window.gauges.longTasks.splice(0));

  const [opening, choosing]: number[][] = [[], []];
  for (const name of await page.locator(".facet > .name").allInnerTexts()) {
    const facet = page.getByRole("group", { name, exact: true });
    const [toggle, own] = [facet.getByRole("button").first(), `.facet[aria-label="${name}"]`];
    opening.push(await latency(page, click(toggle), `${own}:not(:has(.hint)) .count`, /\d/));
    const first = facet.getByRole("checkbox").first();
    choosing.push(await latency(page, click(first), `${own}:has(:checked)`, /./));
    report(`${name} opens; a value is chosen`, [opening.at(-1)!, choosing.at(-1)!], "ms");
    await toggle.click();
  }
  report("the slowest facet opens", [Math.max(...opening)], "ms");
  report("the slowest choice shows", [Math.max(...choosing)], "ms");
  report(
    "longest task (0 if none over 50)",
    [await page.evaluate(() => Math.max(0, ...window.gauges.longTasks.splice(0)))],
    "ms",
  );

  await vitrine.go("Rules");
  const download = page.waitForEvent("download");
  report(
    "the workbook",
    [(await latency(page, click(vitrine.button("Download workbook")), "main", /The workbook has/)) / 1000],
    "s",
  );
  const [file, began] = [await (await download).path(), performance.now()];
  await Promise.all([
    shown(page, ".import-report", /0 values changed/),
    page.getByLabel("Import corrections").setInputFiles(file),
  ]);
  report("importing it", [(performance.now() - began) / 1000], "s");
  report("their longest task", [await page.evaluate(() => Math.max(0, ...window.gauges.longTasks))], "ms");
  await Promise.all([page.context().close(), sandbox.stop()]);
});
