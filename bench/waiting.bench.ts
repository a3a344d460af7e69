// How long she waits, at 150 ms a call to either server: for a large batch's summary, and on a large account.

import { writeFileSync } from "node:fs";

import { test } from "@playwright/test";

import { Sandbox } from "../tests/servers/sandbox.ts";
import { marker } from "./marker.ts";
import { RUNS, click, freshPage, latency, report, shown } from "./measure.ts";

const SLOW = { latency_ms: { dmwebservices: 150, oai: 150, images: 150, iiif: 150, rest: 150 } };

test("the summary of 2,000 new photos", async ({ browser }) => {
  const seconds = [];
  for (let run = 0; run < RUNS; run++) {
    const sandbox = await Sandbox.start([], "release");
    await sandbox.switch({ synthetic_records: 2000, dmquery_cuts_fields: false, ...SLOW });
    const vitrine = await freshPage(browser, sandbox);
    await vitrine.selectAll("Synthetic Survey", 2000);
    await vitrine.signIn();
    seconds.push(
      (await latency(vitrine.page, click(vitrine.button("Publish")), "#summary button:enabled", /Start/)) / 1000,
    );
    await vitrine.page.context().close();
    await sandbox.stop();
  }
  report("until Start can be chosen", seconds, "s");
});

test("50,000 photos, 20,000 records and 10,000 corrections", async ({ browser }, info) => {
  const sandbox = await Sandbox.start([], "release");
  await sandbox.switch({ cors: { oai: true }, synthetic_records: 20_000 });
  const vitrine = await freshPage(browser, sandbox);
  const { page } = vitrine;
  await vitrine.open("Synthetic Survey", 20_000);
  const previews = await vitrine.preview();
  // Half of the records are on Flickr, and half of those have been corrected since.
  const photo = (at: number) => ({
    title: previews[at]?.title ?? `Snapshot ${at}`,
    description: previews[at]?.description ?? "From the library's own camera. ".repeat(8),
    tags: at < 10_000 ? [...previews[at].tags, marker("127.0.0.1", "synthetic", at)] : ["library"],
    date_upload: 1_400_000_000 + at * 600,
  });
  for (let first = 0; first < 50_000; first += 1000) {
    const places = Array.from({ length: 1000 }, (_, at) => first + at);
    await sandbox.seed({ photos: places.map((at) => photo(at < 10_000 ? at : at + 20_000)) });
  }
  const rows = previews.filter((_, at) => at % 2).map(({ identifier }, at) => `${identifier},Photographer ${at}`);
  writeFileSync(info.outputPath("corrections.csv"), ["identifier,Creator", ...rows].join("\n"));
  await page.getByLabel("Import corrections").setInputFiles(info.outputPath("corrections.csv"));
  await shown(page, "footer", /10,000 decisions/);
  await vitrine.signIn();
  await vitrine.go("On Flickr");
  await shown(page, "main", /50,000 photos on Flickr/);
  await vitrine.go("Collections");
  await page.waitForTimeout(10_000);
  await sandbox.switch(SLOW);

  const longest = () => page.evaluate(() => Math.max(0, ...window.gauges.longTasks.splice(0)));
  const [visits, tasks]: number[][] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    await page.reload({ waitUntil: "commit" });
    visits.push((await shown(page, ".records .badge", /Public|Private/)) / 1000);
    await page.waitForTimeout(8000);
    tasks.push(await longest());
  }
  report("a later visit shows the list with its states", visits, "s");
  report("its longest task (0 if none over 50)", tasks, "ms");

  const link = (name: string) => page.getByRole("link", { name, exact: true }).first();
  for (const [name, control, selector, text] of [
    ["Select all", vitrine.button("Select all"), ".count", /20,000 selected/],
    ["a facet", vitrine.button("State on Flickr"), ".facet .count", /\d/],
    ["Table", vitrine.button("Table"), "[role=cell]", /./],
    ["Pictures", vitrine.button("Pictures"), ".records .card", /./],
    ["Look over", link("Look over"), ".stepper", /1 of 20,000/],
    ["Next record", vitrine.button("Next record"), ".stepper", /2 of 20,000/],
    ["Rules", link("Rules"), "h1", /Rules/],
    ["On Flickr", link("On Flickr"), "main", /50,000 photos on Flickr/],
    ["Numbers", link("Numbers"), "td", /./],
    ["History", link("History"), ".decision", /10,000/],
    ["Publish", link("Publish"), "main", /20,000 records are selected/],
    ["Update, until it shows progress", vitrine.button("Update"), ".busy", /./],
  ] as const) {
    const waited = await latency(page, click(control), selector, text);
    await page.waitForTimeout(1500);
    console.log(`${name}: ${Math.round(waited)} ms, longest task ${await longest()} ms`);
  }
  // It asks about each photo that others can see, which would take minutes.
  await sandbox.switch({ latency_ms: { dmwebservices: 0 } });
  await shown(page, "#summary", /Start/);
  await page.waitForTimeout(1500);
  report("the longest task until its summary", [await longest()], "ms");
  const answer = await latency(page, click(page.getByLabel("Overwrite")), ".headline", /photos will be changed/);
  console.log(`an answer in it: ${Math.round(answer)} ms, longest task ${await longest()} ms`);
  await page.context().close();
  await sandbox.stop();
});
