import { deflateSync } from 'node:zlib'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { InputError } from '../../../core/errors'
import { packHeights, unpackHeights } from '../../../core/terrain/packed'

const grid = (columns, rows, heightAt) => ({
  columns,
  rows,
  values: Float32Array.from({ length: columns * rows }, (_, i) => heightAt(i % columns, Math.floor(i / columns))),
})
const hills = (perMetre) =>
  grid(90, 70, (x, y) => Math.round(perMetre * (400 + 450 * Math.sin(x / 9) * Math.cos(y / 7))) / perMetre + 0)

test.each([
  [1, '1m'],
  [10, '1dm'],
  [100, '1cm'],
  [1000, '1mm'],
  [1e9, 'float32'],
])('heights in steps of 1/%d m come back as they were, packed as %s', (perMetre, step) => {
  const packed = packHeights(hills(perMetre))
  expect(packed.split(' ').slice(0, 3)).toEqual(['heights1', '90x70', step])
  expect(unpackHeights(packed)).toEqual(hills(perMetre))
})

test('any heights come back as they were', () => {
  const heights = fc.array(fc.float({ min: -30_000, max: 30_000, noNaN: true }), { minLength: 12, maxLength: 12 })
  fc.assert(
    fc.property(heights, (list) => {
      const { values } = unpackHeights(packHeights({ columns: 4, rows: 3, values: Float32Array.from(list) }))
      expect([...values].map((value) => value + 0)).toEqual(list.map((value) => value + 0))
    }),
    { seed: 1 },
  )
})

test('smooth land takes under a character for each height', () => {
  expect(packHeights(hills(1)).length).toBeLessThan(90 * 70)
})

test('a changed or missing character is refused, or changes nothing', () => {
  const heights = grid(9, 7, (x, y) => x * x * y)
  const packed = packHeights(heights)
  for (let at = 0; at < packed.length; at++)
    for (const text of [packed.slice(0, at), `${packed.slice(0, at)}3${packed.slice(at + 1)}`]) {
      let found = heights
      try {
        found = unpackHeights(text)
      } catch (error) {
        expect(error).toBeInstanceOf(InputError)
      }
      expect(found).toEqual(heights)
    }
})

test('a text that claims or expands to too much is refused', () => {
  expect(() => unpackHeights('heights1 90000x90000 1m 00000000 AAAA')).toThrow(/wanted at most 16777216/)
  const bomb = deflateSync(new Uint8Array(5e6)).subarray(2, -4).toString('base64')
  expect(() => unpackHeights(`heights1 2x2 1m 00000000 ${bomb}`)).toThrow(/damaged/)
  expect(() => unpackHeights('heights2 2x2')).toThrow(/later version/)
  expect(() => unpackHeights('hills')).toThrow(/wanted lists of heights/)
  expect(() => packHeights(grid(2, 2, () => Number.NaN))).toThrow(/height of NaN/)
})
