// SQLite notices a broken page of its own, but not garbage within a long value. A run's values carry a CRC-32.
import { crc32 } from 'node:zlib'
import { InputError } from '../../core/errors'
import { causeOf, codeOf } from '../faults'

export type Checksummed<Value> = [checksum: number, value: Value]

export function damage(): Error {
  return Object.assign(new Error('a stored value is not as it was written'), { code: 'SQLITE_CORRUPT' })
}

export function isDamage(error: unknown): boolean {
  return codeOf(error).startsWith('SQLITE_CORRUPT')
}

export function checksummed<Value extends string | Uint8Array>(value: Value): Checksummed<Value> {
  return [crc32(value), value]
}

export function verified<Value extends string | Uint8Array>([checksum, value]: Checksummed<Value>): Value {
  if ((typeof value === 'string' || value instanceof Uint8Array) && crc32(value) === checksum) return value
  throw damage()
}

/** For a column that has no checksum. */
export function storedJson<Value>(json: string): Value {
  try {
    return JSON.parse(json)
  } catch {
    throw damage()
  }
}

/** An error that names the file. A file that is damaged or of the wrong kind is bad input. */
export function databaseError(error: unknown, path: string): Error {
  const isWrongFile = error instanceof InputError || isDamage(error) || codeOf(error) === 'SQLITE_NOTADB'
  return new (isWrongFile ? InputError : Error)(`cannot use the database ${path}: ${causeOf(error)}`)
}

/** `error`, with the file's name if it came from the database. */
export function blamed<Fault>(error: Fault, path: string): Fault | Error {
  return codeOf(error).startsWith('SQLITE_') ? databaseError(error, path) : error
}
