import { spawnSync } from 'node:child_process'
import { appendFileSync, cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, utimesSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { recordBuild, whyStale } from '../../scripts/staleness.mjs'
import { root } from '../../scripts/tools.mjs'
import { scratch } from '../support/scratch'

const PARTS = ['kernels', 'app', 'library']

/** A small project in which every part is built. */
async function project() {
  const { folder, path, write } = scratch()
  const put = (name, text = name) => {
    mkdirSync(dirname(path(name)), { recursive: true })
    write(name, text)
  }
  for (const name of ['core/a.ts', 'core/kernels/assembly/b.ts', 'main/c.ts', 'renderer/d.css']) put(name)
  put('core/kernels/binaries.js', "export const KERNELS = 'compiled'")
  put('main/package-info.ts', "export const builtFile = () => 'built'")
  put(join('dist', 'main', 'cli.cjs'))
  put(join('dist', 'library', 'index.js'))
  const build = async (...parts) => {
    for (const part of parts) await recordBuild(folder, part, () => {})
  }
  await build(...PARTS)
  return { folder, path, put, build, stale: () => PARTS.filter((part) => whyStale(folder, part)) }
}

test('a change outdates just the parts that are made from it, and a new date outdates none', async () => {
  const { folder, path, put, build, stale } = await project()
  utimesSync(path('core/a.ts'), 4e9, 4e9)
  for (const name of ['docs/e.md', 'test/f.ts', 'core/.a.ts.swp']) put(name)
  expect(stale()).toEqual([])
  for (const [change, parts] of [
    [() => put('renderer/d.css', 'new'), ['app']],
    [() => put('main/added.ts'), ['app']],
    [() => rmSync(path('core/a.ts')), ['app', 'library']],
    [() => put('core/kernels/assembly/b.ts', 'new'), PARTS],
    [() => put('package-lock.json'), PARTS],
  ]) {
    change()
    expect(stale()).toEqual(parts)
    await build(...parts)
  }
  put('core/a.ts')
  await build('app')
  expect([stale(), whyStale(folder, 'library')]).toEqual([['library'], 'core/a.ts has changed'])
})

test('a build counts for nothing if it fails, is overtaken by an edit, or has been deleted', async () => {
  const { folder, path, put, stale } = await project()
  await expect(recordBuild(folder, 'library', () => Promise.reject(new Error('no')))).rejects.toThrow('no')
  await recordBuild(folder, 'app', () => put('main/c.ts', 'edited meanwhile'))
  expect(stale()).toEqual(['app', 'library'])
  rmSync(path('core/kernels/binaries.js'))
  expect(stale()).toEqual(PARTS)
})

test('Vitest fails the tests that use a stale part, by its name, and passes the rest', async () => {
  const { folder, path, put } = await project()
  for (const name of ['vitest.config.ts', 'test/setup.ts', 'test/support/built.ts', 'scripts/staleness.mjs']) {
    cpSync(join(root, name), path(name))
  }
  symlinkSync(join(root, 'node_modules'), path('node_modules'), 'junction')
  put(
    'test/a.test.ts',
    `import { expect, test } from 'vitest'
     import { KERNELS } from '../core/kernels/binaries'
     import { builtFile } from '../main/package-info'
     test('sources', () => expect(1).toBe(1))
     test('kernels', () => expect(KERNELS).toBe('compiled'))
     test('app', () => expect(builtFile()).toBe('built'))
     test('app, where an error is expected', () => expect(builtFile).toThrow())`,
  )
  appendFileSync(path('core/a.ts'), 'edited')
  const vitest = [join(root, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=json', '--outputFile=out.json']
  spawnSync(process.execPath, [...vitest, '--configLoader=runner'], { cwd: folder })
  const { testResults } = JSON.parse(readFileSync(path('out.json'), 'utf8'))
  const refusal = expect.stringContaining('app is stale: core/a.ts has changed. Run `node scripts/build.mjs app`.')
  expect(testResults[0].assertionResults.map(({ failureMessages }) => failureMessages)).toEqual([
    [],
    [],
    [refusal],
    [refusal],
  ])
})
