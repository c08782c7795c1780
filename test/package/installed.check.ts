// The package as a user gets it: from `npm pack`, or with PACKAGE_FROM=git from this repository's last commit.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { FORMAT_IDS } from '../../main/export/formats'
import { pack, ROOT, run, USERS_ENVIRONMENT } from './npm'

const project = mkdtempSync(join(tmpdir(), 'radar studio '))
const installed = join(project, 'node_modules/radar-scenario-studio')
const command = join(project, 'node_modules/.bin/radar-studio')
const studio = (...args) => run(project, command, '--db', 'studio.db', ...args)
const read = (...path) => readFileSync(join(...path), 'utf8')

beforeAll(() => {
  writeFileSync(join(project, 'package.json'), JSON.stringify({ type: 'module', allowScripts: { node: true } }))
  const source = process.env.PACKAGE_FROM === 'git' ? `git+${pathToFileURL(ROOT)}` : `./${pack(project, ROOT)}`
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source)
})

afterAll(() => rmSync(project, { recursive: true, force: true }))

it('runs a scenario and exports it in every format', () => {
  writeFileSync(join(project, 'echo.json'), studio('examples', 'first-echo'))
  const { id, status } = JSON.parse(studio('run', 'echo.json', '--json'))
  expect(status).toBe('complete')
  const beginnings = {
    npy: ['.npy', '\x93NUMPY'],
    mat: ['.mat', 'MATLAB 5.0'],
    h5: ['.h5', '\x89HDF'],
    sigmf: ['.sigmf-meta', '{'],
    csv: ['radar.csv', 'frame'],
  }
  for (const format of FORMAT_IDS) {
    studio('export', id, '--format', format, '--pulses', '0:3', '--out', format)
    const [ending, beginning] = beginnings[format]
    const name = readdirSync(join(project, format)).find((file) => file.endsWith(ending))
    expect(readFileSync(join(project, format, name), 'latin1').slice(0, beginning.length)).toBe(beginning)
  }
})

it('serves the page and each of its assets', async () => {
  const child = spawn(command, ['open', '--no-open', '--db', 'studio.db'], { cwd: project, env: USERS_ENVIRONMENT })
  const ended = once(child, 'close')
  onTestFinished(async () => {
    child.kill('SIGINT')
    await ended
  })
  const [printed] = await Promise.race([once(child.stdout, 'data'), ended])
  const page = await fetch(String(printed).trim())
  const [cookie] = page.headers.get('set-cookie').split(';')
  const named = [...(await page.text()).matchAll(/(?:src|href)="(.+?)"/g)].map(([, path]) => path)
  expect(named).toEqual(expect.arrayContaining(['js', 'css', 'svg'].map((end) => expect.stringMatching(`.${end}$`))))
  const built = readdirSync(join(installed, 'dist/renderer/assets')).map((name) => `assets/${name}`)
  for (const path of [...named, ...built, 'api/runs']) {
    const response = await fetch(new URL(path, page.url), { headers: { cookie } })
    await response.arrayBuffer()
    expect(response.status, path).toBe(200)
  }
})

it('imports as a library, with its types', () => {
  writeFileSync(
    join(project, 'main.ts'),
    `import { freeSpaceLoss, parseScenario, type Scenario } from 'radar-scenario-studio'
    const scenario: Scenario = parseScenario({ version: 1 })
    export const seed: string = scenario.seed, loss = freeSpaceLoss`,
  )
  const compilerOptions = { strict: true, noEmit: true, target: 'es2022', types: [], module: 'nodenext' }
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['main.ts'] }))
  const compiler = join(ROOT, 'node_modules/typescript/bin/tsc')
  // The seed's type comes through zod, so this one error shows that zod was installed and found.
  const errors = run(project, 'sh', '-c', '"$0" "$1" --pretty false || true', process.execPath, compiler)
  expect(errors).toMatch(/^main\.ts\(3,.*'number' is not assignable to type 'string'\.\n$/)

  cpSync(join(ROOT, 'test/support/library-tour.mjs'), join(project, 'tour.js'))
  const program = `import * as library from 'radar-scenario-studio'
    import { tour, TOUR_RESULTS } from './tour.js'
    console.log(JSON.stringify([await tour(library), TOUR_RESULTS]))`
  const [results, published] = JSON.parse(run(project, 'node', '--input-type=module', '-e', program))
  for (const [name, expected] of Object.entries(published)) expect(results[name], name).toBeCloseTo(expected, 3)
})

it('brings the licences of what it bundles, and none of the build tools', () => {
  expect(read(installed, 'LICENSE')).toContain('MIT License')
  expect(read(installed, 'dist/main/LICENSES.md')).toMatch(/## hono .*\n+MIT License/)
  expect(read(installed, 'dist/renderer/LICENSES.md')).toMatch(/## three .*\n+The MIT License/)
  expect(read(installed, 'dist/library/LICENSES.md')).toMatch(/## zod .*\n+MIT License/)
  expect(read(installed, 'dist/LICENSES.md')).toMatch(
    /FFTPACK.*SIL Open Font License.*Apache License.*fft\.js.*Copyright/s,
  )
  expect(readdirSync(join(project, 'node_modules')).filter((name) => /electron|vite|react/.test(name))).toEqual([])
})
