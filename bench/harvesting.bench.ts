// Harvesting against Python's harvesters, and the page at 100,000 records.

import { setTimeout as sleep } from "node:timers/promises";

import { type Browser, test } from "@playwright/test";
import puppeteer from "puppeteer-core";

import { recorded } from "../tests/journeys/vitrine.ts";
import { chromium } from "../tests/servers/chromium.ts";
import { Sandbox } from "../tests/servers/sandbox.ts";
import { RUNS, click, footprint, freshPage, latency, median, memory, peer, report, shown } from "./measure.ts";
import { serveRecorded } from "./recorded.ts";

let sandbox: Sandbox;

test.beforeAll(async () => {
  sandbox = await Sandbox.start([], "release");
});

test.afterAll(() => sandbox.stop());

async function harvest(browser: Browser, records: number) {
  await sandbox.switch({ cors: { oai: true }, keep_alive: true, synthetic_records: records });
  const vitrine = await freshPage(browser, sandbox);
  const { page } = vitrine;
  await vitrine.button("Synthetic Survey").waitFor();
  await page.waitForLoadState("networkidle");
  const firstShown = shown(page, ".records .card", /./);
  const seconds =
    (await latency(
      page,
      click(vitrine.button("Synthetic Survey")),
      "[role=status]",
      new RegExp(`Loaded ${records} records`),
    )) / 1000;
  const arrived = await page.evaluate(
    () =>
      (performance.getEntriesByType("resource") as PerformanceResourceTiming[]).find(({ name }) =>
        name.includes("ListRecords"),
      )?.responseEnd ?? NaN,
  );
  return { vitrine, page, seconds, first: (await firstShown) - arrived };
}

/** Playwright has the browser copy every reply to it, which no user's browser does. Puppeteer can do without. */
const UNWATCHED = {
  ...chromium,
  args: [...chromium.args, "--no-sandbox"],
  networkEnabled: false,
  defaultViewport: { width: 1280, height: 720 },
};

async function harvestUnwatched(records: number) {
  const browser = await puppeteer.launch(UNWATCHED);
  const page = await browser.newPage();
  await page.goto(sandbox.site);
  await page.waitForSelector(".shelf .card");
  await sleep(2000);
  const milliseconds = await page.evaluate(async (loaded) => {
    const start = performance.now();
    [...document.querySelectorAll("button")].find((button) => button.textContent === "Synthetic Survey")?.click();
    await new Promise<void>((done) => {
      const look = () => document.querySelector("[role=status]")?.textContent === loaded && done();
      new MutationObserver(look).observe(document, { subtree: true, childList: true, characterData: true });
    });
    return performance.now() - start;
  }, `Loaded ${records} records`);
  // Until every record is checked and indexed.
  await sleep(records / 10);
  const { processInfo } = await (await browser.target().createCDPSession()).send("SystemInfo.getProcessInfo");
  const { tab } = footprint(processInfo);
  await browser.close();
  return { seconds: milliseconds / 1000, tab };
}

/** The floor for any page: Chromium fetches every reply, and does nothing with them. */
async function transferInChromium(url: string): Promise<number> {
  const browser = await puppeteer.launch(UNWATCHED);
  const page = await browser.newPage();
  await page.goto(sandbox.site);
  await sleep(2000);
  const milliseconds = await page.evaluate(async (url) => {
    const start = performance.now();
    for (let at = 0; at < 100; at++)
      await (await fetch(`${url}?verb=ListRecords&resumptionToken=${at}`, { cache: "no-store" })).arrayBuffer();
    return performance.now() - start;
  }, url);
  await browser.close();
  return milliseconds / 1000;
}

function collector() {
  const figures = new Map<string, number[]>();
  return {
    add: (name: string, value: number) => figures.set(name, [...(figures.get(name) ?? []), value]),
    median: (name: string) => median(figures.get(name) ?? []),
    print: () => figures.forEach((values, name) => report(name, values, "")),
  };
}

test("20,000 records", async ({ browser }) => {
  const figures = collector();
  for (let run = 0; run < RUNS; run++) {
    const { page, seconds, first } = await harvest(browser, 20_000);
    await page.context().close();
    figures.add("Vitrine, s", (await harvestUnwatched(20_000)).seconds);
    figures.add("Vitrine while Playwright records its traffic, s", seconds);
    figures.add("first records on screen, ms", first);
    for (const name of ["scythe", "sickle", "transfer"])
      figures.add(`${name}, s`, await peer("harvest_peer.py", name, `${sandbox.repository}/oai/oai.php`, "20000"));
  }
  figures.print();
  report("against scythe", [figures.median("scythe, s") / figures.median("Vitrine, s")], "times");
});

test("20,000 real records from another server", async () => {
  const server = await serveRecorded(recorded("data/oai"), 20_000);
  await sandbox.preset({ repository: { url: server.url } });
  const figures = collector();
  for (let run = 0; run < RUNS; run++) {
    figures.add("Vitrine, s", (await harvestUnwatched(20_000)).seconds);
    figures.add("transfer in Chromium, s", await transferInChromium(server.url));
    for (const name of ["scythe", "transfer"])
      figures.add(`${name}, s`, await peer("harvest_peer.py", name, server.url, "20000"));
  }
  figures.print();
  report("against scythe", [figures.median("scythe, s") / figures.median("Vitrine, s")], "times");
  await sandbox.preset({ repository: { url: `${sandbox.repository}/oai/oai.php` } });
  server.stop();
});

test("100,000 records", async ({ browser }) => {
  const figures = collector();
  for (let run = 0; run < RUNS; run++) {
    const small = await harvest(browser, 10_000);
    await small.page.context().close();
    figures.add("10,000, s", small.seconds);
    const { vitrine, page, seconds } = await harvest(browser, 100_000);
    figures.add("100,000, s", seconds);
    figures.add("rows in the page", await page.locator(".records li").count());

    const checked = () => shown(page, ".batch[aria-busy=false]", /./);
    await vitrine.go("Rules");
    await checked();
    await vitrine.showTemplates();
    await vitrine.box("Photo title").fill("%dc:title% ");
    await checked();
    await page.waitForTimeout(10_000);
    await page.evaluate(() => (window.gauges.longTasks = []));
    const longest = () => page.evaluate(() => Math.max(0, ...window.gauges.longTasks.splice(0)));
    const sinceKey = async () => ((await checked()) - (await page.evaluate(() => window.gauges.input))) / 1000;
    for (const key of "qwxyz")
      figures.add(
        "key to preview, ms",
        await latency(page, () => page.keyboard.press(key), ".photo-page h2", new RegExp(`${key}$`)),
      );
    figures.add("counts and checks after a key in the title, s", await sinceKey());
    for (const line of ["Line 2", "Line 4"]) {
      const text = page.getByRole("group", { name: line }).getByLabel("Text");
      await latency(page, () => text.press("q"), ".batch[aria-busy=true]", /./);
      figures.add(`counts and checks after a key in ${line}, s`, await sinceKey());
    }
    figures.add("longest task meanwhile, ms (0 if none over 50)", await longest());

    await vitrine.go("Collections");
    await vitrine.box("Search").fill("zzzzzz");
    await shown(page, ".count", /^0 shown/);
    await vitrine.box("Search").fill("");
    await shown(page, ".count", /^0 selected/);
    figures.add("search, ms", await latency(page, () => page.keyboard.press("e"), ".count", /^[\d,]+ shown/));
    await vitrine.box("Search").fill("");
    figures.add(
      "select all, ms",
      await latency(page, click(vitrine.button("Select all")), ".count", /^100,000 selected/),
    );
    await page.waitForTimeout(2000);
    figures.add("longest task of search and Select all, ms", await longest());
    figures.add("tab memory while Playwright records its traffic, MB", (await memory(page)).tab);

    await page.reload({ waitUntil: "commit" });
    figures.add("reopening from the cache, s", (await shown(page, "[role=status]", /Loaded 100000 records/)) / 1000);
    await page.context().close();
    figures.add("tab memory, MB", (await harvestUnwatched(100_000)).tab);
  }
  figures.print();
  report("100,000 against 10,000", [figures.median("100,000, s") / figures.median("10,000, s")], "times");
});
