// Compressed streams and archives, read with a cap on what they may expand to.
import { Gunzip, type UnzipFileInfo, Unzlib, unzipSync } from 'fflate'
import { InputError, messageOf } from '../errors'
import { formatBytes } from '../text/si'
import { fieldText, hasSignature } from './numeric-array'

export type NamedBytes = { name: string; bytes: Uint8Array }

export const MOST_EXPANDED_BYTES = 256e6
const MOST_MEMBERS = 10_000
/** Deflate expands about 1000 times at most, so one step overshoots the cap by 16 MB at most. */
const STEP_BYTES = 16_384
const TAR_BLOCK = 512

function refuseSize(): never {
  throw new InputError(`found compressed data that expands past the limit of ${formatBytes(MOST_EXPANDED_BYTES)}`)
}

function guarded<T>(what: string, read: () => T): T {
  try {
    return read()
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`found damaged ${what} (${messageOf(error)})`)
  }
}

export function expand(bytes: Uint8Array, wrapper: 'gzip' | 'zlib', mostBytes = MOST_EXPANDED_BYTES): Uint8Array {
  const chunks: Uint8Array[] = []
  let length = 0
  const stream = new (wrapper === 'gzip' ? Gunzip : Unzlib)((chunk: Uint8Array) => {
    chunks.push(chunk)
    length += chunk.length
  })
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    guarded('compressed data', () => stream.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length))
    if (length > mostBytes) refuseSize()
  }
  const whole = new Uint8Array(length)
  for (const chunk of chunks.toReversed()) {
    length -= chunk.length
    whole.set(chunk, length)
  }
  return whole
}

/** Folders, and the shadow files that macOS adds, are not members. */
function isMember(name: string): boolean {
  return !/\/$|(^|\/)(__MACOSX|\._|\.DS_Store)/.test(name)
}

function readZip(bytes: Uint8Array): NamedBytes[] {
  let expanded = 0
  let count = 0
  const filter = ({ name, size, originalSize }: UnzipFileInfo): boolean => {
    expanded += Math.max(size, originalSize)
    if (expanded > MOST_EXPANDED_BYTES) refuseSize()
    if (++count > MOST_MEMBERS) throw new InputError(`found an archive of over ${MOST_MEMBERS} files, wanted fewer`)
    return isMember(name)
  }
  const members = guarded('ZIP data', () => unzipSync(bytes, { filter }))
  return Object.entries(members).map(([name, content]) => ({ name, bytes: content }))
}

function readTar(bytes: Uint8Array): NamedBytes[] {
  const members: NamedBytes[] = []
  let longName: string | undefined
  for (let at = 0; hasSignature(bytes, 'ustar', at + 257); ) {
    const size = Number.parseInt(fieldText(bytes.subarray(at + 124, at + 136)), 8)
    const content = bytes.subarray(at + TAR_BLOCK, at + TAR_BLOCK + size)
    if (content.length !== size) throw new InputError('found a tar archive that is cut short or damaged')
    const type = fieldText(bytes.subarray(at + 156, at + 157))
    const name = longName ?? fieldText(bytes.subarray(at, at + 100))
    // A pax or GNU record gives the next member a name longer than the header holds.
    if (type === 'x') longName = /^\d+ path=(.*)$/m.exec(fieldText(content))?.[1]
    else longName = type === 'L' ? fieldText(content) : undefined
    if ((type === '0' || type === '') && isMember(name)) members.push({ name, bytes: content })
    at += TAR_BLOCK * (1 + Math.ceil(size / TAR_BLOCK))
  }
  return members
}

const [GZIP, ZIP] = ['\x1f\x8b\x08', 'PK\x03\x04']

export function isArchive(bytes: Uint8Array): boolean {
  return hasSignature(bytes, GZIP) || hasSignature(bytes, ZIP) || hasSignature(bytes, 'ustar', 257)
}

/** The files inside a ZIP, tar or gzip file, or the file itself if it is none of these. */
export function unpack(file: NamedBytes): NamedBytes[] {
  const { name, bytes } = hasSignature(file.bytes, GZIP)
    ? { name: file.name.replace(/\.gz$/i, ''), bytes: expand(file.bytes, 'gzip') }
    : file
  if (hasSignature(bytes, ZIP)) return readZip(bytes)
  return hasSignature(bytes, 'ustar', 257) ? readTar(bytes) : [{ name, bytes }]
}
