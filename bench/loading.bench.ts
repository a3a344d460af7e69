// The time from asking for the page until it can be used, on a slow line with an empty cache, and then again.

import { test } from "@playwright/test";

import { serveFiles } from "../tests/servers/files.ts";
import { DIST } from "../tests/servers/program.ts";
import { report, shown } from "./measure.ts";

const BYTES_A_SECOND = 10_000_000 / 8;
const LINE = { offline: false, latency: 40, downloadThroughput: BYTES_A_SECOND, uploadThroughput: BYTES_A_SECOND };

test("the first screen at 10 Mbit/s", async ({ browser }) => {
  const files = await serveFiles(DIST, "/", {}, { gzip: true, caches: true });
  const [seconds, again]: number[][] = [[], []];
  for (let run = 0; run < 5; run++) {
    const page = await browser.newPage();
    const session = await page.context().newCDPSession(page);
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", LINE);
    await page.goto(files.url, { waitUntil: "commit" });
    seconds.push((await shown(page, "form button", /Connect/)) / 1000);
    await page.goto("about:blank");
    await session.send("Network.emulateNetworkConditions", { ...LINE, latency: 150 });
    await page.goto(files.url, { waitUntil: "commit" });
    again.push((await shown(page, "form button", /Connect/)) / 1000);
    await page.close();
  }
  report("usable at 10 Mbit/s", seconds, "s");
  report("on a repeat visit, at 150 ms a request", again, "s");
  files.stop();
});
