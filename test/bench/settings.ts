// What the environment may set. Files are named from where npm was called.
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'

function refuse(name: string, wanted: string): never {
  console.error(`error: ${name}: found "${process.env[name]}", wanted ${wanted}`)
  process.exit(2)
}

function file(name: string): string | undefined {
  const value = process.env[name]
  if (!value) return undefined
  const path = resolve(process.env.INIT_CWD ?? '', value)
  return existsSync(path) ? path : refuse(name, 'the path of a file')
}

/** crowd.py, which prints the crowd scenarios and times the NumPy baseline. */
export const CROWD_SCRIPT = file('CROWD_SCRIPT')

/** FERS's command-line program. */
export const FERS = file('FERS')

/** The SRTM tile N44W072.hgt, which holds Mount Washington. */
export const TILE = file('TILE')

/** An interpreter with NumPy and SciPy. */
export const PYTHON = process.env.PYTHON || 'python3'

export const REPEATS = Number(process.env.REPEATS || 5)
if (!Number.isInteger(REPEATS) || REPEATS < 1) refuse('REPEATS', 'a whole number from 1')
