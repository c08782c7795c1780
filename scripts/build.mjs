// Builds dist/: the kernels, then the program and its page, then the library.
//   --if-stale   skip each part whose sources have not changed since it was built
//   PART…        only these of: kernels, app, library; and the kernels if they are stale, as the others hold them
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { completeInstall } from './install.mjs'
import { recordBuild, whyStale } from './staleness.mjs'
import { fail, modifiedAt, root, run } from './tools.mjs'

const BINARIES = 'core/kernels/binaries.js'

/** @param {string} folder from the project's root */
function filesIn(folder) {
  return readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file))
}

/** Each bundle lists its packages' licences. The bundler misses these: WebAssembly, a font, and one in a README. */
function writeLicences() {
  const files = [
    '@echogarden/pffft-wasm/COPYING',
    '@fontsource-variable/inter/LICENSE',
    'assemblyscript/LICENSE',
    'assemblyscript/NOTICE',
    'fft.js/README.md',
  ]
  const sections = files.map((file) => {
    const text = readFileSync(join(root, 'node_modules', file), 'utf8')
    return `## ${file}\n\n${text.split(/^#+ LICENSE\s+/m).at(-1)}`
  })
  const head = '# Licences\n\nThose of other bundled packages are in the LICENSES.md of main, renderer and library.\n'
  writeFileSync(join(root, 'dist/LICENSES.md'), [head, ...sections].join('\n'))
}

async function kernels() {
  const { main } = await import('assemblyscript/asc')
  let compiled = ''
  const flags = ['-O3', '--converge', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--importMemory']
  const source = ['core/kernels/assembly/index.ts', '--baseDir', root, '--outFile', 'kernels.wasm']
  const { error, stderr } = await main([...source, ...flags, '--noExportMemory', '--use', 'abort='], {
    writeFile(_name, contents) {
      compiled = Buffer.from(contents).toString('base64')
    },
  })
  if (error) throw new Error(stderr.toString())
  const fft = readFileSync(fileURLToPath(new URL('pffft.wasm', import.meta.resolve('@echogarden/pffft-wasm/simd'))))
  const text = `export const KERNELS = '${compiled}'\nexport const PFFFT = '${fft.toString('base64')}'\n`
  writeFileSync(join(root, BINARIES), text)
}

function app() {
  run('electron-vite', ['build', '--logLevel', 'warn'])
  writeLicences()
}

function library() {
  run('vite', ['build', '--config', 'vite.library.config.ts', '--logLevel', 'warn'])
  run('tsc', ['-p', 'core/tsconfig.library.json'])
  // Node's own resolution, which users' compilers may follow, wants each import's whole file name.
  for (const file of filesIn('dist/library').filter((name) => name.endsWith('.d.ts'))) {
    const text = readFileSync(join(root, file), 'utf8').replace(
      /(from |import\()(['"])(\.[^'"]*)\2/g,
      (_, lead, quote, path) => {
        const isFile = modifiedAt(join(dirname(file), `${path}.d.ts`)) > 0
        return `${lead}${quote}${path}${isFile ? '' : '/index'}.js${quote}`
      },
    )
    writeFileSync(join(root, file), text)
  }
}

// For a global install from git, npm installs no build tools, and links to a clone that it then deletes.
if (process.env.npm_config_global === 'true' && !modifiedAt('node_modules')) {
  fail('npm cannot build this package in a global install. Run `npm pack ADDRESS`, then install its archive.')
}

const { values, positionals } = parseArgs({ options: { 'if-stale': { type: 'boolean' } }, allowPositionals: true })
const BUILDS = { kernels, app, library }
const unknown = positionals.find((name) => !(name in BUILDS))
if (unknown) fail(`Found the part "${unknown}", wanted one of: ${Object.keys(BUILDS).join(', ')}.`, 2)

let isComplete = false
for (const part of /** @type {(keyof typeof BUILDS)[]} */ (Object.keys(BUILDS))) {
  const isAsked = positionals.length === 0 || positionals.includes(part)
  const isForced = isAsked && !values['if-stale']
  if (!isForced && !((isAsked || part === 'kernels') && whyStale(root, part))) continue
  if (!isComplete) completeInstall()
  isComplete = true
  await recordBuild(root, part, BUILDS[part])
}
