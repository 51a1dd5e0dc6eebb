import { defineConfig } from '@playwright/test';

export default defineConfig({
  outputDir: '../out/e2e',
  reporter: 'list',
  // The windows share one display, and the keyboard focus with it.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: true,
  projects: [
    { name: 'app', testIgnore: 'release/**' },
    { name: 'aliased', testMatch: ['window.spec.ts', 'debugger.spec.ts'] },
    { name: 'release', testMatch: 'release/*.spec.ts', timeout: 400_000 },
  ],
});
