// The journeys run against the release build in dist/, in the system's Chromium.

import { defineConfig } from "@playwright/test";

import { chromium } from "./tests/servers/chromium.ts";

export default defineConfig({
  testDir: "tests/journeys",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: { launchOptions: chromium, actionTimeout: 30_000, screenshot: "only-on-failure" },
});
