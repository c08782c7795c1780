// The real desktop app. playwright.config.ts includes this only where there are Electron's binary and a display.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { _electron, expect, test } from '@playwright/test'
import { electronEnvironment as env, findElectron, powerlessHelper } from '../../scripts/electron.mjs'
import { root } from '../../scripts/tools.mjs'

const executablePath = findElectron()
// Chromium refuses its sandbox to root, as in a container, and cannot make one on Ubuntu 24.04 without its helper.
const app = [root, ...(process.getuid?.() === 0 || powerlessHelper(executablePath) ? ['--no-sandbox'] : [])]

async function runToEnd(...args) {
  const child = spawn(executablePath, [...app, ...args], { env, stdio: ['ignore', 'pipe', 'inherit'] })
  const [printed, [status]] = await Promise.all([text(child.stdout), once(child, 'close')])
  return { printed, status }
}

test('passes its self-test', async () => {
  expect(await runToEnd('--self-test')).toEqual({ printed: expect.stringContaining('Self-test passed.'), status: 0 })
})

test('opens files, follows its menus, saves, outlives its server and remembers its size', async () => {
  const path = (name) => test.info().outputPath(name)
  const [echo, rain] = ['first-echo', 'rain'].map((name) => join(root, 'resources/examples', `${name}.json`))
  const own = [`--user-data-dir=${path('data')}`, '--db', path('studio.db')]
  const launch = (...files) => _electron.launch({ executablePath, env, args: [...app, ...own, ...files] })

  let electron = await launch(rain)
  const page = await electron.firstWindow()
  const inWindow = async (action) => (await electron.browserWindow(await electron.firstWindow())).evaluate(action)
  const title = () => inWindow((window) => window.getTitle())
  const click = (id) => electron.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id)
  await expect.poll(title).toMatch(/rain/i)
  expect(await page.evaluate(() => typeof require)).toBe('undefined')

  expect((await runToEnd(...own, echo)).status).toBe(0)
  await expect.poll(title).toBe('First echo – Radar Scenario Studio')
  await click('add.waveform')
  await expect.poll(title).toMatch(/^• First echo/)

  await electron.evaluate(({ app, dialog }) => {
    dialog.showMessageBox = async () => ({ response: 0 })
    // Were the draft not stored at the close, the question would wait for ever. The next launch shows whether it was.
    dialog.showMessageBoxSync = () => 1
    process.kill(app.getAppMetrics().find(({ name }) => name?.endsWith('Studio server')).pid, 'SIGKILL')
  })
  const askServer = () => page.evaluate(async () => (await fetch('/api/runs').catch(() => undefined))?.status)
  await expect.poll(askServer).toBe(200)

  expect(await inWindow((window) => window.webContents.session.getSpellCheckerLanguages())).toEqual(
    // macOS has its own checker, which fetches nothing.
    process.platform === 'darwin' ? expect.anything() : [],
  )

  await electron.evaluate(({ BrowserWindow }, file) => {
    BrowserWindow.getAllWindows()[0].webContents.session.once('will-download', (_, item) => item.setSavePath(file))
  }, path('saved.radar'))
  await click('file.download')
  await expect
    .poll(() => existsSync(path('saved.radar')) && readFileSync(path('saved.radar'), 'utf8'))
    .toEqual(expect.stringContaining('aircraft'))

  await inWindow((window) => window.setBounds({ x: 0, y: 40, width: 1024, height: 650 }))
  const size = await inWindow((window) => window.getSize())
  await electron.close()

  electron = await launch()
  await expect.poll(title).toMatch(/^• First echo/)
  expect(await inWindow((window) => window.getSize())).toEqual(size)
  await electron.close()
})
