// Clocks, memory gauges and peers for the benchmarks.

import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";

import type { Browser, Locator, Page } from "@playwright/test";

import { Vitrine } from "../tests/journeys/vitrine.ts";
import { chromium } from "../tests/servers/chromium.ts";
import type { Sandbox } from "../tests/servers/sandbox.ts";

declare global {
  interface Window {
    /** When the last click or key began, and the length of each long task so far. */
    gauges: { input: number; longTasks: number[]; memory?: WebAssembly.Memory };
  }
}

export const RUNS = Number(process.env.VITRINE_BENCH_RUNS ?? 3);

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

export function report(name: string, values: number[], unit: string) {
  const round = (value: number) => Number(value.toPrecision(3));
  console.log(
    `${name}: ${round(median(values))} ${unit}${values.length > 1 ? ` (of ${values.map(round).join(", ")})` : ""}`,
  );
}

/** The site in a fresh profile on disk, since a private one keeps IndexedDB in memory. */
export async function freshPage(browser: Browser, sandbox: Sandbox) {
  const context = await browser.browserType().launchPersistentContext("", chromium);
  await context.addInitScript(() => {
    const gauges: Window["gauges"] = (window.gauges = { input: 0, longTasks: [] });
    for (const kind of ["click", "keydown"]) addEventListener(kind, (event) => (gauges.input = event.timeStamp), true);
    new PerformanceObserver((list) => gauges.longTasks.push(...list.getEntries().map((task) => task.duration))).observe(
      { type: "longtask" },
    );
    const instantiate = WebAssembly.instantiate as (
      bytes: BufferSource,
      imports: WebAssembly.Imports,
    ) => Promise<WebAssembly.WebAssemblyInstantiatedSource>;
    Object.assign(WebAssembly, {
      instantiate: async (bytes: BufferSource, imports: WebAssembly.Imports) => {
        const made = await instantiate(bytes, imports);
        // The page's own program is the first.
        gauges.memory ??= made.instance.exports.memory as WebAssembly.Memory;
        return made;
      },
    });
  });
  const page = context.pages()[0];
  page.setDefaultTimeout(600_000);
  await page.goto(sandbox.site);
  return new Vitrine(page);
}

/** By the page's clock: when the frame is painted in which an element under `selector` first has matching text. */
export function shown(page: Page, selector: string, text: RegExp): Promise<number> {
  return page.evaluate(
    ([selector, text]) =>
      new Promise<number>((done) => {
        const look = () => {
          if (![...document.querySelectorAll(selector)].some((element) => text.test(element.textContent ?? ""))) return;
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => done(performance.now())));
        };
        const observer = new MutationObserver(look);
        observer.observe(document, {
          subtree: true,
          childList: true,
          characterData: true,
          attributeFilter: ["aria-busy"],
        });
        look();
      }),
    [selector, text] as const,
  );
}

/** Milliseconds from the click or key that `act` makes until the text is on screen. */
export async function latency(
  page: Page,
  act: () => Promise<unknown>,
  selector: string,
  text: RegExp,
): Promise<number> {
  const [end] = await Promise.all([shown(page, selector, text), act()]);
  return end - (await page.evaluate(() => window.gauges.input));
}

export const click = (control: Locator) => () => control.click();

/** Private megabytes of the tab's process, and of all the browser's processes. */
export function footprint(processes: { id: number; type: string }[]) {
  // Anonymous memory is what a process has to itself; the rest is mostly the browser's program, shared by all.
  const size = ({ id }: { id: number }) =>
    Number(/^RssAnon:\s*(\d+)/m.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]) / 1000;
  return {
    tab: Math.max(...processes.filter((process) => process.type === "renderer").map(size)),
    all: processes.map(size).reduce((sum, size) => sum + size),
  };
}

/** The same, and the size of wasm memory. */
export async function memory(page: Page) {
  const session = await page.context().browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  await session.detach();
  return {
    ...footprint(processInfo),
    wasm: (await page.evaluate(() => window.gauges.memory?.buffer.byteLength ?? NaN)) / 1e6,
  };
}

/** Runs a Python peer, which prints the seconds that its work took. */
export async function peer(script: string, ...args: string[]): Promise<number> {
  const { stdout } = await promisify(execFile)(join(process.env.VITRINE_CACHE ?? "", "python/bin/python"), [
    join(import.meta.dirname, script),
    ...args,
  ]);
  return Number(stdout);
}
