import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs'
import { InputError } from '../core/errors'
import { LIMITS } from '../core/schema/limits'
import { formatBytes } from '../core/text/si'
import { causeOf } from './faults'

const WANTED = `wanted at most ${formatBytes(LIMITS.fileBytes)}`

/** A pipe or a device does not say how much it holds, and may never end. */
function readStream(descriptor: number): Uint8Array {
  const buffer = Buffer.alloc(2 ** 16)
  const pieces: Buffer[] = []
  for (let total = 0; total <= LIMITS.fileBytes; ) {
    const length = readSync(descriptor, buffer)
    if (length === 0) return Buffer.concat(pieces)
    pieces.push(Buffer.from(buffer.subarray(0, length)))
    total += length
  }
  throw new Error(`found no end to it, ${WANTED}`)
}

/** The bytes of a file that the user named. */
export function readInput(path: string): Uint8Array {
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'r')
    const file = fstatSync(descriptor)
    if (file.size > LIMITS.fileBytes) throw new Error(`found ${formatBytes(file.size)}, ${WANTED}`)
    return file.isFile() ? readFileSync(descriptor) : readStream(descriptor)
  } catch (error) {
    throw new InputError(`${path}: ${causeOf(error)}`)
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}
