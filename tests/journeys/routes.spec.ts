// One journey for each way to the records and the images, and the message for each dead end.

import { readFileSync } from "node:fs";

import { DIST, startRelay } from "../servers/program.ts";
import { expect, recorded, test, titles } from "./vitrine.ts";

const CLOSED = {
  oai: false,
  dmwebservices: false,
  iiif: false,
  images: false,
  request_token: false,
  access_token: false,
  rest: false,
};

test("OAI-PMH and the JSON API give the same photos, and nothing that is hidden", async ({
  vitrine,
  sandbox,
  page,
  colleague,
}) => {
  await sandbox.switch({ oai_host: new URL(sandbox.repository).host });
  await page.goto(sandbox.site);
  await vitrine.reachesRecordsBy("CONTENTdm's JSON API");
  await vitrine.open("Harbour Photographs", 24);
  const byApi = await vitrine.preview();
  await vitrine.unfold("The record as the repository has it");
  await expect(page.getByRole("term").filter({ hasText: "dc:title" })).toBeVisible();
  await expect(page.locator("body")).not.toContainText("HIDDEN");

  await sandbox.switch({ cors: { oai: true, dmwebservices: false }, oai_page_size: 7 });
  const other = await colleague();
  await other.reachesRecordsBy("OAI-PMH");
  await other.open("Harbour Photographs", 24);
  expect(await other.preview()).toEqual(byApi);
  expect(JSON.stringify(byApi)).not.toContain("HIDDEN");
});

for (const [generation, route] of [
  ["iiif2", "IIIF"],
  ["iiif1", "IIIF"],
  ["ajaxhelper", "ajaxhelper"],
  ["getimage", "getimage"],
]) {
  test(`images come whole from a server of the ${generation} generation`, async ({ vitrine, sandbox, page }) => {
    await sandbox.switch({ generation, cors: { oai: generation === "getimage" } });
    const records = [
      [3000, 2000],
      [640, 480],
      [1800, 2700],
    ].map((size) => ({ size, fields: { title: size.join("x") } }));
    await sandbox.control("PUT", "collections/sizes", { name: "Sizes", records });
    await sandbox.preset({ repository: null });
    await page.goto(sandbox.site);
    await vitrine.connect(`  ${sandbox.repository.replace("http://", "")} `);
    await vitrine.publishAll("Sizes", 3, "Sizes");
    const photos = await sandbox.album("Sizes");
    expect(photos.map((photo) => photo.source)).toEqual(["sizes/0", "sizes/1", "sizes/2"]);
    expect(photos[1]).toMatchObject({ width: 640, height: 480 });
    for (const side of [photos[0].width, photos[2].height]) expect(side > 2400 && side <= 2500, `${side}`).toBe(true);

    await vitrine.go("Collections");
    await vitrine.unfold("What works from this browser");
    await expect(page.getByRole("definition")).toHaveText([
      /^Works/,
      new RegExp(`^Works.*${route}`),
      /^Works.*directly/,
    ]);
  });
}

test("a relay on another origin opens a repository and a Flickr that send no CORS header", async ({
  vitrine,
  sandbox,
  page,
}) => {
  const wanted = await sandbox.numbered(4);
  await sandbox.switch({ cors: CLOSED, listing_delay_ms: 600_000 });
  const relay = await startRelay([
    "--page-origin",
    new URL(sandbox.site).origin,
    "--repository",
    sandbox.repository,
    "--allow",
    sandbox.flickr,
  ]);
  try {
    await sandbox.preset({ relay: relay.url });
    await page.goto(sandbox.site);
    await vitrine.reachesRecordsBy(/OAI-PMH .* through the relay/);
    // Nothing is listed for ten minutes, so this ends only if the upload replies were read.
    await vitrine.publishAll("Numbered", 4, "Relayed");
    expect(titles(await sandbox.album("Relayed"))).toEqual(wanted);
  } finally {
    await relay.stop();
  }
});

test("an item's address opens its collection", async ({ vitrine, sandbox, page }) => {
  await page.goto(sandbox.site);
  await vitrine.connect(`${sandbox.repository}/digital/collection/posters/id/2/rec/1`);
  await vitrine.loaded(8);
  await expect(page.getByRole("heading", { name: "Travel Posters" })).toBeVisible();
  await expect(vitrine.records().first().locator("img")).toHaveJSProperty("complete", true);
});

test("a repository with no sets publishes its files, reduced to the limit", async ({ vitrine, sandbox, page }) => {
  await sandbox.switch({ cors: { oai: true } });
  await page.goto(sandbox.site);
  await vitrine.connect(`${sandbox.repository}/omeka/oai-pmh-repository/request?verb=Identify`);
  await expect(page.getByRole("heading", { name: "1 collection" })).toBeVisible();
  await page.getByRole("list", { name: "Collections" }).getByRole("button").click();
  await vitrine.loaded(4);
  await vitrine.press("Select all");
  await vitrine.signIn();
  await vitrine.start("Omeka");
  await vitrine.published(5);
  expect((await sandbox.album("Omeka"))[3]).toMatchObject({ width: 2500, height: 1406 });
});

test("an image address template is used in place of what is detected", async ({ vitrine, sandbox, page }) => {
  await sandbox.numbered(2);
  await page.goto(`${sandbox.site}#settings`);
  await vitrine
    .box("Image address template")
    .fill(`${sandbox.repository}/iiif/2/{alias}:{pointer}/full/200,/0/default.jpg`);
  await vitrine.go("Collections");
  await vitrine.publishAll("Numbered", 2, "Small");
  expect((await sandbox.album("Small")).map((photo) => photo.width)).toEqual([200, 200]);
});

test("every page of a compound object is published once, in order, with its parent's metadata", async ({
  vitrine,
  sandbox,
  page,
}) => {
  await sandbox.switch({ cors: { oai: true } });
  await page.goto(sandbox.site);
  await vitrine.publishAll("Postcards and Albums", 6, "Cards", 10);
  const photos = await sandbox.album("Cards");
  expect(photos.map((photo) => photo.source)).toEqual(
    [0, 1, 3, 4, 6, 7, 8, 9, 11, 13].map((pointer) => `postcards/${pointer}`),
  );
  expect(photos[2]).toMatchObject({ title: "The light at Orra Head: Front", date_taken: "1913-01-01 00:00:00" });
  expect(photos[7].title).toBe("Souvenir of the Northern Coast: The viaduct");
});

test("the first page, or chosen ones, can be published", async ({ vitrine, sandbox, page }) => {
  await page.goto(sandbox.site);
  await vitrine.selectAll("Postcards and Albums", 5);
  await vitrine.signIn();
  await vitrine.unfold("More options");
  await page.getByLabel("Of a compound object").selectOption("The first page");
  await vitrine.go("Collections");
  await vitrine.records().nth(2).getByRole("link", { name: "Preview" }).click();
  await page.getByLabel("1. The docks").uncheck();
  await page.getByLabel("3. The loch").check();
  await vitrine.press("Preview page 3");
  await expect(vitrine.photoPage().getByRole("heading")).toHaveText("Souvenir of the Northern Coast: The loch");
  await vitrine.go("Publish");
  await vitrine.start("Some");
  await vitrine.published(5);
  expect((await sandbox.album("Some")).map((photo) => photo.source)).toEqual(
    [0, 3, 8, 11, 13].map((pointer) => `postcards/${pointer}`),
  );
});

test("audio, video and PDF are listed before the run, and do not fail in it", async ({ vitrine, sandbox, page }) => {
  await page.goto(sandbox.site);
  await vitrine.selectAll("Voices of the Sound", 5);
  await vitrine.signIn();
  await vitrine.check();
  await expect(vitrine.summary()).toContainText("Not a picture that Flickr takes: 5, left out");
  await vitrine.press("Start");
  await vitrine.published(1, 5);
});

test("saved records open in any encoding, outlast the sign-in, and can be undone", async ({
  vitrine,
  sandbox,
  page,
}) => {
  const xml = await (
    await fetch(`${sandbox.repository}/oai/oai.php?verb=ListRecords&metadataPrefix=oai_dc&set=harbour`)
  ).text();
  await sandbox.switch({ cors: { dmwebservices: false } });
  await page.goto(sandbox.site);
  await vitrine.choose("Open saved records", "harbour.xml", xml);
  await vitrine.loaded(24);
  const preview = await vitrine.preview();
  const variants = [
    Buffer.from(`\ufeff${xml.replace(/utf-8/i, "UTF-16").replaceAll("\n", "\r\n")}`, "utf16le"),
    Buffer.from(xml.replace(/utf-8/i, "ISO-8859-1"), "latin1"),
  ];
  for (const [at, variant] of variants.entries()) {
    await vitrine.go("Collections");
    await vitrine.choose("Open saved records", `variant${at}.xml`, variant);
    await expect(page.getByRole("heading", { name: `variant${at}.xml` })).toBeVisible();
    expect(titles(await vitrine.preview())).toEqual(titles(preview));
  }
  await vitrine.go("Collections");
  await vitrine.choose("Open saved records", "page.html", "<html><body>Sign in</body></html>");
  await expect(vitrine.alert("page.html")).toBeVisible();
  await vitrine.press("Undo");
  await expect(page.getByRole("heading", { name: "variant0.xml" })).toBeVisible();
  await vitrine.loaded(24);
  await vitrine.records().nth(12).getByRole("checkbox").click();
  await vitrine.signIn();
  await vitrine.start();
  await vitrine.published(1);
  expect((await sandbox.state()).photos[0]).toMatchObject({
    title: "Café Møller and the Custom House",
    source: "harbour/12",
  });
});

test("two recorded pages open together", async ({ vitrine, sandbox, page }) => {
  const names = ["page2_emptytoken", "page1"].map((name) => `cdm_psu_benson_listrecords_dc_${name}.xml`);
  const files = names.map((name) => ({
    name,
    mimeType: "text/xml",
    buffer: readFileSync(recorded(`data/oai/${name}`)),
  }));
  await page.goto(sandbox.site);
  await page.getByLabel("Open saved records").setInputFiles(files);
  await vitrine.loaded(119);
});

for (const [end, switches, message] of [
  ["a server that blocks pages", { cors: CLOSED }, "does not allow web pages to read it"],
  [
    "OAI switched off",
    { cors: { oai: true }, oai_disabled: true, off: { dmwebservices: true } },
    "OAI-PMH is switched off",
  ],
  [
    "a reply that is not OAI",
    { cors: { oai: true }, off: { dmwebservices: true }, faults: [{ endpoint: "oai", kind: "html", times: null }] },
    "is not OAI-PMH",
  ],
] as const) {
  test(`${end} is told apart, with a message for IT`, async ({ vitrine, sandbox, page }) => {
    await sandbox.switch(switches);
    await page.goto(sandbox.site);
    await expect(vitrine.alert(message)).toBeVisible();
    await vitrine.unfold("A message for your IT department");
    await expect(vitrine.box("Message")).toHaveValue(
      new RegExp(`I use Vitrine, a web page at ${new URL(sandbox.site).origin}`),
    );
  });
}

test("a wrong address and a server that is down are told apart", async ({ vitrine, sandbox, page }) => {
  await page.goto(sandbox.site);
  await vitrine.connect("our collections");
  await expect(vitrine.alert("not a web address")).toBeVisible();
  await sandbox.stop();
  await vitrine.connect(sandbox.repository);
  await expect(vitrine.alert("No server answers")).toBeVisible();
});

test("an http repository is told apart from an https page", async ({ vitrine, sandbox, page }) => {
  await page.route("https://vitrine.test/**", (route) => {
    const name = new URL(route.request().url()).pathname.replace(/\/$/, "/index.html");
    return name === "/vitrine.json" ? route.fulfill({ status: 404 }) : route.fulfill({ path: DIST + name });
  });
  await page.route("https://library.test/**", (route) => route.abort());
  await page.goto("https://vitrine.test/");
  await vitrine.connect("http://library.test/oai/oai.php");
  await expect(vitrine.alert("does not answer over https")).toBeVisible();
  expect(await sandbox.requests("oai")).toEqual([]);
});
