// The library of the second recording, in which a librarian has made every kind of decision.

import { readFileSync } from "node:fs";
import { join } from "node:path";

import type { Vitrine } from "../journeys/vitrine.ts";
import { type State, Sandbox } from "../servers/sandbox.ts";

/** What commit bb8a1c5 wrote. These files are never edited. */
export const FORMAT_1_BB8A1C5 = join(import.meta.dirname, "format-1-bb8a1c5");

/** Addresses are part of markers and of the cache's keys, so the ports are fixed, and are not the first library's. */
export async function startWorkedLibrary(): Promise<Sandbox> {
  const sandbox = await Sandbox.start(["--site-port", "18474", "--repository-port", "18475", "--flickr-port", "18476"]);
  const item = (title: string, more = {}) => ({ fields: { title }, ...more });
  const gates = {
    title: "Lock gates",
    creator: "Ada Lind",
    date: "1925",
    subject: "Locks; Barges",
    coverage: "58.4412, -3.0931",
    rights: "https://creativecommons.org/licenses/by/4.0/",
  };
  await sandbox.control("PUT", "collections/locks", {
    name: "Locks",
    defaults: { size: [400, 300], datestamp: "2020-01-01" },
    records: [
      { fields: gates },
      item("Weir"),
      item("Hidden"),
      item("Deleted"),
      item("Adopted"),
      item("Disowned"),
      item("Restricted", { restricted: true }),
      item("Withdrawn"),
      item("Booklet", { pages: [item("Cover"), item("Inside"), item("Back")] }),
      item("Card", { pages: [item("Front"), item("Back")] }),
    ],
  });
  await sandbox.switch({ cors: { upload: true } });
  return sandbox;
}

/** The pointer of the item that leaves the repository, and later returns. */
export const WITHDRAWN = 7;

/** What visitors add to the photo "Weir". */
export const VISITED = {
  comment: "That is my aunt",
  note: "Her boat",
  visitor_tag: "towpath",
  views: 41,
  favourites: 2,
};

/** What the account holds. Each photo is in the form in which the sandbox is seeded. */
export interface Flickr {
  photos: Record<string, object>;
  albums: State["albums"];
}

export async function readFlickr(sandbox: Sandbox): Promise<Flickr> {
  const { photos, albums } = await sandbox.state();
  const seeds = photos.map(({ id, title, description, raw_tags, privacy, license, date_taken, date_upload }) => {
    const tags = raw_tags.filter((tag) => tag !== VISITED.visitor_tag);
    const seed = { title, description, tags, is_public: privacy === "public", license, date_taken, date_upload };
    return [id, title === "Weir" ? { ...seed, ...VISITED } : seed] as const;
  });
  return { photos: Object.fromEntries(seeds), albums: albums.map(({ id, title, photos }) => ({ id, title, photos })) };
}

/**
 * Gives each photo and album the id that it had. The sandbox numbers both from one counter, so an album gets only
 * the photos that are older than it.
 */
export async function writeFlickr(sandbox: Sandbox, { photos, albums }: Flickr) {
  const numberOf = (id: string) => Number(id.slice(-6));
  const last = Math.max(...Object.keys(photos).map(numberOf));
  for (let number = 1; number <= last; number++) {
    const album = albums.find(({ id }) => numberOf(id) === number);
    const photo = Object.entries(photos).find(([id]) => numberOf(id) === number)?.[1];
    if (album)
      await sandbox.seed({
        albums: [{ title: album.title, photos: album.photos.filter((id) => numberOf(id) < number) }],
      });
    else if (photo) await sandbox.seed({ photos: [photo] });
    else await sandbox.control("DELETE", `photos/${(await sandbox.seed({ photos: [{}] })).photos[0]}`);
  }
}

/** The report of the earliest batch, from the On Flickr screen. */
export async function firstReport({ page }: Vitrine): Promise<string> {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save its report" }).last().click();
  return readFileSync(await (await download).path(), "utf8");
}
