import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'

export default defineConfig({
  main: {
    build: {
      outDir: 'dist/main',
      // Bundled, zod loads in a fraction of the time.
      externalizeDeps: { exclude: ['zod'] },
      rolldownOptions: {
        input: { cli: 'main/cli/main.ts', worker: 'main/runs/worker.ts' },
      },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [react()],
    build: {
      outDir: 'dist/renderer',
      minify: true,
      chunkSizeWarningLimit: 3000,
      // The content security policy allows no inlined fonts.
      assetsInlineLimit: 0,
      rolldownOptions: { input: 'renderer/index.html' },
    },
  },
})
