// CONTENTdm's API at 150 ms a call, where dmQuery gives values whole and where it cuts them.

import { test } from "@playwright/test";

import { Sandbox } from "../tests/servers/sandbox.ts";
import { click, freshPage, latency, report, shown } from "./measure.ts";

const RECORDS = 20_000;

for (const cuts of [false, true]) {
  test(`20,000 records by the API, values ${cuts ? "cut" : "whole"}`, async ({ browser }) => {
    const sandbox = await Sandbox.start([], "release");
    await sandbox.switch({ synthetic_records: RECORDS, dmquery_cuts_fields: cuts, latency_ms: { dmwebservices: 150 } });
    const vitrine = await freshPage(browser, sandbox);
    const { page } = vitrine;
    await vitrine.signIn();
    await vitrine.go("Collections");
    await page.waitForTimeout(3000);
    await sandbox.control("DELETE", "requests");
    const time = async (name: string, act: () => Promise<unknown>, selector: string, text: RegExp) =>
      report(name, [await latency(page, act, selector, text)], "ms");
    await time("listed", click(vitrine.button("Synthetic Survey")), "[role=status]", /Listed 20000 records/);
    if (cuts) {
      await vitrine.box("Search").fill("view 1999");
      await time("a search", () => page.keyboard.press("9"), ".count", /^1 shown/);
      await vitrine.press("Select all");
      await time(
        "the preview of the last record",
        click(page.getByRole("link", { name: "Preview" })),
        ".caption",
        /Shows/,
      );
      await vitrine.go("Publish");
      await time("its review", click(vitrine.button("Publish")), "#summary", /Start/);
    } else {
      const loaded = await shown(page, "[role=status]", /Loaded 20000 records/);
      report("loaded", [loaded - (await page.evaluate(() => window.gauges.input))], "ms");
      report("records a call", [RECORDS / (await sandbox.requests("dmwebservices")).length], "");
    }
    report(
      "longest task (0 if none over 50)",
      [await page.evaluate(() => Math.max(0, ...window.gauges.longTasks))],
      "ms",
    );
    report("most requests at a time", [(await sandbox.state()).peak_concurrent.dmwebservices], "");
    await page.context().close();
    await sandbox.stop();
  });
}
