import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/readers/*.check.ts'],
    setupFiles: ['test/setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
