// Memory while 10 GB of pictures pass through the page.

import { test } from "@playwright/test";

import { Sandbox } from "../tests/servers/sandbox.ts";
import { freshPage, memory, report } from "./measure.ts";

const PHOTOS = 2000;

test("2,000 photos of 5 MB", async ({ browser }) => {
  const sandbox = await Sandbox.start([], "release");
  // With no date or album, the run fits into one hour's budget.
  await sandbox.collection(
    "heavy",
    "Heavy",
    Array.from({ length: PHOTOS }, (_, at) => ({ title: `Photo ${at + 1}` })),
  );
  await sandbox.switch({ image_bytes: 5_000_000 });
  const vitrine = await freshPage(browser, sandbox);
  await vitrine.selectAll("Heavy", PHOTOS);
  await vitrine.signIn();
  await vitrine.start();
  const quarters: Awaited<ReturnType<typeof memory>>[][] = [[], [], [], []];
  const done = () => vitrine.page.evaluate((all) => document.querySelector("progress")?.value ?? all, PHOTOS);
  await vitrine.page.locator("progress").waitFor();
  for (let count = 0; count < PHOTOS; count = await done()) {
    if (await vitrine.button("Resume").isVisible()) throw new Error(`the run stopped at ${count}`);
    quarters[Math.floor((4 * count) / PHOTOS)].push(await memory(vitrine.page));
    await vitrine.page.waitForTimeout(1000);
  }
  await vitrine.published(PHOTOS);
  for (const gauge of ["tab", "all", "wasm"] as const) {
    quarters.forEach((samples, at) =>
      report(`${gauge}, peak in quarter ${at + 1}`, [Math.max(...samples.map((sample) => sample[gauge]))], "MB"),
    );
  }
  await vitrine.page.context().close();
  await sandbox.stop();
});
