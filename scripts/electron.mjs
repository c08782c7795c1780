// Finds Electron's binary. Importing the package would too, but that starts a download when the binary is missing.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from './tools.mjs'

/** @returns {string | undefined} */
export function findElectron() {
  const folder = join(root, 'node_modules', 'electron')
  if (!existsSync(join(folder, 'path.txt'))) return undefined
  const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'))
  return existsSync(binary) ? binary : undefined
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
