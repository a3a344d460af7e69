// WebKitGTK on a display of its own, and as much of WebDriver as a journey needs.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE = 90_000;

/** Tries until `attempt` no longer fails. */
async function patiently<T>(attempt: () => Promise<T>): Promise<T> {
  for (const until = Date.now() + PATIENCE; ; await sleep(200)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > until) throw error;
    }
  }
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export class WebKit {
  private address = "";
  private end = () => {};

  static async start(): Promise<WebKit> {
    const [browser, port] = [new WebKit(), await freePort()];
    const display = ["--auto-servernum", "--server-args=-screen 0 1280x1024x24"];
    const env = { ...process.env, GIO_USE_PROXY_RESOLVER: "dummy", WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
    // In a process group of its own, so that the display and the browser end with it.
    const driver = spawn("xvfb-run", [...display, "WebKitWebDriver", `--port=${port}`], {
      detached: true,
      stdio: "ignore",
      env,
    });
    await once(driver, "spawn");
    browser.end = () => void (driver.pid && process.kill(-driver.pid));
    browser.address = `http://127.0.0.1:${port}`;
    try {
      await patiently(() => browser.send("GET", "/status"));
      const { sessionId } = await browser.send<{ sessionId: string }>("POST", "/session", { capabilities: {} });
      browser.address += `/session/${sessionId}`;
      await browser.send("POST", "/window/rect", { width: 1280, height: 1000 });
    } catch (error) {
      browser.end();
      throw error;
    }
    return browser;
  }

  async stop() {
    await this.send("DELETE", "").finally(this.end);
  }

  open(url: string) {
    return this.send("POST", "/url", { url });
  }

  /** Waits for an element, named as in XPath, whose text begins so. */
  find(element: string, text: string) {
    return patiently(() => this.pathOf(element, text));
  }

  click(element: string, text: string) {
    return patiently(async () =>
      this.send("POST", `${await this.pathOf(`${element}[not(@disabled)]`, text)}/click`, {}),
    );
  }

  async type(element: string, text: string) {
    await this.send("POST", `${await this.find(element, "")}/value`, { text });
  }

  private async pathOf(element: string, text: string): Promise<string> {
    const value = `//${element}[starts-with(normalize-space(), "${text}")]`;
    const found = await this.send<Record<string, string>>("POST", "/element", { using: "xpath", value });
    return `/element/${Object.values(found)[0]}`;
  }

  private async send<T>(method: string, path: string, body?: object): Promise<T> {
    const reply = await fetch(this.address + path, { method, body: JSON.stringify(body) });
    const { value } = (await reply.json()) as { value: T };
    if (!reply.ok) throw new Error(`${path} ${JSON.stringify(body)}: ${JSON.stringify(value)}`);
    return value;
  }
}
