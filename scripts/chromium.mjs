// Finds the Chromium that the tests drive, and installs one if there is none.
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { delimiter, join } from 'node:path'
import { attempt, fail } from './tools.mjs'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe']
const SWITCHES = ['--disable-background-networking', '--disable-component-update', '--enable-unsafe-swiftshader']

/**
 * Ubuntu's Chromium is a snap: a link to the snap program, or a short script that calls one. It has a temporary
 * folder of its own, so a test does not find what it downloads there.
 * @param {string | undefined} path
 */
function isSnap(path) {
  if (!path || !existsSync(path)) return false
  const isScript = statSync(path).size < 2 ** 16
  return (
    /[\\/]snap([\\/]|$)/.test(realpathSync(path)) || (isScript && readFileSync(path, 'latin1').includes('/snap/bin/'))
  )
}

/** @returns {Promise<string | undefined>} from the CHROMIUM setting, else PATH, else Playwright's own, else a snap */
export async function findChromium() {
  if (process.env.CHROMIUM) return process.env.CHROMIUM
  const folders = (process.env.PATH ?? '').split(delimiter)
  const { chromium } = await import('@playwright/test')
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)))
  const found = [...onPath, chromium.executablePath()].filter((path) => existsSync(path))
  return found.find((path) => !isSnap(path)) ?? found[0]
}

/** @returns {Promise<import('@playwright/test').LaunchOptions & { args: string[] }>} */
export async function launchOptions() {
  const executablePath = await findChromium()
  // This folder is the same inside the snap and outside it.
  const downloadsPath = isSnap(executablePath) ? join(homedir(), 'snap/chromium/common/test-downloads') : undefined
  return { executablePath, downloadsPath, args: SWITCHES }
}

/** @returns {Promise<string>} */
export async function ensureChromium() {
  const first = await findChromium()
  if (!first || (isSnap(first) && !process.env.CHROMIUM)) {
    attempt('playwright', ['install', '--no-shell', 'chromium'], { timeout: 180_000 })
  }
  if (!(await findChromium()) && process.getuid?.() === 0) {
    attempt('apt-get', ['update', '-qq'])
    attempt('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium'])
  }
  const found = await findChromium()
  if (found && existsSync(found)) return found
  return fail(`No Chromium${found ? ` at ${found}` : ''}. Install one, or set CHROMIUM to its path.`)
}
