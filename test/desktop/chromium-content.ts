import { readFileSync } from 'node:fs'
import { chromium } from '@playwright/test'
import { onTestFinished } from 'vitest'
import { launchOptions } from '../../scripts/chromium.mjs'

/** Runs the built preload, given the two calls that it makes of Electron. */
const preloaded = (code) => `(function (require) { ${code} })(() => ({
  contextBridge: { exposeInMainWorld: (name, value) => { window[name] = value } },
  ipcRenderer: { send: (channel, message) => void window.sendToShell(channel, message) },
}))`

/** The real page in Chromium, as the content of the stand-in's window. */
export async function chromiumContent(...switches) {
  const options = await launchOptions()
  const browser = await chromium.launch({ ...options, args: [...options.args, ...switches] })
  onTestFinished(() => browser.close())
  const page = await browser.newPage({ viewport: { width: 1024, height: 640 } })
  const errors = []
  page.on('pageerror', (error) => errors.push(error.stack))
  return {
    page,
    errors,
    async load(address, window) {
      await page.exposeFunction(
        'sendToShell',
        (channel, message) => window.state.destroyed || window.send(channel, message),
      )
      await page.addInitScript(preloaded(readFileSync(window.options.webPreferences.preload, 'utf8')))
      page.on('download', async (download) => {
        const item = window.download(download.suggestedFilename())
        if (item.path) await download.saveAs(item.path)
        item.end(item.path ? 'completed' : 'cancelled')
      })
      await page.goto(address)
    },
    evaluate: (code) => page.evaluate(code),
    // The page's last request is stopped, so that nothing but the shell's own care can have stored the draft.
    async unload(mayIgnore) {
      await page.route('**/api/draft', (route) => route.abort())
      const isWilling = await page.evaluate(() => dispatchEvent(new Event('beforeunload', { cancelable: true })))
      if (!isWilling && !mayIgnore()) return false
      await page.close()
      return true
    },
  }
}
