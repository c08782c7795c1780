import { expect, test } from 'vitest'
import { singles, withArena } from '../../../core/kernels/arena'
import { wasm } from '../../../core/kernels/wasm'
import { plainNoise } from './specification'

function simdNoise(count, key, kept = count) {
  return withArena((arena) => {
    const address = arena.allocate(8 * kept)
    wasm().kernels.addNoise(address, count, 1, ...key)
    return singles(address, 2 * kept).slice()
  })
}

const powerAt = (iq, n) => iq[2 * n] ** 2 + iq[2 * n + 1] ** 2

test('noise equals the plain version, in its rare large samples too', () => {
  const count = 200_000
  const [found, wanted] = [simdNoise(count, [7, -3]), plainNoise(count, [7, -3])]
  let worstPower = 0
  let worstSample = 0
  let largest = 0
  for (let n = 0; n < count; n++) {
    worstPower = Math.max(worstPower, Math.abs(powerAt(found, n) - powerAt(wanted, n)))
    worstSample = Math.max(worstSample, Math.hypot(found[2 * n] - wanted[2 * n], found[2 * n + 1] - wanted[2 * n + 1]))
    largest = Math.max(largest, powerAt(wanted, n))
  }
  // The power is −ln(u), so this is the relative error of the tail's probability.
  expect(worstPower).toBeLessThan(1e-5)
  expect(worstSample).toBeLessThan(1e-4)
  expect(largest).toBeGreaterThan(10)
})

test.each([1, 2, 3, 5])('noise of %i samples stops there', (count) => {
  const found = simdNoise(count, [1, 2], 8)
  expect([...found].map((value) => value !== 0)).toEqual(Array.from({ length: 16 }, (_, i) => i < 2 * count))
})

test('the power exceeds t with probability exp(−t), down to one in a million', () => {
  const [count, batches] = [2 ** 20, 32]
  const probabilities = [0.5, 1e-2, 1e-4, 1e-6]
  const levels = probabilities.map((probability) => -Math.log(probability))
  const crossings = levels.map(() => 0)
  for (let batch = 0; batch < batches; batch++) {
    const iq = simdNoise(count, [batch, 0])
    for (let n = 0; n < count; n++) {
      const power = powerAt(iq, n)
      for (let level = 0; level < levels.length && power > levels[level]; level++) crossings[level]++
    }
  }
  for (const [level, probability] of probabilities.entries()) {
    const expected = probability * count * batches
    expect(Math.abs(crossings[level] - expected)).toBeLessThan(4 * Math.sqrt(expected * (1 - probability)))
  }
})

test('I and Q have no mean, and no correlation with each other, with neighbours or with the next key', () => {
  const count = 2 ** 18
  const [iq, other] = [simdNoise(count, [0, 0]), simdNoise(count, [1, 0])]
  const mean = (term) => Array.from({ length: count - 8 }, (_, n) => term(2 * n)).reduce((a, b) => a + b) / count
  const lags = [1, 2, 3, 4, 8, 9].map((lag) => mean((i) => iq[i] * iq[i + lag]))
  const balance = mean((i) => iq[i] ** 2 - iq[i + 1] ** 2)
  for (const value of [mean((i) => iq[i]), mean((i) => iq[i + 1]), mean((i) => iq[i] * other[i]), balance, ...lags]) {
    expect(Math.abs(value)).toBeLessThan(4 / Math.sqrt(count))
  }
})
