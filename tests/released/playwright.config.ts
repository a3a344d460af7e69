// Runs the recorders, which are no part of the tests.

import { defineConfig } from "@playwright/test";

import journeys from "../../playwright.config.ts";

export default defineConfig({ ...journeys, testDir: ".", testMatch: "record*.ts", outputDir: "../../test-results" });
