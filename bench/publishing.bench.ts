// Publishing against a serial script on Python's flickrapi, and the calls that it takes.

import { writeFileSync } from "node:fs";

import { expect, test } from "@playwright/test";

import { Sandbox } from "../tests/servers/sandbox.ts";
import { click, freshPage, latency, median, peer, report } from "./measure.ts";

const PHOTOS = 200;
/** Upload, album, date, place and licence. */
const STEPS = 5;
const TITLES = Array.from({ length: PHOTOS }, (_, at) => `Photo ${at + 1}`);

async function slowSandbox(readable: boolean): Promise<Sandbox> {
  const sandbox = await Sandbox.start([], "release");
  await sandbox.collection(
    "bench",
    "Bench",
    TITLES.map((title) => ({
      title,
      date: "1925",
      coverage: "58.4412, -3.0931",
      rights: "https://creativecommons.org/licenses/by/4.0/",
    })),
  );
  await sandbox.switch({ cors: { upload: readable }, latency_ms: { images: 300, upload: 800, rest: 150 } });
  return sandbox;
}

async function calls(sandbox: Sandbox): Promise<number> {
  const { requests } = await sandbox.state();
  await sandbox.control("DELETE", "requests");
  return requests.filter(({ endpoint }) => endpoint === "rest" || endpoint === "upload").length;
}

async function expectWhole(sandbox: Sandbox) {
  const photos = await sandbox.album("Bench");
  expect(photos.map((photo) => [photo.title, photo.date_granularity, photo.latitude, photo.license])).toEqual(
    TITLES.map((title) => [title, 6, 58.4412, 11]),
  );
}

test("200 photos", async ({ browser }, info) => {
  const times = [];
  for (const readable of [true, false]) {
    const [seconds, extra, rerun]: number[][] = [[], [], []];
    for (let run = 0; run < 3; run++) {
      const sandbox = await slowSandbox(readable);
      const vitrine = await freshPage(browser, sandbox);
      await vitrine.selectAll("Bench", PHOTOS);
      writeFileSync(info.outputPath("preview.json"), JSON.stringify(await vitrine.preview()));
      await vitrine.signIn();
      await vitrine.box("New album").fill("Bench");
      const checking = await latency(vitrine.page, click(vitrine.button("Publish")), "#summary", /Start/);
      seconds.push(
        (checking + (await latency(vitrine.page, click(vitrine.button("Start")), "[role=status]", /^Finished/))) / 1000,
      );
      await expectWhole(sandbox);
      await vitrine.page.getByRole("radio", { name: "Bench" }).waitFor();
      extra.push((100 * (await calls(sandbox))) / (PHOTOS * STEPS) - 100);
      await vitrine.start();
      await vitrine.published(0, PHOTOS);
      await vitrine.page.waitForTimeout(1000);
      rerun.push(await calls(sandbox));
      await vitrine.page.context().close();
      await sandbox.stop();
    }
    const name = `upload replies ${readable ? "" : "un"}readable`;
    report(name, seconds, "s");
    report(`${name}, calls above one per step`, extra, "%");
    report(`${name}, a rerun`, rerun, "calls");
    times.push(median(seconds));
  }
  const sandbox = await slowSandbox(true);
  const serial = await peer("publish_peer.py", sandbox.flickr, sandbox.repository, info.outputPath("preview.json"));
  await expectWhole(sandbox);
  await sandbox.stop();
  report("the serial script", [serial], "s");
  times.forEach((time, at) => report(`against it, ${at ? "un" : ""}readable`, [serial / time], "times"));
});
