// Makes the pictures of the guide and the README.

import { defineConfig } from "@playwright/test";

import journeys from "../../playwright.config.ts";

export default defineConfig(journeys, {
  testDir: ".",
  outputDir: "../../test-results",
  use: { viewport: { width: 1180, height: 760 } },
});
