import { defineConfig } from 'vite'

/** One file with no imports, so that a browser can load it as it is. */
export default defineConfig({
  build: {
    outDir: 'dist/library',
    target: 'es2022',
    minify: false,
    license: { fileName: 'LICENSES.md' },
    lib: { entry: 'core/index.ts', formats: ['es'], fileName: 'index' },
  },
})
