// What Electron asks of the built files. `npm test` builds them first.
import { spawnSync } from 'node:child_process'
import { existsSync, globSync, readdirSync, readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, join } from 'node:path'
import { compileFunction } from 'node:vm'
import { parseAst } from 'vite'
import { expect, it } from 'vitest'
import { main } from '../../package.json'
import { filesUnder } from '../support/datasets'

const root = join(import.meta.dirname, '../..')

/** The names that a file requires as it loads: those outside any function. */
function requiredBy(node) {
  if (node === null || typeof node !== 'object' || /Function/.test(node.type)) return []
  if (node.type === 'CallExpression' && node.callee.name === 'require') return [node.arguments[0].value]
  return Object.values(node).flatMap(requiredBy)
}

/** The file and all that it loads before it runs, and the packages among them. */
function importsOf(file, found = new Set()) {
  if (found.has(file)) return found
  found.add(file)
  for (const name of requiredBy(parseAst(readFileSync(file, 'utf8')))) {
    if (name.startsWith('.')) importsOf(join(dirname(file), name), found)
    else found.add(name)
  }
  return found
}

it('imports Electron in its entry and its preload, and nowhere else', () => {
  const importing = Object.entries(filesUnder(join(root, 'dist')))
    .filter(([, text]) => /(from|import\(?|require\()\s*["'`]electron["'`/]/.test(text))
    .map(([name]) => name)
  expect(importing.sort()).toEqual(['main/desktop.cjs', 'preload/preload.cjs'])
  for (const entry of ['cli.cjs', 'worker.cjs', 'desktop-server.cjs']) {
    expect([...importsOf(join(root, 'dist/main', entry))], entry).not.toContain('electron')
  }
})

it('keeps SQLite out of the shell', () => {
  const packages = [...importsOf(join(root, main))].filter((name) => !name.startsWith(root) && !isBuiltin(name))
  expect(packages).toEqual(['electron'])
})

it('has a preload that is one CommonJS file, and requires only Electron', () => {
  expect(readdirSync(join(root, 'dist/preload'))).toEqual(['preload.cjs'])
  const code = readFileSync(join(root, 'dist/preload/preload.cjs'), 'utf8')
  expect(parseAst(code).body.filter(({ type }) => /Import|Export/.test(type))).toEqual([])
  expect(code.match(/require\(.*?\)/g)).toEqual(['require("electron")'])
})

it('has an icon of the size that the installers need', () => {
  const { icon, files } = JSON.parse(readFileSync(join(root, 'electron-builder.json'), 'utf8'))
  const png = readFileSync(join(root, icon))
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', 512, 512])
  expect(files.filter((name) => !name.includes('*') && !existsSync(join(root, name)))).toEqual([])
})

it('has an entry that loads, and that as a second instance quits at once', () => {
  const program = `const app = { commandLine: { appendSwitch() {} }, on() {}, requestSingleInstanceLock() {}, quit() { console.log('quit') } }
    require.cache[require.resolve('electron')] = { loaded: true, exports: { app } }
    require('./${main}')`
  const ran = spawnSync(process.execPath, ['-e', program], { cwd: root, encoding: 'utf8' })
  expect(ran).toMatchObject({ stdout: 'quit\n', stderr: '', status: 0 })
})

// The bundler can leave a name declared twice, which shows only when that chunk is loaded.
it('has no chunk that Node cannot parse', () => {
  const files = globSync(join(root, 'dist/main/**/*.cjs'))
  expect(files.length).toBeGreaterThan(4)
  for (const file of files) {
    expect(() => compileFunction(readFileSync(file, 'utf8'), ['exports', 'require', 'module']), file).not.toThrow()
  }
})

it('has a worker that starts without the schema, which is slow to load', () => {
  const files = [...importsOf(join(root, 'dist/main/worker.cjs'))].filter((name) => name.endsWith('.cjs'))
  expect(files.length).toBeGreaterThan(1)
  expect(files.filter((file) => readFileSync(file, 'utf8').includes('$ZodType'))).toEqual([])
})
