// The review of an update that changes 10,000 photos.

import { test } from "@playwright/test";

import { Sandbox } from "../tests/servers/sandbox.ts";
import { marker } from "./marker.ts";
import { click, freshPage, latency, report } from "./measure.ts";

const PHOTOS = 10_000;

test("an update of 10,000 photos", async ({ browser }) => {
  const sandbox = await Sandbox.start([], "release");
  await sandbox.switch({ cors: { oai: true }, synthetic_records: PHOTOS });
  for (let first = 0; first < PHOTOS; first += 1000) {
    const photos = Array.from({ length: 1000 }, (_, at) => ({
      title: `Old title ${first + at}`,
      description: "<b>Title</b>: An earlier description",
      tags: [marker("127.0.0.1", "synthetic", first + at)],
    }));
    await sandbox.seed({ photos });
  }
  const vitrine = await freshPage(browser, sandbox);
  const { page } = vitrine;
  await vitrine.open("Synthetic Survey", PHOTOS);
  await vitrine.signIn();
  const time = async (name: string, act: () => Promise<unknown>, selector: string, text: RegExp) =>
    report(name, [await latency(page, act, selector, text)], "ms");
  await time("the review", click(vitrine.button("Update")), "#summary", /Start/);
  await time("an answer", click(page.getByLabel("Overwrite")), ".headline", /10,000 photos/);
  await time("opening the group", click(vitrine.summary().locator("summary").first()), ".reviewed", /Old title/);
  await time("one tick", click(page.getByLabel(/^Include /).first()), ".headline", /9,999 photos/);
  await time("Tick none", click(vitrine.button("Tick none")), ".headline", /Nothing will be changed/);
  await page.context().close();
  await sandbox.stop();
});
