import { defineConfig } from "@playwright/test";

import { LAUNCH } from "./server.js";

export default defineConfig({
  testMatch: "*.spec.js",
  fullyParallel: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    viewport: { width: 1366, height: 768 },
    launchOptions: LAUNCH,
    actionTimeout: 20_000,
    permissions: ["clipboard-read", "clipboard-write"],
  },
});
