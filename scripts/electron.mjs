// Finds Electron's binary. Importing the package would too, but that starts a download when the binary is missing.
import { execFile } from 'node:child_process'
import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { root, wordsOf } from './tools.mjs'

const DOWNLOAD_MS = 600_000

/** The kernel's settings that keep user namespaces from Chromium's sandbox. The first is Ubuntu 24.04's. */
const NO_NAMESPACES = {
  'kernel/apparmor_restrict_unprivileged_userns': '1',
  'kernel/unprivileged_userns_clone': '0',
  'user/max_user_namespaces': '0',
}

/** @returns {string | undefined} */
export function findElectron() {
  const folder = join(root, 'node_modules', 'electron')
  if (!existsSync(join(folder, 'path.txt'))) return undefined
  const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'))
  return existsSync(binary) ? binary : undefined
}

/**
 * Electron's installer passes by a proxy unless it is told to use one, and knows nothing of npm's.
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {Promise<string | undefined>} why it failed, if it did
 */
export function downloadElectron(env = process.env) {
  const proxy = [
    env.https_proxy,
    env.HTTPS_PROXY,
    env.npm_config_https_proxy,
    env.http_proxy,
    env.HTTP_PROXY,
    env.npm_config_proxy,
  ].find(Boolean)
  const through = proxy && { ELECTRON_GET_USE_PROXY: '1', https_proxy: proxy, HTTPS_PROXY: proxy }
  const [node, ...args] = wordsOf('install-electron')
  return new Promise((resolve) => {
    execFile(node, args, { env: { ...env, ...through }, timeout: DOWNLOAD_MS }, (error, _, said) => {
      if (!error) return resolve(undefined)
      const cause = error.killed
        ? `no end in ${DOWNLOAD_MS / 60_000} minutes`
        : (/^\w*Error.*/m.exec(said)?.[0] ?? said.trim())
      resolve(`${cause}; ${proxy ? 'the proxy was used' : 'behind a proxy, set HTTPS_PROXY'}`)
    })
  })
}

/**
 * On Linux the sandbox needs user namespaces, or else a helper that runs as root. With neither, Electron aborts.
 * @param {string} binary
 * @returns {string | undefined} the helper's path, if it needs its rights and lacks them
 */
export function powerlessHelper(binary, settings = '/proc/sys') {
  const isNeeded = Object.entries(NO_NAMESPACES).some(
    ([name, value]) => existsSync(join(settings, name)) && readFileSync(join(settings, name), 'utf8').trim() === value,
  )
  const helper = join(dirname(binary), 'chrome-sandbox')
  const { uid, mode = 0 } = statSync(helper, { throwIfNoEntry: false }) ?? {}
  return isNeeded && !(uid === 0 && mode & 0o4000) ? helper : undefined
}

export function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

/** @returns {string | undefined} why there can be no desktop window */
export function obstacle() {
  if (!findElectron()) return "Electron's binary is not downloaded"
  return hasDisplay() ? undefined : 'There is no display'
}

/** Some editors' terminals set ELECTRON_RUN_AS_NODE, which would turn the app into a plain Node. */
export const electronEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => name !== 'ELECTRON_RUN_AS_NODE'),
)
