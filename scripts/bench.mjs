// `npm run bench [SUITE…]`: installs and builds what is missing, then bundles and runs test/bench.
import { join } from 'node:path'
import { prepare } from './install.mjs'
import { root, run } from './tools.mjs'

/** As deep as test/bench, so that paths from a module to the project's root hold in the bundle too. */
const BUNDLE = '.cache/bench'

prepare()
run('vite', ['build', '--ssr', 'test/bench/main.ts', '--outDir', BUNDLE, '--logLevel', 'warn'])
run('node', [join(root, BUNDLE, 'main.js'), ...process.argv.slice(2)])
