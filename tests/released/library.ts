// The library in which a release's stored data is recorded, and in which later builds open it.

import { join } from "node:path";

import type { Page } from "@playwright/test";

import { Sandbox } from "../servers/sandbox.ts";

/** What commit 1dcaafb wrote. These files are never edited. */
export const FORMAT_1 = join(import.meta.dirname, "format-1");

/** Addresses are part of markers and of the cache's keys, so the ports are fixed. */
export async function startLibrary(): Promise<Sandbox> {
  const sandbox = await Sandbox.start(["--site-port", "18471", "--repository-port", "18472", "--flickr-port", "18473"]);
  const rights = "https://creativecommons.org/licenses/by/4.0/";
  const pages = ["Front", "Back", "Envelope"].map((title) => ({ fields: { title } }));
  await sandbox.control("PUT", "collections/quays", {
    name: "Quays",
    defaults: { size: [400, 300], datestamp: "2020-01-01" },
    records: [
      { fields: { title: "Café 北 & “co”", date: "ca. 1925", subject: "Ships; Quays", rights } },
      { fields: { title: "Crane", date: "1931-05-04", coverage: "58.4412, -3.0931" } },
      { fields: { title: "Card", date: "1913" }, pages },
      { fields: { title: "Broken picture" } },
      { fields: { title: "Never ticked" } },
    ],
  });
  return sandbox;
}

/** Everything that a page has stored. Bytes are in base64. */
export interface Stored {
  local: Record<string, string>;
  session: Record<string, string>;
  database: Record<string, Record<string, string | { bytes: string }>>;
}

export function readStorage(page: Page): Promise<Stored> {
  return page.evaluate(async () => {
    const result = <T>(request: IDBRequest<T>) =>
      new Promise<T>((done) => (request.onsuccess = () => done(request.result)));
    const opened = await result(indexedDB.open("vitrine"));
    const database: Stored["database"] = {};
    for (const name of opened.objectStoreNames) {
      const store = opened.transaction(name).objectStore(name);
      const [keys, values] = await Promise.all([result(store.getAllKeys()), result(store.getAll())]);
      const plain = (value: string | Uint8Array) =>
        typeof value === "string" ? value : { bytes: btoa(String.fromCharCode(...value)) };
      database[name] = Object.fromEntries(keys.map((key, at) => [key, plain(values[at])]));
    }
    opened.close();
    return { local: { ...localStorage }, session: { ...sessionStorage }, database };
  });
}

/** Puts it into a new profile before the program has ever run there, in a database of version 1. */
export async function writeStorage(page: Page, site: string, stored: Stored) {
  await page.goto(`${site}vitrine.json`);
  await page.evaluate(async ({ local, session, database }) => {
    Object.assign(localStorage, local);
    Object.assign(sessionStorage, session);
    const opening = indexedDB.open("vitrine", 1);
    opening.onupgradeneeded = () => {
      for (const [name, rows] of Object.entries(database)) {
        const store = opening.result.createObjectStore(name);
        for (const [key, value] of Object.entries(rows))
          store.put(
            typeof value === "string" ? value : Uint8Array.from(atob(value.bytes), (c) => c.charCodeAt(0)),
            key,
          );
      }
    };
    await new Promise((done) => (opening.onsuccess = done));
    opening.result.close();
  }, stored);
}
