import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'

/** The licences of the packages in a bundle, written beside it. */
const license = { fileName: 'LICENSES.md' }

export default defineConfig({
  main: {
    // fflate's build for Node declares `require`, and so does the shim that is put at the head of its chunk.
    resolve: { alias: { fflate: 'fflate/browser' } },
    build: {
      outDir: 'dist/main',
      license,
      // Bundled, zod loads in a fraction of the time.
      externalizeDeps: { exclude: ['zod'] },
      rolldownOptions: {
        input: {
          cli: 'main/cli/main.ts',
          worker: 'main/runs/worker.ts',
          desktop: 'main/desktop/main.ts',
          'desktop-server': 'main/desktop/server-main.ts',
        },
      },
    },
  },
  preload: {
    build: {
      outDir: 'dist/preload',
      // A sandboxed preload cannot be an ES module.
      rolldownOptions: { input: 'main/desktop/preload.ts', output: { format: 'cjs', entryFileNames: '[name].cjs' } },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [react()],
    build: {
      outDir: 'dist/renderer',
      license,
      minify: true,
      chunkSizeWarningLimit: 3000,
      // The content security policy allows no inlined fonts.
      assetsInlineLimit: 0,
      rolldownOptions: { input: 'renderer/index.html' },
    },
  },
})
