// Small terrain files, written from each format's description. Rows are counted from the north.
import { deflateSync } from 'node:zlib'

export function hgt(side, heightAt) {
  const bytes = Buffer.alloc(2 * side * side)
  for (let i = 0; i < side * side; i++) bytes.writeInt16BE(Math.round(heightAt(i % side, Math.floor(i / side))), 2 * i)
  return bytes
}

/** One degree square. `west` and `south` are as in 0070000W. */
export function dted({ west, south, columns, rows }, wordAt) {
  const steps = [columns, rows].map((count) => String(36_000 / (count - 1)).padStart(4, '0')).join('')
  const counts = [columns, rows].map((count) => String(count).padStart(4, '0')).join('')
  const header = `${`UHL1${west}${south}${steps}`.padEnd(47)}${counts}`.padEnd(3428)
  const records = Array.from({ length: columns }, (_, column) => {
    const record = Buffer.alloc(12 + 2 * rows)
    record[0] = 0xaa
    for (let up = 0; up < rows; up++) record.writeUInt16BE(wordAt(column, rows - 1 - up), 8 + 2 * up)
    record.writeUInt32BE(
      record.reduce((sum, byte) => sum + byte),
      8 + 2 * rows,
    )
    return record
  })
  return Buffer.concat([Buffer.from(header), ...records])
}

export function esriAscii(header, heightAt) {
  const row = (_, down) => Array.from({ length: header.ncols }, (_, across) => heightAt(across, down)).join(' ')
  const fields = Object.entries(header).map((field) => field.join(' '))
  return `${[...fields, ...Array.from({ length: header.nrows }, row)].join('\n')}\n`
}

/** Little-endian, single precision, in one deflated strip. `keys` are GeoKeys by number, and `tags` more tags. */
export function geoTiff({ columns, rows, tie, scale, keys, tags = {} }, heightAt) {
  const heights = Float32Array.from({ length: columns * rows }, (_, i) =>
    heightAt(i % columns, Math.floor(i / columns)),
  )
  const strip = deflateSync(heights)
  const directory = Object.entries(keys).flatMap(([key, value]) => [Number(key), 0, 1, value])
  const shorts = { 256: columns, 257: rows, 258: 32, 259: 8, 262: 1, 277: 1, 278: rows, 339: 3 }
  const entries = Object.entries({
    ...Object.fromEntries(Object.entries(shorts).map(([tag, value]) => [tag, Uint16Array.of(value)])),
    273: Uint32Array.of(8),
    279: Uint32Array.of(strip.length),
    ...(tie && { 33550: Float64Array.of(...scale, 0), 33922: Float64Array.of(0, 0, 0, ...tie, 0) }),
    34735: Uint16Array.of(1, 1, 0, directory.length / 4, ...directory),
    ...tags,
  })
  const table = Buffer.alloc(6 + 12 * entries.length)
  const parts = [Buffer.from('II*\0\0\0\0\0'), strip, table]
  parts[0].writeUInt32LE(8 + strip.length, 4)
  table.writeUInt16LE(entries.length)
  for (const [i, [tag, given]] of entries.entries()) {
    const values = typeof given === 'string' ? new TextEncoder().encode(`${given}\0`) : given
    const bytes = Buffer.from(values.buffer)
    table.writeUInt16LE(Number(tag), 2 + 12 * i)
    table.writeUInt16LE({ 1: 2, 2: 3, 4: 4, 8: 12 }[values.BYTES_PER_ELEMENT], 4 + 12 * i)
    table.writeUInt32LE(values.length, 6 + 12 * i)
    if (bytes.length <= 4) bytes.copy(table, 10 + 12 * i)
    else table.writeUInt32LE(Buffer.concat(parts).length, 10 + 12 * i)
    if (bytes.length > 4) parts.push(bytes)
  }
  return Buffer.concat(parts)
}
