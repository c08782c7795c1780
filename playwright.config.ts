import { defineConfig } from '@playwright/test'
import { launchOptions } from './scripts/chromium.mjs'
import { obstacle } from './scripts/electron.mjs'

export default defineConfig({
  testMatch: '**/*.spec.ts',
  globalSetup: './test/support/built.ts',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 2,
  reporter: 'list',
  projects: [
    { name: 'browser', testDir: 'test/e2e' },
    ...(obstacle() ? [] : [{ name: 'electron', testDir: 'test/desktop' }]),
  ],
  use: {
    actionTimeout: 30_000,
    viewport: { width: 1280, height: 720 },
    launchOptions: await launchOptions(),
  },
})
