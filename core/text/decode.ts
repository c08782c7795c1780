// The one reader of text files: whatever the encoding and line ends, the same text comes out.
import { InputError } from '../errors'

/** `guessed` is true where nothing in the file names its code page. */
export type DecodedText = { text: string; encoding: string; guessed: boolean }

/** The bytes are no text in any encoding. */
export class BinaryError extends InputError {}

/** The encoding is judged on this many bytes. */
const SAMPLE_BYTES = 4096
/** A long XML file is decoded in pieces of about this size. */
const PIECE_BYTES = 65_536

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    return undefined
  }
}

/** UTF-16 shows by its byte-order mark or, without one, by a zero in every other byte. */
function utf16Order(bytes: Uint8Array): string | undefined {
  const mark = (bytes[0] << 8) | bytes[1]
  if (mark === 0xfffe) return 'utf-16le'
  if (mark === 0xfeff) return 'utf-16be'
  const length = Math.min(bytes.length, SAMPLE_BYTES)
  const zeros = [0, 0]
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i % 2]++
  if (Math.max(...zeros) <= 0.4 * length || Math.min(...zeros) > 0.02 * length) return undefined
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be'
}

function decodeWestern(bytes: Uint8Array): string {
  return new TextDecoder('windows-1252').decode(bytes)
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(decodeWestern(bytes.subarray(0, 200)))?.[1]
  return declared
    ?.toLowerCase()
    .replace(/^cp932$/, 'shift_jis')
    .replace(/^cp949$/, 'euc-kr')
}

/** A code page fits if it decodes the bytes, and makes words of its own script from them. */
const CODE_PAGES: readonly [encoding: string, word: RegExp][] = [
  ['shift_jis', /[\u3041-\u30ff]{2}/],
  ['euc-kr', /^[^\u4e00-\u9fff\uf900-\ufaff]*[\uac00-\ud7a3]{2}[^\u4e00-\u9fff\uf900-\ufaff]*$/],
  ['windows-1251', /(?<![\u0401-\u045f])[\u0410-\u044f][\u0430-\u044f]{3}/],
  ['gbk', /[\u4e00-\u9fff]{2}/],
]

/** Keeps the stretches that are UTF-8, as after an edit in a second program, and reads the rest as Windows-1252. */
function decodeMixed(bytes: Uint8Array): string {
  return decodeWestern(bytes).replace(/[\u0080-\uffff]+/g, (run, offset: number) => {
    return (run.length > 1 && decodeStrictly(bytes.subarray(offset, offset + run.length), 'utf-8')) || run
  })
}

function guessCodePage(bytes: Uint8Array): DecodedText {
  const western = decodeMixed(bytes)
  // Western text has an accent here and there; the other scripts have a high byte in every letter.
  if (western.length === bytes.length && /[\u0080-\uffff]{4}|(?:[\u0080-\uffff][@-~]){3}/.test(western)) {
    for (const [encoding, word] of CODE_PAGES) {
      const text = decodeStrictly(bytes, encoding)
      if (text && word.test(text.slice(0, 16 * SAMPLE_BYTES))) return { text, encoding, guessed: true }
    }
  }
  return { text: western, encoding: 'windows-1252', guessed: true }
}

function decode(bytes: Uint8Array, given: string | undefined): DecodedText {
  const certain = given ?? utf16Order(bytes)
  const text = decodeStrictly(bytes, certain ?? 'utf-8')
  if (text !== undefined) return { text, encoding: certain ?? 'utf-8', guessed: false }
  if (certain) throw new InputError(`found bytes that are not ${certain.toUpperCase()} text; save the file as UTF-8`)
  const declared = declaredEncoding(bytes)
  const asDeclared = declared && !declared.startsWith('utf') && decodeStrictly(bytes, declared)
  if (asDeclared) return { text: asDeclared, encoding: declared, guessed: false }
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf
  return guessCodePage(bytes.subarray(hasUtf8Mark ? 3 : 0))
}

/** Some loggers pad their lines of plain text with zeros. */
function isBinary(text: string): boolean {
  const start = text.slice(0, SAMPLE_BYTES)
  if (/^(?:[\t -~\0]{8,}\r?\n){2}/.test(start.slice(0, 1000)) && /^[\t\r\n -~\0]*$/.test(start)) return false
  let controls = 0
  for (let i = 0; i < start.length; i++) if (start.charCodeAt(i) < 9) controls++
  return controls > 4 && controls > start.length / 50
}

/** Empties the first and last line of a Markdown code fence, so that line numbers hold. */
function withoutCodeFence(text: string): string {
  return /^\s*```/.test(text.slice(0, 100)) ? text.replace(/^[ \t]*```.*$/gm, '') : text
}

/** The text of a file, with "\n" for every line end. `encoding` overrides what the bytes suggest. */
export function readText(bytes: Uint8Array, encoding?: string): DecodedText {
  const decoded = decode(bytes, encoding)
  if (isBinary(decoded.text)) throw new BinaryError('found binary data, wanted text')
  const text = decoded.text.includes('\r') ? decoded.text.replace(/\r\r\n|\r\n?/g, '\n') : decoded.text
  return { ...decoded, text: withoutCodeFence(text) }
}

/** A long XML file in UTF-8, in pieces that end with a tag, so that its text is never held whole. Undefined for any other. */
export function xmlPieces(bytes: Uint8Array): Iterable<string> | undefined {
  function* pieces(): Generator<string | undefined> {
    for (let at = 0, end = 0; at < bytes.length; at = end) {
      end = bytes.indexOf('>'.charCodeAt(0), at + PIECE_BYTES) + 1 || bytes.length
      yield decodeStrictly(bytes.subarray(at, end), 'utf-8')
    }
  }
  const start = decodeWestern(bytes.subarray(0, 100))
  if (bytes.length <= PIECE_BYTES || !/^(ï»¿)?\s*<(\?xml|gpx|kml)/.test(start)) return undefined
  for (const piece of pieces()) if (piece === undefined) return undefined
  return pieces() as Iterable<string>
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
