import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: { include: ['test/shared/*.check.ts'], setupFiles: ['test/setup.ts'], testTimeout: 60_000 },
})
