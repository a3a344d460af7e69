// The main job from end to end, and what Flickr holds afterwards.

import { serveFiles } from "../servers/files.ts";
import { DIST } from "../servers/program.ts";
import { Sandbox } from "../servers/sandbox.ts";
import { type Vitrine, expect, expectAsPreviewed, recorded, test, titles } from "./vitrine.ts";

/** Opens the site from a subfolder of a plain file server, which gives wasm the wrong media type. */
async function fromPlainServer(vitrine: Vitrine, sandbox: Sandbox, job: () => Promise<void>) {
  const preset = await sandbox.control<object>("GET", "settings");
  const files = await serveFiles(DIST, "/tools/flickr publisher/", {
    "vitrine.json": JSON.stringify({ ...preset, practice: undefined, tags: ["Example Library"] }),
  });
  await vitrine.page.goto(files.url);
  await job().finally(files.stop);
}

test("a collection arrives as previewed, private and in order", async ({ vitrine, sandbox }) => {
  await fromPlainServer(vitrine, sandbox, async () => {
    await vitrine.selectAll("Harbour Photographs", 24);
    const preview = await vitrine.preview();
    await vitrine.signIn();
    await vitrine.start("Harbour");
    await vitrine.published(24);

    const photos = await sandbox.album("Harbour");
    expectAsPreviewed(photos, preview);
    expect(photos.map((photo) => photo.source)).toEqual(photos.map((_, pointer) => `harbour/${pointer}`));
    expect(new Set(photos.map((photo) => photo.privacy))).toEqual(new Set(["private"]));
    expect(photos[0]).toMatchObject({
      title: "Steamer leaving the North Quay",
      date_taken: "1908-06-14 00:00:00",
      date_granularity: 0,
      license: 10,
    });
    expect(photos[0].raw_tags).toContain("Example Library");
    expect(photos[3]).toMatchObject({ date_taken: "1925-01-01 00:00:00", date_granularity: 8 });
    expect(photos[22].date_taken).toBeNull();
    expect(photos.some((photo) => photo.latitude !== null)).toBe(true);
    expect([0, 1, 3, 10].map((at) => Math.max(photos[at].width, photos[at].height))).toEqual([1600, 2500, 640, 2500]);
    expect(photos[1].width / photos[1].height).toBeCloseTo(1.5, 2);
    await expect(vitrine.page.getByRole("link", { name: "Regatta day" })).toHaveAttribute(
      "href",
      new RegExp(`/${photos[3].id}/$`),
    );
  });
});

test("the 119 live records of a recorded collection arrive", async ({ vitrine }) => {
  const pages = ["page1", "page2_emptytoken"].flatMap((page) => [
    "--recorded",
    recorded(`data/oai/cdm_psu_benson_listrecords_dc_${page}.xml`),
  ]);
  const sandbox = await Sandbox.start(pages);
  await sandbox.switch({ cors: { oai: true } });
  await fromPlainServer(vitrine, sandbox, async () => {
    await vitrine.press(/benson/i);
    await vitrine.loaded(119);
    await vitrine.press("Select all");
    const preview = await vitrine.preview();
    await vitrine.signIn();
    await vitrine.start("Benson");
    await vitrine.published(119);

    const photos = await sandbox.album("Benson");
    expectAsPreviewed(photos, preview);
    expect(photos.map((photo) => photo.source)).toEqual(preview.map((row) => row.identifier.split(":").at(-1)));
    const longerSides = [1600, 2500, 1200, 640, 2500, 2000];
    for (const photo of photos) {
      expect(photo.privacy).toBe("private");
      expect(photo.raw_tags).toContain("Example Library");
      expect(photo.description).toContain("<b>Title</b>: ");
      expect(Math.max(photo.width, photo.height)).toBe(longerSides[Number(photo.source?.split("/")[1]) % 6]);
    }
    expect(photos.filter((photo) => photo.date_taken).length).toBeGreaterThan(0);
  }).finally(sandbox.stop);
});

test("awkward text is signed correctly, arrives intact, and never becomes markup", async ({
  vitrine,
  sandbox,
  page,
}) => {
  const awkward = [
    `Café Møller 北方航路 ⚓🦭`,
    `R&D "quoted" 100% * ! (1) a+b=c ~'`,
    `<img src=x onerror=alert(1)> <b>bold</b>`,
  ];
  await sandbox.collection(
    "awkward",
    "Awkward",
    awkward.map((title) => ({ title, description: `${title}\nsecond line` })),
  );
  await page.goto(sandbox.site);
  await vitrine.selectAll("Awkward", 3);
  await expect(vitrine.records().nth(2)).toContainText(awkward[2]);
  await vitrine.records().nth(2).getByRole("link", { name: "Preview" }).click();
  await expect(vitrine.photoPage()).toContainText(`Title: ${awkward[2]}`);
  await expect(page.locator("img[src=x]")).toHaveCount(0);
  await vitrine.signIn();
  await vitrine.start(awkward[1]);
  await vitrine.published(3);

  const photos = await sandbox.album(awkward[1]);
  expect(titles(photos)).toEqual(awkward);
  expect(photos[0].description).toContain(`${awkward[0]}\r\nsecond line`);
  expect(photos[2].description).toContain("&lt;img src=x onerror=alert(1)&gt;");
});

test("records are selected one by one, by range and by search", async ({ vitrine, sandbox, page }) => {
  await page.goto(sandbox.site);
  await vitrine.open("Harbour Photographs", 24);
  const tick = (at: number) => vitrine.records().nth(at).getByRole("checkbox");
  await tick(1).click();
  await tick(3).click({ modifiers: ["Shift"] });
  await vitrine.box("Search").fill("cafe moller");
  await expect(vitrine.records()).toHaveCount(1);
  await vitrine.press("Select all");
  await expect(page.getByText("1 shown, 4 selected")).toBeVisible();
  await vitrine.signIn();
  await vitrine.start();
  await vitrine.published(4);
  const { photos, albums } = await sandbox.state();
  expect(photos.map((photo) => photo.source).sort()).toEqual(["harbour/1", "harbour/12", "harbour/2", "harbour/3"]);
  expect(albums).toEqual([]);
});

test("photos go public into an album of the tree, with the options chosen", async ({ vitrine, sandbox, page }) => {
  const wanted = await sandbox.numbered(3);
  const { groups } = await sandbox.seed({
    albums: [{ title: "Loose", photos: [{ title: "Older" }] }],
    collections: [
      {
        title: "Places",
        collections: [{ title: "Coast", albums: [{ title: "Quays", photos: [{ title: "First" }] }] }],
      },
    ],
    groups: [{ name: "Harbours" }],
  });
  await page.goto(sandbox.site);
  await vitrine.selectAll("Numbered", 3);
  await vitrine.signIn();
  await expect(page.getByRole("radio", { name: "Loose" })).toBeVisible();
  await page
    .getByRole("listitem")
    .filter({ hasText: "Places" })
    .getByRole("listitem")
    .filter({ hasText: "Coast" })
    .getByRole("radio", { name: "Quays" })
    .check();
  await page.getByRole("radio", { name: "Public" }).check();
  await vitrine.unfold("More options");
  await page.getByLabel("Safety level").selectOption("Moderate");
  await page.getByLabel("Content type").selectOption("Art and illustration");
  await page.getByLabel("Hide from Flickr's searches").check();
  await page.getByLabel("Harbours").check();
  await vitrine.check();
  await expect(vitrine.summary()).toContainText("3 photos will be uploaded, and will be public");
  expect(await sandbox.requests("upload")).toEqual([]);
  await vitrine.press("Start");
  await vitrine.published(3);

  const [first, ...photos] = await sandbox.album("Quays");
  expect(titles([first, ...photos])).toEqual(["First", ...wanted]);
  for (const photo of photos)
    expect(photo).toMatchObject({ privacy: "public", safety_level: 2, content_type: 3, hidden: 2, groups });
});

test("one failure ends nothing, and a retry puts the photo in its place", async ({ vitrine, sandbox, page }) => {
  const wanted = await sandbox.numbered(5);
  const faults = [
    { endpoint: "images", kind: "html", contains: "numbered:2/full", times: null },
    { endpoint: "rest", method: "flickr.photos.setDates", kind: "flickr_error", code: 6, message: "Too old" },
  ];
  await sandbox.switch({ faults });
  await page.goto(sandbox.site);
  await vitrine.selectAll("Numbered", 5);
  await vitrine.signIn();
  await vitrine.start("Five");
  await vitrine.finished("4 published, 0 skipped, 1 failed, 0 unconfirmed");
  await expect(page.getByRole("listitem").filter({ hasText: "Photo 3" })).toContainText("in place of the image");
  await expect(page.getByText("Date not set. Flickr said: Too old")).toBeVisible();
  const report = await vitrine.download("Download report");
  expect(report).toMatch(/numbered\/2"?,"?Photo 3"?,"?"?,"?failed"?,"?The repository sent a web page/);
  expect(report.match(/\/photos\/10000001@N01\/\d+\//g)).toHaveLength(4);

  await sandbox.switch({ faults: [] });
  await vitrine.press("Retry failed");
  await vitrine.published(5);
  const photos = await sandbox.album("Five");
  expect(titles(photos)).toEqual(wanted);
  expect(photos.map((photo) => photo.date_granularity)).toEqual([6, 6, 6, 6, 6]);
  expect(await sandbox.requests("upload")).toHaveLength(5);
});

test("a free account's limit is noticed before anything is sent", async ({ vitrine, sandbox, page }) => {
  await sandbox.numbered(51);
  await sandbox.switch({ free_account: true });
  await page.goto(sandbox.site);
  await vitrine.selectAll("Numbered", 51);
  await vitrine.signIn();
  await vitrine.check();
  await expect(vitrine.alert("room for 50 more non-public photos, and this batch has 51")).toBeVisible();
  await expect(vitrine.button("Start")).toBeDisabled();
});
