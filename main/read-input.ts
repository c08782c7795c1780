import { readFileSync, statSync } from 'node:fs'
import { InputError } from '../core/errors'
import { formatBytes } from '../core/formats/si'
import { LIMITS } from '../core/scenario/limits'
import { causeOf } from './faults'

/** The bytes of a file that the user named. */
export function readInput(path: string): Uint8Array {
  try {
    const { size } = statSync(path)
    if (size > LIMITS.fileBytes)
      throw new Error(`found ${formatBytes(size)}, wanted at most ${formatBytes(LIMITS.fileBytes)}`)
    return readFileSync(path)
  } catch (error) {
    throw new InputError(`${path}: ${causeOf(error)}`)
  }
}
