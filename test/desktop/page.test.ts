// The shell on the stand-in for Electron, with the real server, the built preload and the real page in Chromium.
import { existsSync } from 'node:fs'
import { expect, it } from 'vitest'
import firstEcho from '../../resources/examples/first-echo.json'
import { scratch } from '../support/scratch'
import { inStore } from '../support/stored'
import { chromiumContent } from './chromium-content'
import { launch, soon, windowOf } from './launch'
import { itemsOf } from './stand-in/electron'

const SLOW = { timeout: 120_000 }

/** The modifiers and keys of Electron's page on keyboard shortcuts. It throws on any other. */
const ACCELERATOR =
  /^((CommandOrControl|Alt|Shift)\+)*([!-*,-~]|F\d+|Space|Tab|Backspace|Delete|Enter|Up|Down|Left|Right|Home|End|PageUp|PageDown|Escape)$/

const waveformsIn = (database) =>
  inStore(database, ({ documents }) => JSON.parse(documents.setting('draft'))?.scenario.waveforms.length)

it('passes its self-test, and leaves nothing behind', SLOW, async () => {
  const content = await chromiumContent()
  const electron = launch({ content, args: ['--self-test'] })
  const status = await electron.exited
  const steps = ['server', 'page', 'WebGL', 'run', 'cancel', 'export', 'save']
  expect(electron.printed).toEqual([
    ...steps.map((step) => expect.stringMatching(`^ok +${step}: `)),
    'Self-test passed.',
  ])
  expect([status, electron.lock, existsSync(electron.userData), content.errors]).toEqual([0, undefined, false, []])
})

it('fails its self-test where there is no WebGL', SLOW, async () => {
  const electron = launch({ content: await chromiumContent('--disable-3d-apis'), args: ['--self-test'] })
  expect(await electron.exited).toBe(1)
  expect(electron.printed.slice(-2)).toEqual(['FAILED WebGL: the 3D view has no WebGL 2', 'Self-test FAILED.'])
})

it('is edited from its menus, and keeps the edits through a dead server and a close', SLOW, async () => {
  const { folder, write, database } = scratch()
  const content = await chromiumContent()
  const { page } = content
  const args = ['--db', database, write('echo.radar', firstEcho)]
  const electron = launch({ folder, content, args })
  const window = await windowOf(electron)
  const choose = async (id) => {
    await soon(() => electron.item(id).enabled).toBe(true)
    electron.click(id)
  }
  const storedWaveforms = () => waveformsIn(database)
  await soon(() => page.title()).toBe('First echo – Radar Scenario Studio')
  const items = itemsOf(electron.menus.at(-1))
  expect(items.filter(({ accelerator }) => accelerator && !ACCELERATOR.test(accelerator))).toEqual([])
  expect(
    Math.max(...items.map(({ submenu = [] }) => submenu.filter(({ type }) => type !== 'separator').length)),
  ).toBeLessThan(26)
  expect(items.map(({ role }) => role)).toEqual(expect.arrayContaining(['cut', 'copy', 'paste']))

  expect(electron.item('edit.undo').enabled).toBe(false)
  await choose('tool.measure')
  await soon(() => electron.item('tool.measure').checked).toBe(true)

  // In a dialog the scenario's commands are off, and Select all and Undo serve the text.
  await choose('file.saveAs')
  const name = page.getByLabel('Scenario name')
  await name.focus()
  await soon(() => electron.item('add.waveform').enabled).toBe(false)
  await choose('edit.selectAll')
  await soon(() => name.evaluate((field) => field.selectionEnd - field.selectionStart)).toBe('First echo'.length)
  await page.keyboard.insertText('Other')
  await choose('edit.undo')
  await soon(() => name.inputValue()).toBe('First echo')
  await page.keyboard.press('Escape')

  const [download] = await Promise.all([page.waitForEvent('download'), choose('file.download')])
  expect(download.suggestedFilename()).toMatch(/^first.echo\.radar$/i)

  electron.answers.push('Not now')
  electron.servers[0].kill('SIGKILL')
  await choose('add.waveform')
  await soon(() => page.title()).toBe('• First echo – Radar Scenario Studio')
  await choose('shell.restart')
  await soon(storedWaveforms).toBe(2)
  expect([window.state.loads, electron.item('edit.undo').enabled]).toEqual([1, true])

  await choose('add.waveform')
  await window.close()
  expect([await electron.exited, storedWaveforms(), content.errors]).toEqual([0, 3, []])
  expect(electron.dialogs).toEqual([expect.stringContaining('server has stopped')])
})

it.each([
  ['during', async () => {}],
  ['just after', (page) => page.waitForResponse((response) => response.url().includes('/launch?token='))],
])('stores the draft, and asks nothing, when it is closed %s a restart of the server', SLOW, async (_, wait) => {
  const { folder, write, database } = scratch()
  const content = await chromiumContent()
  const { page } = content
  const electron = launch({ folder, content, args: ['--db', database, write('echo.radar', firstEcho)] })
  const window = await windowOf(electron)
  await soon(() => page.title()).toMatch(/^First echo/)
  // However slow this machine is, the page's own next try at storing comes too late.
  await page.evaluate(() => {
    const { setTimeout } = window
    window.setTimeout = (work, delay, ...rest) => setTimeout(work, delay === 3000 ? 1e6 : delay, ...rest)
  })
  electron.answers.push('Not now')
  electron.servers[0].kill('SIGKILL')
  await soon(() => electron.dialogs).toHaveLength(1)
  await Promise.all([
    page.waitForEvent('requestfailed', (request) => request.url().endsWith('/draft')),
    electron.click('add.waveform'),
  ])
  await Promise.all([wait(page), electron.click('shell.restart')])
  await window.close()
  await soon(() => window.state.destroyed || electron.dialogs.length > 1).toBe(true)
  expect(electron.dialogs.slice(1)).toEqual([])
  expect([await electron.exited, waveformsIn(database)]).toEqual([0, 2])
})
