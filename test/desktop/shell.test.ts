// The shell's logic, on the stand-in for Electron, with the real server and a scripted page.
import { existsSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { runInNewContext } from 'node:vm'
import { expect, it } from 'vitest'
import { readArguments } from '../../main/desktop/arguments'
import { REPORT_CHANNEL } from '../../main/desktop/bridge'
import { scratch } from '../support/scratch'
import { launch, soon, windowOf } from './launch'
import { itemsOf } from './stand-in/electron'

function pageState({ canUndo = false, unsaved = false } = {}) {
  const command = (id, label, shortcuts, more) => ({ id, label, shortcuts, enabled: true, ...more })
  const menus = {
    File: [command('file.new', 'New', ['Alt+N', 'Mod+N']), command('file.save', 'Save & keep', ['Mod+S'])],
    Edit: [command('edit.undo', 'Undo', ['Mod+Z'], { enabled: canUndo }), command('edit.copy', 'Copy', ['Mod+C'])],
    Tools: [command('tool.move', 'Move', ['W'], { checked: true })],
    Run: [],
    Help: [],
  }
  return { unsaved, menus: Object.entries(menus).map(([label, commands]) => ({ label, commands })) }
}

/** Notes the shell's calls, and gives each its entry of `results`. */
function scriptedPage(results = {}) {
  const calls = []
  const answer =
    (name) =>
    (...args) => {
      calls.push([name, ...structuredClone(args)])
      return results[name]
    }
  const studio = new Proxy({}, { get: (_, name) => answer(name) })
  return {
    calls,
    results,
    load: async (_address, window) => void setImmediate(() => window.send(REPORT_CHANNEL, pageState())),
    evaluate: async (code, isGesture) => isGesture && runInNewContext(code, { window: { studio } }),
    unload: async (mayIgnore) => !results.objects || mayIgnore(),
  }
}

async function open(options = {}) {
  const page = scriptedPage()
  const electron = launch({ content: page, ...options })
  return { page, electron, window: await windowOf(electron) }
}

it('reads files, addresses and --db from among the switches of Chromium', () => {
  const { folder, path } = scratch()
  const read = (defaultApp, ...args) => readArguments({ argv: ['app', ...args], cwd: () => folder, defaultApp })
  expect(read(true, '--inspect=0', '.', '--db', 'a.db', '--no-sandbox', 'b.radar')).toEqual({
    files: [path('b.radar')],
    database: path('a.db'),
    selfTest: false,
  })
  expect(read(false, pathToFileURL(path('é #1.radar')).href).files).toEqual([path('é #1.radar')])
  for (const args of [['--db'], ['--db='], ['--db', '--self-test']]) expect(() => read(false, ...args)).toThrow('alone')
  expect(() => read(false, '--self-test', '--db=a.db')).toThrow('scratch database')
})

it('shows the server in a sandboxed window that goes nowhere else, and shuts down cleanly', async () => {
  const { folder, database } = scratch()
  const { electron, window } = await open({ folder, args: ['--db', 'studio.db'] })
  const { address } = window.state
  expect(await (await fetch(address)).text()).toContain('<title>Radar Scenario Studio')
  expect(electron.switches).toEqual(['enable-unsafe-swiftshader'])
  expect(window.spelling).toEqual({ enabled: false, languages: [] })
  const { webPreferences, icon, name, windowStatePersistence } = window.options
  expect(webPreferences).toMatchObject({ sandbox: true, contextIsolation: true })
  expect([existsSync(webPreferences.preload), existsSync(icon), name && windowStatePersistence]).not.toContain(false)

  const { origin } = new URL(address)
  const places = [`${origin}/`, `${origin}0/`, 'https://example.org/', pathToFileURL(database).href]
  expect(places.map((place) => window.mayNavigate(place))).toEqual([true, false, false, false])
  expect(window.handlers.open({ url: origin })).toEqual({ action: 'deny' })
  for (const permission of ['media', 'geolocation', 'clipboard-read', 'clipboard-sanitized-write']) {
    const answers = [window.handlers.check(null, permission)]
    window.handlers.request(null, permission, (granted) => answers.push(granted))
    expect(answers, permission).toEqual(Array(2).fill(permission.endsWith('write')))
  }

  // SQLite removes its log when the last connection closes properly.
  expect(existsSync(`${database}-wal`)).toBe(true)
  electron.host.app.quit()
  expect(await electron.exited).toBe(0)
  expect([electron.servers[0].exitCode, existsSync(`${database}-wal`), electron.dialogs]).toEqual([0, false, []])
})

it("makes the page's commands into menus, and follows their state in place", async () => {
  const { electron, window, page } = await open()
  const menu = electron.menus.at(-1)
  expect(menu.map(({ label }) => label)).toEqual(['&File', '&Edit', '&Tools', '&Run', '&Help'])
  expect(electron.item('file.new')).toMatchObject({ accelerator: 'CommandOrControl+N', registerAccelerator: false })
  expect(electron.item('file.save').label).toBe('Save && keep')
  expect(menu[1].submenu).toEqual([expect.objectContaining({ label: 'Undo', enabled: false }), { role: 'copy' }])
  expect(itemsOf(menu).filter(({ role }) => /reload/i.test(role))).toEqual([])

  window.send(REPORT_CHANNEL, pageState({ canUndo: true }))
  electron.click('edit.undo')
  electron.click('tool.move')
  expect(electron.item('tool.move')).toMatchObject({ type: 'checkbox', checked: true, accelerator: 'W' })
  expect(electron.menus.at(-1)).toBe(menu)
  expect(page.calls).toEqual([
    ['runCommand', 'edit.undo'],
    ['runCommand', 'tool.move'],
  ])
})

it('gives a text field a right-click menu, selected text Copy alone, and the rest none', async () => {
  const { electron, window } = await open()
  const editFlags = { canUndo: true, canRedo: false, canCut: false, canCopy: false, canPaste: true, canSelectAll: true }
  window.rightClick({ isEditable: true, selectionText: '', editFlags })
  window.rightClick({ isEditable: false, selectionText: '12 dB', editFlags })
  window.rightClick({ isEditable: false, selectionText: '', editFlags })
  const offered = (items) => items.filter(({ role, enabled = true }) => role && enabled).map(({ role }) => role)
  expect(electron.popups.map(offered)).toEqual([['undo', 'paste', 'selectAll'], ['copy']])
})

it('on macOS, binds no typing key and marks an unsaved window', async () => {
  const { electron, window } = await open({ platform: 'darwin' })
  const titles = electron.menus.at(-1).map(({ label, role }) => label ?? role)
  expect(titles).toEqual(['appMenu', 'File', 'Edit', 'Tools', 'Run', 'windowMenu', 'Help'])
  expect(['tool.move', 'file.save'].map((id) => electron.item(id).accelerator)).toEqual([
    undefined,
    'CommandOrControl+S',
  ])
  window.send(REPORT_CHANNEL, pageState({ unsaved: true }))
  expect(window.state.edited).toBe(true)
})

it('opens files from its arguments, from macOS before it is ready, and from a second instance', async () => {
  const { folder, write, path } = scratch()
  const text = JSON.stringify({ version: 1, name: '"); throw 1 // ` \\ \u2028' })
  for (const name of ['a.radar', 'b.radar', 'c.json']) write(name, text)
  const page = scriptedPage()
  const first = launch({ folder, content: page, args: ['a.radar'] })
  first.openFile(path('b.radar'))
  const window = await windowOf(first)

  const second = launch({ folder, content: page, args: ['c.json', 'missing.radar'], isSecond: true })
  expect([await second.exited, second.servers, second.windows]).toEqual([0, [], []])
  Object.assign(window.state, { minimized: true, focused: false })
  first.secondInstance(second.lock.data)
  await soon(() => first.dialogs).toEqual([expect.stringContaining('missing.radar: there is no such file')])
  expect(page.calls).toEqual(['a.radar', 'b.radar', 'c.json'].map((name) => ['openFile', { name, text }]))
  expect(window.state).toMatchObject({ minimized: false, focused: true })

  const lockOf = (...args) => launch({ folder, content: page, args, isSecond: true }).lock.folder
  expect(lockOf('--db=x.db')).toBe(lockOf('--db', path('x.db')))
  expect(new Set([lockOf(), lockOf('--db=x.db'), lockOf('--db=y.db')]).size).toBe(3)
})

it('says why it cannot start', async () => {
  const { folder, write } = scratch()
  const electron = launch({ folder, content: scriptedPage(), args: ['--db', write('notes.db', 'text '.repeat(99))] })
  expect(await electron.exited).toBe(1)
  expect(electron.dialogs).toEqual([expect.stringMatching(/could not start: .*notes\.db.*not a database/)])
  expect([electron.windows, electron.servers[0].killed]).toEqual([[], true])
  expect(await launch({ content: scriptedPage(), args: ['--db'] }).exited).toBe(2)
})

it('asks where to save, remembers the folder, and tells of a download that breaks', async () => {
  const { electron, window } = await open()
  const { path } = scratch()
  const first = window.download('Run.zip')
  expect([first.dialog.defaultPath, first.dialog.filters[0].extensions]).toEqual(['Run.zip', ['zip']])
  expect(first.dialog.title).toBe('Save Run.zip')
  first.path = path('Renamed.zip')
  first.end('completed')
  window.download('Unwanted.png').end('cancelled')
  const last = window.download('Paths.csv')
  expect(last.dialog.defaultPath).toBe(path('Paths.csv'))
  last.interrupt()
  await soon(() => electron.dialogs).toEqual([expect.stringContaining('Paths.csv was not saved')])
})

it('asks before a close would lose a run, a download or changes that are not stored', async () => {
  const { electron, window, page } = await open()
  const refuse = async (question) => {
    await window.close()
    await soon(() => electron.dialogs.splice(0)).toEqual([expect.stringContaining(question)])
    expect(window.state.destroyed).toBe(false)
  }
  page.results.prepareToClose = { isRunning: true }
  await refuse('A run is being computed')
  page.results.prepareToClose = { isRunning: false }
  const download = window.download('Run.zip')
  await refuse('A file is being saved')
  download.end('cancelled')
  page.results.objects = true
  await refuse('could not be stored')
  electron.answers.push('Close anyway')
  await window.close()
  expect(await electron.exited).toBe(0)
})

it('offers a restart when the server dies, again from the menu, and a reload when the page does', async () => {
  const { electron, window, page } = await open()
  const { origin } = new URL(window.state.address)
  expect(electron.item('shell.restart').enabled).toBe(false)
  electron.answers.push('Not now')
  electron.servers[0].kill('SIGKILL')
  await soon(() => electron.dialogs).toEqual([expect.stringContaining('server has stopped')])

  electron.click('shell.restart')
  await soon(() => page.calls).toEqual([['reconnect', expect.any(String)]])
  const address = `${origin}/?token=${page.calls[0][1]}`
  expect([(await fetch(address)).status, window.state.loads]).toEqual([200, 1])
  expect(electron.item('shell.restart').enabled).toBe(false)

  electron.answers.push('Reload')
  window.crash()
  await soon(() => window.state).toMatchObject({ loads: 2, address })
})

it('fails the self-test, with no dialog, if the page crashes or the export is not saved', async () => {
  const content = scriptedPage({ selfTest: [{ step: 'page', passed: true, detail: '' }] })
  for (const [fault, line] of [
    [(window) => window.crash(), 'FAILED shell: the page stopped: oom'],
    [
      (window) => window.download('Run.zip').end('interrupted'),
      'FAILED save: the download was interrupted, with 0 files',
    ],
  ]) {
    const electron = launch({ content, args: ['--self-test'] })
    fault(await windowOf(electron))
    expect([await electron.exited, electron.dialogs]).toEqual([1, []])
    expect(electron.printed.slice(-2)).toEqual([line, 'Self-test FAILED.'])
  }
})
