// Each kernel of the maps against its specification in plain TypeScript.
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { singles, withArena } from '../../../core/kernels/arena'
import { wasm } from '../../../core/kernels/wasm'

const { kernels } = wasm()
const seed = fc.integer({ min: 1, max: 1e6 })
const values = (count, key) => Float32Array.from({ length: count }, (_, n) => Math.sin(key + n * n * 0.37))

function expectClose(address, expected) {
  const found = singles(address, expected.length)
  expect(Math.max(...expected.map((value, n) => Math.abs(value - found[n])))).toBeLessThan(1e-5)
}

it('largestPart finds the largest |I| or |Q|', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 40 }), seed, (pairs, key) => {
      const samples = values(4 * pairs, key)
      const found = withArena((arena) => kernels.largestPart(arena.hold(samples), 2 * pairs))
      expect(found).toBe(Math.max(...samples.map(Math.abs)))
    }),
  )
})

it('weightedSum adds arrays with complex weights, in place too', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 6 }), seed, (fours, terms, key) => {
      const count = 4 * fours
      const [from, weights] = [values(2 * count * terms, key), values(2 * terms, -key)]
      const expected = new Array(2 * count).fill(0)
      for (let k = 0; k < terms; k++) {
        for (let n = 0; n < count; n++) {
          const [i, q] = from.subarray(2 * (k * count + n))
          expected[2 * n] += weights[2 * k] * i - weights[2 * k + 1] * q
          expected[2 * n + 1] += weights[2 * k] * q + weights[2 * k + 1] * i
        }
      }
      withArena((arena) => {
        const address = arena.hold(from)
        kernels.weightedSum(address, address, 8 * count, arena.hold(weights), terms, count)
        expectClose(address, expected)
      })
    }),
  )
})

it('weightedTranspose turns weighted rows into columns, and leaves their padding', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 8 }), seed, (rows, pairs, key) => {
      const [columns, padded] = [2 * pairs, rows + 3]
      const [from, weights] = [values(2 * rows * columns, key), values(rows, -key)]
      const expected = Array.from({ length: 2 * columns * padded }, (_, at) => {
        const [column, row] = [Math.floor(at / 2 / padded), (at >> 1) % padded]
        return row < rows ? weights[row] * from[2 * (row * columns + column) + (at % 2)] : 0
      })
      withArena((arena) => {
        const to = arena.allocate(4 * expected.length)
        kernels.weightedTranspose(to, 8 * padded, arena.hold(from), 8 * columns, arena.hold(weights), rows, columns)
        expectClose(to, expected)
      })
    }),
  )
})

it('scaledPowers squares and scales', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 9 }), seed, (fours, key) => {
      const [from, factors] = [values(8 * fours, key), values(4 * fours, -key)]
      withArena((arena) => {
        const to = arena.allocate(factors.byteLength)
        kernels.scaledPowers(to, arena.hold(from), arena.hold(factors), 0.75, factors.length)
        expectClose(
          to,
          [...factors].map((factor, n) => (from[2 * n] ** 2 + from[2 * n + 1] ** 2) * factor * 0.75),
        )
      })
    }),
  )
})
