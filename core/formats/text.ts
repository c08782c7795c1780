import { InputError } from '../errors'

/** The text of a file: UTF-8, or UTF-16 where a byte-order mark says so. */
export function decodeText(bytes: Uint8Array): string {
  const mark = (bytes[0] << 8) | bytes[1]
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8'
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    throw new InputError(`found bytes that are not ${encoding.toUpperCase()} text; save the file as UTF-8`)
  }
}

/** The line, from 1, that holds the character at `offset`. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length
}

/** "Bistatic pair" and "json" give "bistatic-pair.json". */
export function fileNameOf(title: string, extension: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? ['untitled']
  return `${[...words.join('-')].slice(0, 80).join('')}.${extension}`
}
