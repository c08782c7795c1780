// Finds the Chromium that the tests drive, and installs one if there is none.
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { attempt } from './tools.mjs'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe']

/** @returns {Promise<string | undefined>} from the CHROMIUM setting, else PATH, else Playwright's own */
export async function findChromium() {
  if (process.env.CHROMIUM) return process.env.CHROMIUM
  const folders = (process.env.PATH ?? '').split(delimiter)
  const { chromium } = await import('@playwright/test')
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)))
  return [...onPath, chromium.executablePath()].find((path) => existsSync(path))
}

/** @returns {Promise<string>} */
export async function ensureChromium() {
  if (!(await findChromium())) attempt('playwright', ['install', '--no-shell', 'chromium'], { timeout: 180_000 })
  if (!(await findChromium()) && process.getuid?.() === 0) {
    attempt('apt-get', ['update', '-qq'])
    attempt('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium'])
  }
  const found = await findChromium()
  if (found && existsSync(found)) return found
  console.error(`No Chromium${found ? ` at ${found}` : ''}. Install one, or set CHROMIUM to its path.`)
  process.exit(1)
}
