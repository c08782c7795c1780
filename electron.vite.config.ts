import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'

/** The licences of the packages in a bundle, written beside it. */
const license = { fileName: 'LICENSES.md' }

const commonJs = { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: 'chunks/[name]-[hash].cjs' } as const

export default defineConfig({
  main: {
    build: {
      outDir: 'dist/main',
      license,
      // Bundled, zod loads in a fraction of the time.
      externalizeDeps: { exclude: ['zod'] },
      rolldownOptions: {
        input: {
          cli: 'main/cli/main.ts',
          worker: 'main/workers/worker.ts',
          desktop: 'main/desktop/main.ts',
          'desktop-server': 'main/desktop/server-main.ts',
        },
        // Every command and every worker starts sooner without the loader of ES modules.
        output: commonJs,
      },
    },
  },
  preload: {
    build: {
      outDir: 'dist/preload',
      // A sandboxed preload cannot be an ES module.
      rolldownOptions: { input: 'main/desktop/preload.ts', output: commonJs },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [react()],
    // So that a worker loads a large reader only for a file that needs it.
    worker: { format: 'es' },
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
