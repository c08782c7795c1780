import fc from 'fast-check'
import { expect, test } from 'vitest'
import { doubles, withArena } from '../../../core/kernels/arena'
import { wasm } from '../../../core/kernels/wasm'

test('weighFive is the weighted sum of five columns', () => {
  const weights = fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 5, maxLength: 5 })
  const property = fc.property(fc.integer({ min: 1, max: 21 }), weights, (count, weight) => {
    const stride = 24
    // Whole numbers, so that the order of the additions cannot matter.
    const columns = Array.from({ length: 5 * stride }, (_, n) => (n * n * 7919) % 1_000_003)
    const wanted = columns
      .slice(0, count)
      .map((_, n) => weight.reduce((sum, w, i) => sum + w * columns[i * stride + n], 0))
    withArena((arena) => {
      const [from, to] = [arena.allocate(8 * columns.length), arena.allocate(8 * count)]
      doubles(from, columns.length).set(columns)
      wasm().kernels.weighFive(to, from, 8 * stride, count, ...weight)
      expect([...doubles(to, count)].map((value) => value + 0)).toEqual(wanted)
    })
  })
  fc.assert(property)
})
