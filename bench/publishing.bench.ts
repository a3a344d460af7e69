// Publishing against a serial script on Python's flickrapi, and the calls that it takes.

import { writeFileSync } from "node:fs";

import { expect, test } from "@playwright/test";

import { Sandbox } from "../tests/servers/sandbox.ts";
import { RUNS, click, freshPage, latency, peer, report } from "./measure.ts";

const PHOTOS = 200;
const TITLES = Array.from({ length: PHOTOS }, (_, at) => `Photo ${at + 1}`);

const ACCOUNTS = {
  "places imported, upload replies readable": { imports_places: true, cors: { upload: true } },
  "places imported": { imports_places: true },
  "places not imported": {},
  "EXIF ignored": { ignores_exif: true },
};

async function slowSandbox(switches: object): Promise<Sandbox> {
  const sandbox = await Sandbox.start([], "release");
  await sandbox.collection(
    "bench",
    "Bench",
    TITLES.map((title, at) => ({
      title,
      date: at % 2 ? "circa 1925" : "1925-05-17",
      coverage: "58.4412, -3.0931",
    })),
  );
  await sandbox.switch({ ...switches, latency_ms: { images: 300, upload: 800, rest: 150 } });
  return sandbox;
}

async function calls(sandbox: Sandbox): Promise<number> {
  const { requests } = await sandbox.state();
  await sandbox.control("DELETE", "requests");
  return requests.filter(({ endpoint }) => endpoint === "rest" || endpoint === "upload").length;
}

async function expectWhole(sandbox: Sandbox) {
  const photos = await sandbox.album("Bench");
  expect(photos.map((photo) => [photo.title, photo.date_granularity, photo.latitude])).toEqual(
    TITLES.map((title, at) => [title, at % 2 ? 8 : 0, 58.4412]),
  );
}

test("200 photos", async ({ browser }, info) => {
  for (const [name, switches] of Object.entries(ACCOUNTS)) {
    const [seconds, perPhoto, rerun]: number[][] = [[], [], []];
    for (let run = 0; run < RUNS; run++) {
      const sandbox = await slowSandbox(switches);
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
      perPhoto.push((await calls(sandbox)) / PHOTOS);
      await vitrine.start();
      await vitrine.published(0, PHOTOS);
      await vitrine.page.waitForTimeout(1000);
      rerun.push(await calls(sandbox));
      await vitrine.page.context().close();
      await sandbox.stop();
    }
    report(name, seconds, "s");
    report(`${name}, calls a photo`, perPhoto, "");
    report(`${name}, a rerun`, rerun, "calls");
  }
  const sandbox = await slowSandbox({});
  const serial = await peer("publish_peer.py", sandbox.flickr, sandbox.repository, info.outputPath("preview.json"));
  await expectWhole(sandbox);
  await sandbox.stop();
  report("the serial script", [serial], "s");
});
