// What Electron asks of the built files. `npm test` builds them first.
import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { parseAst } from 'vite'
import { expect, it } from 'vitest'
import { main } from '../../package.json'
import { filesUnder } from '../support/datasets'

const root = join(import.meta.dirname, '../..')
const parse = (file) => parseAst(readFileSync(file, 'utf8'))

/** The file and all that it loads before it runs, and the packages among them. */
function importsOf(file, found = new Set()) {
  if (found.has(file)) return found
  found.add(file)
  for (const { value } of parse(file).body.flatMap(({ source }) => source ?? [])) {
    if (value.startsWith('.')) importsOf(join(dirname(file), value), found)
    else found.add(value)
  }
  return found
}

function awaitsAtTopLevel(node) {
  if (node === null || typeof node !== 'object' || /Function/.test(node.type)) return false
  return node.type === 'AwaitExpression' || node.await === true || Object.values(node).some(awaitsAtTopLevel)
}

it('imports Electron in its entry and its preload, and nowhere else', () => {
  const importing = Object.entries(filesUnder(join(root, 'dist')))
    .filter(([, text]) => /(from|import\(?|require\()\s*["'`]electron["'`/]/.test(text))
    .map(([name]) => name.replaceAll('\\', '/'))
  expect(importing.sort()).toEqual(['main/desktop.js', 'preload/preload.cjs'])
  for (const entry of ['cli.js', 'worker.js', 'desktop-server.js']) {
    expect([...importsOf(join(root, 'dist/main', entry))], entry).not.toContain('electron')
  }
})

it('has an entry that awaits nothing, and keeps SQLite out of the shell', () => {
  const loaded = [...importsOf(join(root, main))]
  const files = loaded.filter((name) => name.startsWith(root))
  expect(loaded.filter((name) => !files.includes(name) && !/^(node:|module$)/.test(name))).toEqual(['electron'])
  expect(awaitsAtTopLevel(parseAst('if (x) { await app.whenReady() }'))).toBe(true)
  expect(files.filter((file) => awaitsAtTopLevel(parse(file)))).toEqual([])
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
  const electron = `export const [BrowserWindow, dialog, Menu, nativeTheme, utilityProcess] = []
    export const app = { commandLine: { appendSwitch() {} }, requestSingleInstanceLock() {}, quit() { console.log('quit') } }`
  const url = `data:text/javascript,${encodeURIComponent(electron)}`
  const program = `const { registerHooks } = await import('node:module')
    registerHooks({
      resolve: (name, context, next) => name === 'electron' ? { url: ${JSON.stringify(url)}, shortCircuit: true } : next(name, context),
    })
    await import('./${main}')`
  const ran = spawnSync(process.execPath, ['--input-type=module', '-e', program], { cwd: root, encoding: 'utf8' })
  expect(ran).toMatchObject({ stdout: 'quit\n', stderr: '', status: 0 })
})

// The bundler can leave a name declared twice, which shows only when that chunk is loaded.
it('has no chunk that Node cannot parse', () => {
  const program = `for (const identifier of fs.globSync('dist/main/**/*.js')) {
      try { new vm.SourceTextModule(fs.readFileSync(identifier, 'utf8')) } catch (error) { console.log(identifier, error.message) }
    }
    console.log('parsed')`
  const ran = spawnSync(process.execPath, ['--experimental-vm-modules', '-e', program], { cwd: root, encoding: 'utf8' })
  expect(ran.stdout).toBe('parsed\n')
})
