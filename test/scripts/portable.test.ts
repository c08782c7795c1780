// `npm test` must pass on Windows and macOS too, though it is mostly run on Linux.
import { spawnSync } from 'node:child_process'
import { existsSync, globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '../../scripts/tools.mjs'

/** The checks in test/package are for Linux and macOS alone. */
const files = globSync('test/**/*.ts', { cwd: root }).filter((file) => !/^test.package|portable/.test(file))

test.each([
  ['presses Control, where a Mac wants Cmd: write ControlOrMeta', /['"]Control[+'"]/],
  ["sends a signal that Windows cannot catch: call startCommand's stop", /\.kill\(['"]SIG(INT|HUP)/],
])('no test %s', (_, pattern) => {
  expect(files.length).toBeGreaterThan(50)
  expect(files.filter((file) => pattern.test(readFileSync(join(root, file), 'utf8')))).toEqual([])
})

test.runIf(existsSync(join(root, '.git')))("a checkout with Windows' line endings changes no file", () => {
  const git = (...args) =>
    spawnSync('git', ['-c', 'core.autocrlf=true', ...args], { cwd: root, encoding: 'utf8' }).stdout
  for (const file of ['resources/slurm-sweep.sh', 'resources/scenario.schema.json', 'test/fixtures/README.md']) {
    const checkedOut = git('cat-file', '--filters', `HEAD:${file}`)
    expect([checkedOut.includes('\n'), checkedOut.includes('\r')], file).toEqual([true, false])
  }
})
