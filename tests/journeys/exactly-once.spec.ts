// Lost replies, reloads, second tabs and second browsers: never a duplicate.

import type { Sandbox } from "../servers/sandbox.ts";
import { Vitrine, expect, test, titles } from "./vitrine.ts";

async function expectEachOnce(sandbox: Sandbox, wanted: string[]) {
  const photos = await sandbox.album("Once");
  expect(titles(photos)).toEqual(wanted);
  expect(photos.filter((photo) => photo.date_granularity !== 6)).toEqual([]);
  expect((await sandbox.state()).photos).toHaveLength(wanted.length);
}

/** Gets as far as the Publish screen, with `count` records selected. */
async function ready(vitrine: Vitrine, sandbox: Sandbox, count: number, switches: object = {}): Promise<string[]> {
  const wanted = await sandbox.numbered(count);
  await sandbox.preset({ waiting_time: 3 });
  await vitrine.page.goto(sandbox.site);
  await vitrine.selectAll("Numbered", count);
  await vitrine.signIn();
  await sandbox.switch(switches);
  return wanted;
}

const uploaded = (sandbox: Sandbox) =>
  expect.poll(async () => (await sandbox.requests("upload")).length, { intervals: [50] });

test("no readable token or upload reply, and no relay", async ({ vitrine, sandbox, page }) => {
  const wanted = await sandbox.numbered(30);
  await sandbox.switch({ cors: { request_token: false, access_token: false, upload: false }, listing_delay_ms: 1500 });
  await page.goto(sandbox.site);
  await vitrine.selectAll("Numbered", 30);
  await vitrine.enterKeys();
  await vitrine.press("Sign in to Flickr");
  await vitrine.paste();
  await vitrine.press("Allow");
  await vitrine.paste();
  await vitrine.start("Once");
  await vitrine.published(30);
  await expectEachOnce(sandbox, wanted);
  const [first, second] = await sandbox.requests("upload");
  expect(second.time - first.time).toBeGreaterThanOrEqual(1500);
});

for (const readable of [true, false]) {
  test(`a 504 after storing repeats neither photo nor album, with upload replies ${readable ? "" : "un"}readable`, async ({
    vitrine,
    sandbox,
  }) => {
    const after = { kind: "status", status: 504, when: "after" };
    const faults = [
      { ...after, endpoint: "upload", skip: 2, times: 2 },
      ...["create", "addPhoto"].map((method) => ({ ...after, endpoint: "rest", method: `flickr.photosets.${method}` })),
    ];
    const wanted = await ready(vitrine, sandbox, 8, { cors: { upload: readable }, faults });
    await vitrine.start("Once");
    await vitrine.published(8);
    await expectEachOnce(sandbox, wanted);
    expect(await sandbox.requests("upload")).toHaveLength(8);
  });
}

test("a lost upload is sent again only after the waiting time", async ({ vitrine, sandbox }) => {
  const wanted = await ready(vitrine, sandbox, 12, { faults: [{ endpoint: "upload", kind: "drop", skip: 1 }] });
  await vitrine.start("Once");
  await vitrine.published(12);
  await expectEachOnce(sandbox, wanted);
  const uploads = await sandbox.requests("upload");
  const [lost, again] = uploads.filter((upload) => upload.params.title === uploads[1].params.title);
  expect(again.time - lost.time).toBeGreaterThanOrEqual(3000);
});

test("a lost last upload is unconfirmed, and the user decides", async ({ vitrine, sandbox }) => {
  const wanted = await ready(vitrine, sandbox, 2, { faults: [{ endpoint: "upload", kind: "drop", skip: 1 }] });
  await vitrine.start("Once");
  await vitrine.finished("1 published, 0 skipped, 0 failed, 1 unconfirmed");
  expect(await sandbox.requests("upload")).toHaveLength(2);
  await vitrine.press("Send again");
  await vitrine.published(2);
  await expectEachOnce(sandbox, wanted);
});

test("nothing follows a first upload that does not appear", async ({ vitrine, sandbox }) => {
  const wanted = await ready(vitrine, sandbox, 6, {
    faults: [{ endpoint: "upload", kind: "flickr_error", code: 6, times: null }],
  });
  await vitrine.start("Once");
  await expect(vitrine.alert("Uploads are not appearing on Flickr")).toBeVisible();
  expect(await sandbox.requests("upload")).toHaveLength(1);
  await sandbox.switch({ faults: [] });
  await vitrine.press("Resume");
  await vitrine.published(6);
  await expectEachOnce(sandbox, wanted);
});

test("a reload in mid-run warns, offers Resume, and loses and repeats nothing", async ({ vitrine, sandbox, page }) => {
  const wanted = await ready(vitrine, sandbox, 40, { latency_ms: { upload: 600, rest: 50 } });
  const warnings: string[] = [];
  page.on("dialog", (dialog) => warnings.push(dialog.type()));
  await vitrine.start("Once");
  for (const uploads of [4, 26]) {
    await uploaded(sandbox).toBeGreaterThan(uploads);
    await page.reload();
    await vitrine.press("Resume");
  }
  await vitrine.published(40);
  await expectEachOnce(sandbox, wanted);
  expect(warnings).toEqual(["beforeunload", "beforeunload"]);
});

test("one tab publishes at a time, and another takes over when it is paused", async ({ vitrine, sandbox, context }) => {
  const wanted = await ready(vitrine, sandbox, 40, { latency_ms: { upload: 1500 } });
  const other = new Vitrine(await context.newPage());
  await other.page.goto(`${sandbox.site}#publish`);
  await other.check("Once");
  await vitrine.start("Once");
  await uploaded(sandbox).toBeGreaterThan(1);
  await other.press("Start");
  await expect(other.alert("publishing in another tab")).toBeVisible();

  await vitrine.press("Pause");
  await expect(vitrine.status("Paused")).toBeVisible();
  const sent = (await sandbox.requests("upload")).length;
  expect(sent).toBeLessThan(40);
  await sandbox.switch({ latency_ms: { upload: 0 } });
  await other.press("Start");
  await expect(other.status("Finished")).toContainText("0 failed, 0 unconfirmed");
  await expect(vitrine.status("0 failed, 0 unconfirmed")).toBeVisible();
  await expect(vitrine.button("Resume")).toHaveCount(0);
  await expectEachOnce(sandbox, wanted);
});

test("a fresh profile on another route publishes nothing again, and changes nothing", async ({
  vitrine,
  sandbox,
  colleague,
}) => {
  const wanted = await ready(vitrine, sandbox, 7);
  await vitrine.start("Once");
  await vitrine.published(7);

  await sandbox.switch({ cors: { oai: true, dmwebservices: false }, max_per_page: 3 });
  await sandbox.control("DELETE", "requests");
  const other = await colleague();
  await other.publishAll("Numbered", 7, "Once", 0, 7);
  await expectEachOnce(sandbox, wanted);
  expect((await sandbox.requests("rest")).filter((request) => !/\.get/.test(request.method ?? ""))).toEqual([]);
  await other.go("Collections");
  await expect(other.records().getByText("Private")).toHaveCount(7);
});

test("a site under another host name is the user's call, never a silent one", async ({
  vitrine,
  sandbox,
  colleague,
}) => {
  await ready(vitrine, sandbox, 3, { cors: { oai: true } });
  await vitrine.start("Once");
  await vitrine.published(3);

  await sandbox.switch({ oai_host: "digital.library.test" });
  await sandbox.control("POST", "collections/numbered/records/1", { fields: { title: "Something else" } });
  const other = await colleague();
  await other.selectAll("Numbered", 3);
  await other.signIn();
  await other.check();
  await expect(other.summary()).toContainText("from a site with another host name");
  await expect(other.button("Start")).toBeDisabled();
  await other.page.getByLabel("It is another site").check();
  await expect(other.summary()).toContainText("3 photos will be uploaded");
  await other.page.getByLabel("It is this site under another name").check();
  await other.press("Start");
  await other.published(0, 3);
});

test("a revoked token pauses the run with the remedy", async ({ vitrine, sandbox }) => {
  const wanted = await ready(vitrine, sandbox, 25, { cors: { upload: true }, latency_ms: { upload: 500 } });
  await vitrine.start("Once");
  await uploaded(sandbox).toBeGreaterThan(3);
  await sandbox.control("POST", "revoke");
  await expect(vitrine.alert("Sign in to Flickr again")).toBeVisible();
  await vitrine.press("Sign out");
  await vitrine.signIn();
  await vitrine.press("Resume");
  await vitrine.published(25);
  await expectEachOnce(sandbox, wanted);
});

test("a run waits while offline and backs off when Flickr is busy", async ({ vitrine, sandbox, context }) => {
  const faults = [{ endpoint: "rest", method: "flickr.photos.setDates", kind: "status", status: 429, times: 2 }];
  const wanted = await ready(vitrine, sandbox, 25, { latency_ms: { upload: 400 }, faults });
  await vitrine.start("Once");
  await uploaded(sandbox).toBeGreaterThan(3);
  await context.setOffline(true);
  await expect(vitrine.status("Offline")).toBeVisible();
  await context.setOffline(false);
  await vitrine.published(25);
  await expectEachOnce(sandbox, wanted);
});

test("the hourly budget outlasts a reload, and its wait is shown", async ({ vitrine, sandbox, page }) => {
  await ready(vitrine, sandbox, 10);
  await expect(page.getByText("This account has no albums yet")).toBeVisible();
  await page.evaluate(() =>
    localStorage.setItem(
      "vitrine.budget",
      JSON.stringify({ version: 1, minutes: { [Math.floor(Date.now() / 60_000)]: 3490 } }),
    ),
  );
  await sandbox.control("DELETE", "requests");
  await page.reload();
  await vitrine.check("Once");
  await expect(vitrine.summary()).toContainText("more than Flickr allows in this hour");
  await vitrine.press("Start");
  await expect(vitrine.status(/hourly allowance is used up. Going on at .*\d/)).toBeVisible();
  await expect(page.getByText(/It should finish at about/)).toBeVisible();
  expect((await sandbox.requests("rest")).length + (await sandbox.requests("upload")).length).toBeLessThanOrEqual(10);
});

test("with storage full, nothing is sent", async ({ vitrine, sandbox, page }) => {
  await ready(vitrine, sandbox, 3);
  await vitrine.check("Once");
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await vitrine.press("Start");
  await expect(vitrine.alert(/Nothing was sent.*storage is full/)).toBeVisible();
  expect(await sandbox.requests("upload")).toEqual([]);
});

test("a run needs none of the timers and frames that a hidden tab loses", async ({ vitrine, sandbox, page }) => {
  const wanted = await ready(vitrine, sandbox, 8, {
    listing_delay_ms: 1500,
    faults: [{ endpoint: "upload", kind: "drop", skip: 1 }],
  });
  await vitrine.check("Once");
  await vitrine.button("Start").evaluate((start: HTMLElement) => {
    Object.assign(window, { setTimeout: () => 0, setInterval: () => 0, requestAnimationFrame: () => 0 });
    start.click();
  });
  await expect
    .poll(() => page.locator("#run [role=status]").allTextContents())
    .toEqual(["Finished: 8 published, 0 skipped, 0 failed, 0 unconfirmed"]);
  await expectEachOnce(sandbox, wanted);
});
