// Playwright's runner gives the benchmarks their browser. They print figures and judge none.

import { defineConfig } from "@playwright/test";

import { chromium } from "../tests/servers/chromium.ts";

export default defineConfig({
  testMatch: "*.bench.ts",
  outputDir: "../test-results",
  workers: 1,
  timeout: 0,
  expect: { timeout: 600_000 },
  reporter: "list",
  use: { launchOptions: chromium },
});
