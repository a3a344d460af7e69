// The page as its user sees it, by accessible names alone, and the fixtures that every journey has.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

import { type BrowserContext, type Page, test as base, expect } from "@playwright/test";

import { ROOT } from "../servers/program.ts";
import { Sandbox } from "../servers/sandbox.ts";

export { expect };

export interface Previewed {
  identifier: string;
  title: string;
  description: string;
  tags: string[];
  date_taken: string | null;
  date_granularity: number | null;
  latitude: number | null;
  longitude: number | null;
  licence_id: number | null;
  problems: { kind: string }[];
}

export class Vitrine {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  button = (name: string | RegExp) => this.page.getByRole("button", { name, exact: true });
  box = (name: string) => this.page.getByRole("textbox", { name, exact: true });
  status = (text: string | RegExp) => this.page.getByRole("status").filter({ hasText: text });
  alert = (text: string | RegExp) => this.page.getByRole("alert").filter({ hasText: text });
  press = (name: string | RegExp) => this.button(name).click();
  unfold = (text: string | RegExp) => this.page.locator("summary", { hasText: text }).first().click();
  records = () => this.page.getByRole("list", { name: "Records" }).getByRole("listitem");
  summary = () => this.page.getByRole("region", { name: "Check summary" });
  photoPage = () => this.page.getByRole("article", { name: "The photo page" });

  go(screen: string) {
    return this.page.getByRole("navigation").getByRole("link", { name: screen }).click();
  }

  /** One of the sections of On Flickr. */
  section(name: string) {
    return this.page.getByRole("group", { name: "Sections" }).getByRole("link", { name }).click();
  }

  async connect(address: string) {
    await this.box("Repository address").fill(address);
    await this.press("Connect");
  }

  async reachesRecordsBy(route: string | RegExp) {
    await this.unfold("What works from this browser");
    await expect(this.page.getByRole("definition").first()).toContainText(route);
  }

  async open(collection: string, count: number) {
    await this.press(collection);
    await this.loaded(count);
  }

  loaded(count: number) {
    return expect(this.status(`Loaded ${count} records`)).toBeVisible();
  }

  async selectAll(collection: string, count: number) {
    await this.open(collection, count);
    await this.press("Select all");
  }

  async enterKeys(key = "practice-key", secret = "practice-secret") {
    await this.go("Publish");
    await this.box("API key").fill(key);
    await this.box("API secret").fill(secret);
  }

  async signIn() {
    await this.enterKeys();
    await this.press("Sign in to Flickr");
    await this.press("Allow");
    await this.signedIn();
  }

  signedIn() {
    return expect(this.page.getByText("Signed in as Practice Library")).toBeVisible();
  }

  /** Carries one of Flickr's replies over by hand. */
  async paste() {
    const opened = this.page.context().waitForEvent("page");
    await this.page.getByRole("link", { name: "Open Flickr's reply page" }).click();
    const tab = await opened;
    await expect(tab.locator("body")).toContainText("oauth_");
    await this.box("Flickr's reply").fill(await tab.locator("body").innerText());
    await tab.close();
    await this.press("Continue");
  }

  async check(album?: string) {
    if (album) await this.box("New album").fill(album);
    await this.press("Publish");
    await expect(this.summary()).toBeVisible();
  }

  async start(album?: string) {
    await this.check(album);
    await this.press("Start");
  }

  finished(tally: string) {
    return expect(this.status("Finished: ")).toHaveText(`Finished: ${tally}`, { timeout: 120_000 });
  }

  published(count: number, skipped = 0) {
    return this.finished(`${count} published, ${skipped} skipped, 0 failed, 0 unconfirmed`);
  }

  /** The main job, from the list of collections on. */
  async publishAll(collection: string, records: number, album?: string, photos = records, skipped = 0) {
    await this.selectAll(collection, records);
    await this.signIn();
    await this.start(album);
    await this.published(photos, skipped);
  }

  choose(label: string, name: string, content: string | Buffer) {
    return this.page
      .getByLabel(label)
      .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  }

  async chooseFolder(path: string) {
    await this.page.getByLabel("Choose the pictures' folder").setInputFiles(path);
    await expect(this.page.getByText(/Choose their folder|may not open again/)).toHaveCount(0);
  }

  showTemplates() {
    return this.page.getByLabel("Show templates and HTML").check();
  }

  /** Corrects one value in the preview. */
  async correct(name: string, text: string) {
    await this.press(`Edit ${name}`);
    await this.photoPage().getByRole("textbox").fill(text);
    await this.press("Save");
  }

  async download(button: string): Promise<string> {
    const download = this.page.waitForEvent("download");
    await this.press(button);
    return readFileSync(await (await download).path(), "utf8");
  }

  async preview(): Promise<Previewed[]> {
    await this.go("Rules");
    return JSON.parse(await this.download("Download preview")) as Previewed[];
  }
}

/** Collects what must never happen in any journey. */
export function watch(context: BrowserContext): string[] {
  const faults: string[] = [];
  context.on("weberror", (error) => faults.push(error.error().message));
  context.on("console", (message) => {
    // The browser's own notes on failed requests quote their addresses; the page itself logs nothing.
    if (!/^(Failed to load resource|Access to (fetch|image) at)/.test(message.text())) faults.push(message.text());
  });
  context.on("request", (request) => {
    if (/flickr\.com$/.test(new URL(request.url()).hostname)) faults.push(`asked for ${request.url()}`);
  });
  return faults;
}

export const test = base.extend<{
  sandbox: Sandbox;
  vitrine: Vitrine;
  colleague: () => Promise<Vitrine>;
  faults: string[];
}>({
  sandbox: async ({}, use) => {
    const sandbox = await Sandbox.start();
    await use(sandbox);
    await sandbox.stop();
  },
  faults: async ({ context }, use) => {
    const faults = watch(context);
    await use(faults);
    expect(faults).toEqual([]);
  },
  vitrine: async ({ page, faults }, use) => {
    page.on("crash", () => faults.push("the page crashed"));
    page.on("dialog", (dialog) => void dialog.accept());
    await use(new Vitrine(page));
  },
  /** The same site in a browser that has never seen it. */
  colleague: async ({ browser, sandbox }, use) => {
    const opened: [BrowserContext, string[]][] = [];
    await use(async () => {
      const context = await browser.newContext();
      opened.push([context, watch(context)]);
      const page = await context.newPage();
      await page.goto(sandbox.site);
      return new Vitrine(page);
    });
    for (const [context, faults] of opened) {
      await context.close();
      expect(faults).toEqual([]);
    }
  },
});

/** A path among the recordings beside the checkout. The test is skipped, and says why, if they are absent. */
export function recorded(path: string): string {
  const whole = join(ROOT, "../shared", path);
  test.skip(!existsSync(whole), `../shared/${path} is not there`);
  return whole;
}

export const titles = (photos: { title: string }[]) => photos.map((photo) => photo.title);

/** Asserts that Flickr holds, in this order, just what the preview showed. */
export function expectAsPreviewed(photos: import("../servers/sandbox.ts").Photo[], preview: Previewed[]) {
  const held = photos.map((photo) => ({
    title: photo.title,
    description: photo.description.replaceAll("\r\n", "\n"),
    tags: photo.raw_tags.filter((tag) => !/^vitrine:id=1[0-9a-f]{30}$/.test(tag)),
    markers: photo.raw_tags.filter((tag) => tag.startsWith("vitrine:")).length,
    date: [photo.date_taken, photo.date_granularity],
    place: [photo.latitude, photo.longitude].map((degrees) => degrees?.toFixed(5)),
    licence: photo.license,
  }));
  const shown = preview.map((row) => ({
    title: row.title,
    description: row.description,
    tags: row.tags,
    markers: 1,
    date: [row.date_taken, row.date_granularity ?? 0],
    place: [row.latitude, row.longitude].map((degrees) => degrees?.toFixed(5)),
    licence: row.licence_id ?? 0,
  }));
  expect(held).toEqual(shown);
}

/** Counts the clicks on any page of this tab from now on, Flickr's too. */
export async function countClicks(page: Page): Promise<() => number> {
  let clicks = 0;
  await page.exposeFunction("countClick", () => clicks++);
  const listen = "addEventListener('mousedown', () => countClick(), true)";
  await page.addInitScript(listen);
  await page.evaluate(listen);
  return () => clicks;
}
