// Matching earlier uploads: how often it is right on a set with known answers, and how its time grows.

import { expect, test } from "@playwright/test";

import { Sandbox } from "../tests/servers/sandbox.ts";
import { freshPage, report, shown } from "./measure.ts";

const RECORDS = 300;
const TONES = ["same", "grey", "sepia", "dark", "faded"];
const WORDS = "quay mill church bridge market school harbour station lane farm inn hall weir ford yard kiln".split(" ");

/** The same numbers in every run. */
function dice(seed: number) {
  return (below: number) => Math.floor(((seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647) * below);
}

const placeName = (at: number) =>
  [1, 16, 256, 4096, 65_536].map((unit) => WORDS[Math.floor(at / unit + unit) % WORDS.length]).join(" ");

/** Of each ten records, one has a title that all those share and one is a blank back. */
function knownSet() {
  const roll = dice(7);
  const records: object[] = [];
  const photos: { title: string; description?: string; picture: object; truth?: number }[] = [];
  for (let at = 0; at < RECORDS; at++) {
    const [kind, number] = [at % 10, `PH-58-${at + 1}`];
    const title =
      kind === 0 ? "Portrait" : kind === 1 ? `Postcard of the ${placeName(at)}, back` : `The ${placeName(at)}`;
    records.push({ size: [900, 640], ...(kind === 1 && { scene: "blank" }), fields: { title, identifier: number } });
    const picture = { item: `known/${at}`, tone: TONES[roll(5)], trim: [0, 0, 0, 0].map(() => roll(8)) };
    const captions = [
      { title },
      { title: `${title} (City Library)`, description: `Ref. ${number.toLowerCase()}` },
      { title: `IMG_${4000 + at}` },
      { title: number.replaceAll("-", "_") },
      { title: title.replace("The ", "") },
    ];
    // Nothing can tell which card a blank back with no caption is from.
    if (roll(3) > 0) photos.push({ ...captions[kind < 2 ? [0, 1][roll(2)] : roll(5)], picture, truth: at });
    // The same street a minute later; another street of the same name; another card's back.
    if (kind === 2 || kind === 3) photos.push({ title, picture: { ...picture, passers_by: 2 + roll(4) } });
    if (kind === 4 || kind === 0) photos.push({ title, picture: { ...picture, item: `elsewhere/${at}` } });
    if (kind === 1 && roll(2) === 0) photos.push({ title: "Postcard, back", picture });
  }
  return { records, photos };
}

test("a set with known answers and look-alikes", async ({ browser }) => {
  const [sandbox, { records, photos }] = [await Sandbox.start([], "release"), knownSet()];
  await sandbox.control("PUT", "collections/known", { name: "Known", records });
  const ids = (await sandbox.seed({ photos: photos.map((photo) => ({ ...photo, truth: undefined })) })).photos;
  const vitrine = await freshPage(browser, sandbox);
  const { page } = vitrine;
  await vitrine.open("Known", RECORDS);
  await vitrine.signIn();
  await vitrine.go("On Flickr");
  await vitrine.press("Match earlier uploads");
  console.log(await vitrine.status("Matched:").innerText());
  const tally = { sure: 0, offeredFirst: 0, wrongSure: 0, heldBackInVain: 0 };
  const pair = page.locator(".comparison");
  const pairs = Number(/of (\d+)/.exec(await pair.locator("h3").innerText())?.[1]);
  for (let at = 1; at <= pairs; at++) {
    await expect(pair.locator("h3")).toContainText(`Pair ${at} of`);
    const [text, link] = await pair.evaluate((pair) => [pair.textContent ?? "", pair.querySelector("a")?.href ?? ""]);
    const record = Number(/PH-58-(\d+)/.exec(text)?.[1]) - 1;
    const isRight = photos[ids.findIndex((id) => link.includes(id))].truth === record;
    if (text.includes("A sure match")) tally[isRight ? "sure" : "wrongSure"]++;
    else if (isRight) tally.offeredFirst++;
    else if (!photos.some((photo) => photo.truth === record)) tally.heldBackInVain++;
    await page.keyboard.press("ArrowRight");
  }
  console.log({ photos: photos.length, truePairs: photos.filter((photo) => "truth" in photo).length, ...tally });
  await page.context().close();
  await sandbox.stop();
});

for (const [records, photos] of [
  [2_000, 5_000],
  [20_000, 50_000],
]) {
  test(`${records} records against ${photos} photos, by text`, async ({ browser }) => {
    const sandbox = await Sandbox.start([], "release");
    const number = (at: number) => `PH-${(at % 97) + 1}-${at}`;
    for (let first = 0; first < photos; first += 1000) {
      const photo = (at: number) => ({
        title: at % 5 === 0 ? `The ${placeName(at)} (City Library)` : `View of a ${placeName(at + 500_000)}`,
        description: `${"A view from the collection of the City Library, which looks towards the river. ".repeat(3)}\
Ref. ${number(at % 5 === 0 ? at : at + 500_000)}. <a href="https://library.example/about/${at}">More</a>`,
        tags: ["library", "history", placeName(at)],
        date_upload: 1_400_000_000 + at * 600,
      });
      await sandbox.seed({ photos: Array.from({ length: 1000 }, (_, at) => photo(first + at)) });
    }
    const rows = Array.from(
      { length: records },
      (_, at) => `${number(at)},The ${placeName(at)},${sandbox.repository}/scans/scan_${at}.jpg`,
    );
    const vitrine = await freshPage(browser, sandbox);
    const { page } = vitrine;
    await vitrine.choose("Open saved records", "sheet.csv", `id,Title,File\n${rows.join("\n")}`);
    await vitrine.press("Select all");
    await vitrine.signIn();
    await vitrine.check();
    const [times, longest] = [[], []] as number[][];
    for (let run = 0; run < 3; run++) {
      await vitrine.go("Collections");
      await sandbox.control("DELETE", "requests");
      await page.reload();
      await vitrine.go("Publish");
      await expect(vitrine.button("Publish")).toBeEnabled();
      const began = shown(page, ".busy", /Comparing with earlier/).then(async (time) => {
        await page.evaluate(() => (window.gauges.longTasks.length = 0));
        return time;
      });
      const [start, end] = await Promise.all([began, shown(page, "#summary", /held back/), vitrine.press("Publish")]);
      times.push(end - start);
      const tasks = await page.evaluate(() => window.gauges.longTasks);
      longest.push(Math.max(0, ...tasks));
    }
    console.log(/[\d,]+ records are held back[^.]*/.exec(await vitrine.summary().innerText())?.[0]);
    report("from the first comparison to the summary", times, "ms");
    report("the longest task", longest, "ms");
    report("calls to Flickr in a later visit with a summary", [(await sandbox.requests("rest")).length], "calls");
    await page.context().close();
    await sandbox.stop();
  });
}
