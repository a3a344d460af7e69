// What becomes of a picture's file, as exiftool and ImageMagick see it.

import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import type { Photo, Sandbox } from "../servers/sandbox.ts";
import { serveFiles } from "../servers/files.ts";
import { type Vitrine, expect, test } from "./vitrine.ts";

const run = (program: string, ...args: string[]) => execFileSync(program, args, { encoding: "utf8" });

/** Opens one record for each of the folder's files, and leaves them selected on the Publish screen. */
async function openFiles(vitrine: Vitrine, sandbox: Sandbox, url: string, names: string[]) {
  const record = (name: string) =>
    `<record><header><identifier>oai:mill.example:${name}</identifier></header><metadata>
    <dc xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>Café ${name}</dc:title>
    <dc:creator>Roos, Ebba</dc:creator><dc:subject>Weirs</dc:subject><dc:rights>No known restrictions</dc:rights>
    <dc:identifier>https://mill.example/items/4</dc:identifier><dc:identifier>${url}files/original/${name}</dc:identifier>
    </dc></metadata></record>`;
  await vitrine.page.goto(sandbox.site);
  await vitrine.choose(
    "Open saved records",
    "mill.xml",
    `<OAI-PMH><ListRecords>${names.map(record).join("")}</ListRecords></OAI-PMH>`,
  );
  await vitrine.loaded(names.length);
  await vitrine.press("Select all");
  await vitrine.signIn();
}

async function arrived(sandbox: Sandbox, photo: Photo, path: string): Promise<Record<string, unknown>> {
  writeFileSync(path, Buffer.from(await (await fetch(`${sandbox.flickr}/pictures/${photo.id}`)).arrayBuffer()));
  return (JSON.parse(run("exiftool", "-json", "-G1", "-n", path)) as Record<string, unknown>[])[0];
}

test("a file loses its own metadata, gains its credit and stays within the limit", async ({
  vitrine,
  sandbox,
  page,
}, info) => {
  const folder = info.outputPath("pictures");
  mkdirSync(folder, { recursive: true });
  const make = (name: string, size: string, ...options: string[]) => {
    run("convert", "-size", size, "gradient:red-blue", ...options, join(folder, name));
    run(
      "exiftool",
      "-overwrite_original",
      "-Artist=STAFF-NOTE",
      "-DateTimeOriginal=2014:03:02 10:00:00",
      "-XMP:Subject=STAFF-NOTE",
      "-Orientation#=6",
      join(folder, name),
    );
  };
  make("plain.jpg", "1200x900");
  make("large.jpg", "3000x2000");
  make("master.tif", "4000x3000", "-depth", "8", "-compress", "lzw");
  make("small.png", "300x200");
  writeFileSync(join(folder, "wavelet.jpg"), Buffer.from("0000000c6a5020200d0a870a00000014667479706a703220", "hex"));
  const server = await serveFiles(folder, "/files/original/", {}, { cors: true });
  const parts: string[] = [];
  page.context().on("request", (request) => /\/parts\/.*picture/.test(request.url()) && parts.push(request.url()));
  try {
    const origin = `${new URL(server.url).origin}/`;
    await openFiles(vitrine, sandbox, origin, ["plain.jpg", "large.jpg", "master.tif", "small.png", "wavelet.jpg"]);
    await vitrine.check();
    await expect(vitrine.summary()).toContainText(/1 picture is .*800 pixels/);
    expect(parts).toEqual([]);
    await vitrine.press("Start");
    await vitrine.finished("4 published, 0 skipped, 1 failed, 0 unconfirmed");
    await expect(page.getByText("JPEG 2000")).toBeVisible();
  } finally {
    server.stop();
  }
  const photos = (await sandbox.state()).photos.toSorted((a, b) => a.title.localeCompare(b.title));
  expect(photos.map((photo) => Math.max(photo.width, photo.height))).toEqual([2500, 2500, 1200, 300]);
  for (const photo of photos) {
    const tags = await arrived(sandbox, photo, info.outputPath(photo.id));
    expect(JSON.stringify(tags)).not.toMatch(/STAFF-NOTE|2014:03|Weirs/);
    expect(tags).toMatchObject({
      "XMP-dc:Title": photo.title,
      "XMP-dc:Creator": "Roos, Ebba",
      "XMP-dc:Rights": "No known restrictions",
      "XMP-dc:Source": "https://mill.example/items/4",
    });
    // Each was to be turned upright, so its pixels have been or its orientation says so.
    expect(photo.height > photo.width).toBe(tags["IFD0:Orientation"] !== 6);
  }
  const pixels = (path: string) => run("identify", "-format", "%#", path);
  expect(pixels(info.outputPath(photos[2].id))).toBe(pixels(join(folder, "plain.jpg")));
});

test("lines of one pixel become an even grey, and a second copy of a picture waits for the user", async ({
  vitrine,
  sandbox,
}, info) => {
  const folder = info.outputPath("pictures");
  mkdirSync(folder, { recursive: true });
  const names = ["engraving.png", "copy.png"];
  // Every third column is black.
  const tile = ["(", "-size", "3x1", "xc:white", "-draw", "point 0,0", "-write", "mpr:lines", "+delete", ")"];
  for (const name of names)
    run("convert", ...tile, "-size", "6000x1", "tile:mpr:lines", "-sample", "6000x600!", join(folder, name));
  const server = await serveFiles(folder, "/files/original/", {}, { cors: true });
  try {
    await openFiles(vitrine, sandbox, `${new URL(server.url).origin}/`, names);
    await vitrine.check();
    await vitrine.press("Start");
    await vitrine.finished("1 published, 0 skipped, 1 failed, 0 unconfirmed");
    await expect(vitrine.page.getByText("the very same picture was sent")).toBeVisible();
    await vitrine.press("Send it all the same");
    await vitrine.finished("2 published, 0 skipped, 0 failed, 0 unconfirmed");
  } finally {
    server.stop();
  }
  const sent = info.outputPath("sent.jpg");
  await arrived(sandbox, (await sandbox.state()).photos[0], sent);
  const measured = run("convert", sent, "-shave", "8x8", "-format", "%[fx:255*minima] %[fx:255*maxima]", "info:");
  const [darkest, lightest] = measured.split(" ").map(Number);
  expect(darkest).toBeGreaterThan(160);
  expect(lightest).toBeLessThan(180);
});

test("a thumbnail becomes the photo only when the user says so", async ({ vitrine, sandbox, page }) => {
  const thumbnail = `${sandbox.repository}/omeka/files/thumbnails/0.jpg`.replace("/files/", "/files/./");
  await sandbox.switch({ cors: { thumbnails: true } });
  await page.goto(sandbox.site);
  await vitrine.choose(
    "Open saved records",
    "mill.xml",
    `<OAI-PMH><ListRecords><record><header><identifier>oai:mill.example:4</identifier></header><metadata>
    <dc xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>Weir</dc:title><dc:identifier>${thumbnail}</dc:identifier></dc>
    </metadata></record></ListRecords></OAI-PMH>`,
  );
  await vitrine.press("Select all");
  await vitrine.signIn();
  await vitrine.check();
  await expect(vitrine.summary()).toContainText("Only a thumbnail");
  await vitrine.press("Start");
  await vitrine.published(0, 1);
  await vitrine.go("Settings");
  await page.getByLabel(/thumbnail/).check();
  await vitrine.go("Publish");
  await vitrine.start();
  await vitrine.published(1);
  await expect(page.getByText(/Small: 200 by/)).toBeVisible();
});
