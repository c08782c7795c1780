import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { singles, withArena } from '../../../core/kernels/arena'
import { Echoes } from '../../../core/kernels/echoes'
import { fftSize } from '../../../core/kernels/fft'
import { wasm } from '../../../core/kernels/wasm'
import { phaseSignal } from '../../../core/math/complex'
import { energy, errorDb } from '../../support/signals'
import { plainEchoes } from './specification'

const GUARD = 64

/** Each channel's window, with the untouched samples that must follow it. */
function simdEchoes(method, pulse, paths, elements, origin, samples) {
  return withArena((arena) => {
    const channelBytes = 8 * (samples + GUARD)
    const address = arena.allocate(elements.length * channelBytes)
    const echoes = new Echoes(arena, pulse, paths.length, elements, method)
    echoes.paths.clear()
    for (const p of paths) echoes.paths.add(p.delay, p.doppler, p.gain, p.phase, p.phasePerY, p.phasePerZ)
    echoes.renew()
    echoes.addTo({ address, samples, channelBytes }, origin)
    return elements.map((_, channel) => singles(address + channel * channelBytes, channelBytes / 4).slice())
  })
}

const between = (min, max) => fc.integer({ min: 0, max: 2 ** 30 }).map((step) => min + ((max - min) * step) / 2 ** 30)
const chirp = (length) => phaseSignal(length, (n) => (0.35 * n * (n - length)) / length)
const line = (count, z = 0) => Array.from({ length: count }, (_, i) => [0.015 * (i - (count - 1) / 2), z])

function paths(greatestDoppler, maxLength) {
  const path = fc.record({
    delay: fc.oneof(between(-400, 1800), fc.integer({ min: -400, max: 1800 })),
    doppler: between(-greatestDoppler, greatestDoppler),
    gain: fc.record({ re: between(0.5, 1), im: between(-1, 1) }),
    phase: between(-1e7, 1e7),
    phasePerY: between(-30, 30),
    phasePerZ: between(-30, 30),
  })
  return fc.array(path, { minLength: 1, maxLength })
}

describe.each(['direct', 'convolution', 'table', undefined])('echoes by the %s method', (method) => {
  const elements = [
    [0, 0],
    [0.013, -0.4],
  ]

  test.each([1e-4, 1.5e-3, 0.02, 0.5])(
    'equal the plain version to −85 dB with Dopplers up to %f cycles a sample',
    (doppler) => {
      const scene = [
        fc.integer({ min: 1, max: 330 }),
        paths(doppler, 6),
        between(-50, 50),
        fc.integer({ min: 1, max: 1500 }),
      ]
      const property = fc.property(...scene, (length, list, origin, samples) => {
        const pulse = chirp(length)
        for (const [channel, found] of simdEchoes(method, pulse, list, elements, origin, samples).entries()) {
          const wanted = plainEchoes(pulse, list, elements[channel], origin, samples)
          const sent = list.reduce((sum, { gain }) => sum + length * (gain.re ** 2 + gain.im ** 2), 0)
          expect(errorDb(found.subarray(0, 2 * samples), wanted, sent)).toBeLessThan(-85)
          expect(energy(found.subarray(2 * samples))).toBe(0)
        }
      })
      fc.assert(property, { numRuns: 40 })
    },
  )

  test('equal the plain version for a crowd', () => {
    const list = fc.sample(paths(1e-3, 1), 400).flat()
    const [found] = simdEchoes(method, chirp(100), list, [[0, 0]], 0, 1500)
    expect(errorDb(found.subarray(0, 3000), plainEchoes(chirp(100), list, [0, 0], 0, 1500))).toBeLessThan(-85)
  })

  test.each([
    ['a line of ten', line(10)],
    ['three rows of three, off the centre', [1, 2, 3].flatMap((z) => line(3, 0.02 * z))],
    ['a row and a part of the next', [...line(3), ...line(3, 0.02).slice(0, 2)]],
  ])('equal the plain version on %s', (_, array) => {
    const list = fc.sample(paths(1e-3, 1), 200).flat()
    for (const [channel, found] of simdEchoes(method, chirp(20), list, array, 3.3, 1501).entries()) {
      const wanted = plainEchoes(chirp(20), list, array[channel], 3.3, 1501)
      expect(errorDb(found.subarray(0, 3002), wanted), `channel ${channel}`).toBeLessThan(-85)
      expect(energy(found.subarray(3002))).toBe(0)
    }
  })

  // The table's limits, with a pulse that fills the whole band.
  test.each([
    [1, 1.5e-3],
    [1, -6e-4],
    [474, -1.5e-3],
    [474, 6e-4],
  ])('equal the plain version for a code of %i samples at %f cycles a sample', (length, doppler) => {
    const chips = fc.sample(between(0, 1), length)
    const code = phaseSignal(length, (n) => chips[n])
    for (let delay = 40; delay < 41; delay += 1 / 21) {
      const list = [{ delay, doppler, gain: { re: 1, im: 0 }, phase: 0, phasePerY: 0, phasePerZ: 0 }]
      const [found] = simdEchoes(method, code, list, [[0, 0]], 0, 600)
      expect(errorDb(found.subarray(0, 1200), plainEchoes(code, list, [0, 0], 0, 600))).toBeLessThan(-85)
    }
  })

  test('delay a tone at the edge of the accurate band as the closed form says', () => {
    const property = fc.property(between(100, 101), fc.constantFrom(-0.4, 0.4), (delay, edge) => {
      const doppler = 0.01 * edge
      const tone = phaseSignal(300, (n) => (edge - doppler) * n)
      const path = { delay, doppler, gain: { re: 1, im: 0 }, phase: 0, phasePerY: 0, phasePerZ: 0 }
      const [found] = simdEchoes(method, tone, [path], [[0, 0]], 0, 500)
      const angles = Array.from({ length: 260 }, (_, n) => 2 * Math.PI * edge * (n + 120 - delay))
      const wanted = angles.flatMap((angle) => [Math.cos(angle), Math.sin(angle)])
      expect(errorDb(found.subarray(240, 760), wanted)).toBeLessThan(-80)
    })
    fc.assert(property)
  })
})

test('an echo too strong for single precision is refused', () => {
  const path = { delay: 0, doppler: 0, gain: { re: 1e35, im: 0 }, phase: 0, phasePerY: 0, phasePerZ: 0 }
  expect(() => simdEchoes(undefined, chirp(4), [path], [[0, 0]], 0, 8)).toThrow(/found an echo of .* W/)
})

test('an arena gives its memory back, even when the work throws', () => {
  const work = (arena) => {
    arena.allocate(2 ** 24)
    throw new Error('stop')
  }
  expect(() => withArena(work)).toThrow('stop')
  const before = wasm().memory.buffer.byteLength
  for (let i = 0; i < 5; i++) expect(() => withArena(work)).toThrow('stop')
  expect(wasm().memory.buffer.byteLength).toBe(before)
})

test('FFT sizes are the next 16·2^a·3^b·5^c', () => {
  expect([1, 16, 17, 100, 4000, 4001, 4200].map(fftSize)).toEqual([16, 16, 32, 128, 4000, 4096, 4320])
})
