// A large sheet and folder, and TIFF masters against ImageMagick.

import { exec } from "node:child_process";
import { linkSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

import { type Browser, test } from "@playwright/test";

import { Sandbox } from "../tests/servers/sandbox.ts";
import { click, freshPage, latency, memory, report, shown } from "./measure.ts";

const run = (command: string, cwd: string) => promisify(exec)(command, { cwd });

/** Opens a sheet of `rows` rows, and a folder of `files` names for the one picture that `command` makes as `master`. */
async function open(
  browser: Browser,
  rows: number,
  files: number,
  ending: string,
  command: string,
  fileOfRow = (row: number) => row,
) {
  const folder = test.info().outputPath("scans");
  mkdirSync(folder, { recursive: true });
  await run(command, join(folder, ".."));
  for (let at = 0; at < files; at++) linkSync(join(folder, `../master.${ending}`), join(folder, `scan${at}.${ending}`));
  const row = (_: unknown, at: number) =>
    `${at},View ${(at * 7919) % rows} of the quay,${1880 + (at % 100)},scan${fileOfRow(at)}.${ending}`;
  const sheet = ["id,title,date,filename", ...Array.from({ length: rows }, row)].join("\n");
  writeFileSync(join(folder, "../sheet.csv"), sheet);
  const sandbox = await Sandbox.start([], "release");
  const vitrine = await freshPage(browser, sandbox);
  await vitrine.signIn();
  await vitrine.go("Collections");
  await vitrine.page.evaluate(() => (window.gauges.longTasks = []));
  const began = performance.now();
  await vitrine.page.getByLabel("Open saved records").setInputFiles(join(folder, "../sheet.csv"));
  await shown(vitrine.page, "[role=status]", new RegExp(`Loaded ${rows} records`));
  report("the sheet opens", [performance.now() - began], "ms");
  await vitrine.chooseFolder(folder);
  const longest = async (name: string) =>
    report(
      `${name}, longest task (0 if none over 50)`,
      [await vitrine.page.evaluate(() => Math.max(0, ...window.gauges.longTasks.splice(0)))],
      "ms",
    );
  const close = async () => {
    await vitrine.page.context().close();
    await sandbox.stop();
    rmSync(join(folder, ".."), { recursive: true });
  };
  return { vitrine, page: vitrine.page, folder, longest, close };
}

test("100,000 rows and 10,000 files", async ({ browser }) => {
  const { vitrine, page, longest, close } = await open(
    browser,
    100_000,
    10_000,
    "jpg",
    "convert -size 900x600 plasma: master.jpg",
  );
  await page.waitForTimeout(6000);
  await longest("opening");
  report("the table", [await latency(page, click(vitrine.button("Table")), "[role=cell]", /View/)], "ms");
  report("sorting", [await latency(page, click(vitrine.button("Title")), "[aria-rowindex='3']", /View 1 of/)], "ms");
  for (let step = 0; step < 100; step++) {
    await page.mouse.wheel(0, step % 10 ? 300 : 200_000);
    await page.waitForTimeout(30);
  }
  await longest("sorting and scrolling");
  await close();
});

test("200 TIFF masters of 50 MB", async ({ browser }) => {
  const master =
    "convert -size 1250x833 plasma: -resize 400% -attenuate 0.2 +noise Gaussian -depth 8 -compress none master.tif";
  const { vitrine, page, folder, longest, close } = await open(browser, 200, 200, "tif", master, () => 0);
  await vitrine.press("Select all");
  await vitrine.go("Publish");
  await vitrine.check();
  // Two hundred different masters would take 10 GB, so every row names one, and that is agreed to.
  await page.getByLabel("Publish the picture again").check();
  const own = (await latency(page, click(vitrine.button("Start")), "[role=status]", /^Finished: 200 pub/)) / 1000;
  await longest("publishing");
  const began = performance.now();
  const each = "convert -limit thread 1 {} -resize 2500x2500 -quality 92 jpg:/dev/null";
  await run(`ls | xargs -P ${availableParallelism()} -I {} ${each}`, folder);
  report("Vitrine, with the uploads", [own], "s");
  report("ImageMagick, a process on each core", [(performance.now() - began) / 1000], "s");
  await close();
});

test("a TIFF master of 500 MB", async ({ browser }) => {
  const master =
    "(printf 'P6 13000 13000 255\\n'; head -c 507000000 /dev/urandom) > master.ppm && ppm2tiff -c none master.ppm master.tif";
  const { vitrine, page, longest, close } = await open(browser, 1, 1, "tif", master);
  await vitrine.press("Select all");
  await vitrine.go("Publish");
  await vitrine.check();
  const samples = [(await memory(page)).tab];
  await vitrine.press("Start");
  while (!(await vitrine.status("Finished: ").isVisible())) {
    samples.push((await memory(page)).tab);
    await page.waitForTimeout(200);
  }
  await vitrine.published(1);
  report("tab memory, peak", [Math.max(...samples)], "MB");
  await longest("publishing");
  await close();
});
