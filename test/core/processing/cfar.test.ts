import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { withArena } from '../../../core/kernels/arena'
import { detectionProbability } from '../../../core/library/detection'
import { Cfar } from '../../../core/processing/cfar'
import { processingSchema } from '../../../core/processing/settings'
import { cfarThreshold } from '../../../core/processing/threshold'
import { WINDOWS } from '../../../core/processing/windows'
import { MappedFrame } from '../../../core/scoring/frame-analysis'
import { detectionsOf, rendered } from '../../support/processing'
import { monostatic } from '../../support/scenarios'

const PFA = 1e-3

function noiseAlone(radar, waveform) {
  return monostatic({ radar: { pulses: 64, noise: true, ...radar }, waveform, targets: [] })
}

/** Crossings over the number that the set rate gives, counting every cell that is not blind. */
function crossingRatio(sources, settings) {
  let [crossings, cells] = [0, 0]
  for (const source of sources) {
    withArena((arena) => {
      const { map, chain } = new MappedFrame(arena, source, processingSchema.parse({ pfa: PFA, ...settings }))
      for (let cell = 0; cell < chain.range.count; cell++) {
        for (let bin = 0; chain.range.scales[cell] > 0 && bin < chain.doppler.bins; bin++, cells++) {
          if (chain.cfar.crosses(map.powers, cell, bin, map.noise)) crossings++
        }
      }
    })
  }
  return crossings / (cells * PFA)
}

function expectWithinTwofold(ratio) {
  expect(ratio).toBeGreaterThan(0.5)
  expect(ratio).toBeLessThan(2)
}

describe.each(['ca', 'go', 'os'])('on noise alone, %s CFAR crosses within a factor of two of its rate', (cfar) => {
  const frame = rendered(noiseAlone())

  it.each(WINDOWS)('under %s windows', (window) => {
    expectWithinTwofold(crossingRatio([frame], { cfar, rangeWindow: window, dopplerWindow: window }))
  })

  it.each([
    { training: 'range' },
    { training: 'range', trainingCells: 8, guardCells: 0 },
    { trainingCells: 24, guardCells: 5 },
    { trainingCells: 400 },
    { canceller: 'two-pulse', notch: 1300 },
  ])('with %o', (settings) => {
    const ratio = crossingRatio([frame], { cfar, ...settings })
    expect(ratio).toBeGreaterThan(0.7)
    expect(ratio).toBeLessThan(1.4)
  })

  it('behind a canceller', () => {
    expectWithinTwofold(crossingRatio([frame], { cfar, canceller: 'three-pulse' }))
  })

  it.each([
    ['ten times oversampled', {}, { bandwidth: 2e6 }, 2],
    ['with a prime number of pulses, blanking and a broken interval', { pulses: 37, blanking: true }, { prf: 4700 }, 1],
    ['with one pulse', { pulses: 1 }, {}, 40],
    ['in a window shorter than two pulses', { window: { start: 2e-5, duration: 1.5e-5 } }, {}, 8],
  ])('%s', (_, radar, waveform, frames) => {
    const input = { ...noiseAlone(radar, waveform), timing: { frames } }
    const sources = Array.from({ length: frames }, (_, index) => rendered(input, { frame: index }))
    expectWithinTwofold(crossingRatio(sources, { cfar }))
  })
})

it('an array that searches every direction keeps to the rate for each range-Doppler cell', () => {
  const found = detectionsOf(noiseAlone({ pulses: 16, antenna: { array: { columns: 8 } } }), { pfa: PFA })
  // Neighbouring crossings make one detection, so there are fewer of those.
  expect(found.length).toBeGreaterThan(0.25 * PFA * 16 * 4000)
  expect(found.length).toBeLessThan(PFA * 16 * 4000)
  expect(found.filter(({ target }) => target !== null)).toEqual([])
})

it('the factors agree with their closed forms', () => {
  expect(cfarThreshold(1e-6, 'ca', 32).factor).toBeCloseTo(32 * (1e6 ** (1 / 32) - 1), 9)
  // The second smallest of four: pfa = 4·3/((4 + T)(3 + T)).
  expect(cfarThreshold(1e-4, 'os', 4).factor).toBeCloseTo((Math.sqrt(1 + 48e4) - 7) / 2, 8)
})

it('greatest-of agrees with the closed form of Hansen and Sawyers', () => {
  const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k)
  for (const n of [2, 8, 16]) {
    const t = cfarThreshold(1e-4, 'go', 2 * n).factor / n
    const terms = Array.from({ length: n }, (_, k) => choose(n - 1 + k, k) * (2 + t) ** -(n + k))
    expect((2 * (1 + t) ** -n - 2 * terms.reduce((a, b) => a + b)) / 1e-4).toBeCloseTo(1, 6)
    // A Swerling 1 echo of SNR S crosses as noise does a threshold that is 1 + S times lower.
    const factor = (t * n) / 21
    const rate = detectionProbability(10 * Math.log10(20), {
      pfa: 1e-4,
      fluctuation: 'swerling1',
      cfar: { method: 'go', trainingCells: 2 * n },
    })
    expect(cfarThreshold(rate, 'go', 2 * n).factor / factor).toBeCloseTo(1, 5)
  }
})

it('four training cells at a rate of 1e-30 still give the closed form for Swerling 1', () => {
  const detector = { pfa: 1e-30, fluctuation: 'swerling1', cfar: { method: 'ca', trainingCells: 4 } }
  expect(detectionProbability(85, detector)).toBeCloseTo((1 + (10 ** 7.5 - 1) / (1 + 10 ** 8.5)) ** -4, 3)
})

describe('along range', () => {
  const shape = { cells: 600, bins: 1, rangeStride: 3, dopplerStride: 1 }
  const cfarOf = (method, window) =>
    new Cfar({ ...shape, usableCells: Int32Array.from({ length: 600 }, (_, cell) => cell) }, method, 1e-6, window)

  it('the training cells are those asked for, past the guard', () => {
    const cfar = cfarOf('ca', { trainingCells: 4, guardCells: 3 })
    const counted = [...Array(600).keys()].filter((at) =>
      cfar.level(new Float32Array(600).fill(1, at, at + 1), 300, 0, 1),
    )
    expect(counted).toEqual([285, 288, 312, 315])
  })

  it('at an edge of clutter, greatest-of takes the clutter where cell averaging takes half of it', () => {
    const powers = new Float32Array(600).fill(100, 300)
    const estimates = ['go', 'ca'].map((method) => cfarOf(method, { trainingCells: 16 }))
    expect(estimates.map((cfar) => cfar.level(powers, 300, 0, 1) / cfar.threshold.factor)).toEqual([100, 50])
  })
})

it('training cells that do not fit are refused', () => {
  const input = noiseAlone({ pulses: 1, window: { duration: 2e-5 } })
  expect(() => detectionsOf(input, { trainingCells: 1000 })).toThrow(/training and guard cells do not fit: found \d+/)
})

it('the quick test and the level agree, at the ends of the map too', () => {
  const size = fc.record({
    cells: fc.integer({ min: 1, max: 120 }),
    bins: fc.constantFrom(1, 16, 48),
    rangeStride: fc.integer({ min: 1, max: 5 }),
    dopplerStride: fc.integer({ min: 1, max: 4 }),
  })
  fc.assert(
    fc.property(size, fc.constantFrom('ca', 'go', 'os'), fc.boolean(), (shape, method, alongRange) => {
      const usableCells = Int32Array.from({ length: shape.cells }, (_, cell) => cell).filter(
        (cell) => cell > 3 && cell % 17,
      )
      const cfar = new Cfar({ ...shape, usableCells }, method, 0.2, { alongRange })
      const powers = Float32Array.from({ length: shape.cells * shape.bins }, (_, n) => Math.tan(n * n) ** 2)
      const wrong = Array.from({ length: shape.cells }, (_, cell) => cell).filter((cell) => {
        const level = cfar.level(powers, cell, cell % shape.bins, 1)
        const isOver = powers[cell * shape.bins + (cell % shape.bins)] > level
        return Number.isNaN(level) || isOver !== cfar.crosses(powers, cell, cell % shape.bins, 1)
      })
      expect(wrong).toEqual([])
    }),
  )
})

it('the nearest training cells are two strides from the cell under test', () => {
  const shape = { cells: 600, bins: 1, rangeStride: 3, dopplerStride: 1 }
  const cfar = new Cfar({ ...shape, usableCells: Int32Array.from({ length: 600 }, (_, cell) => cell) }, 'ca', 1e-6)
  const counts = (offset) => cfar.level(new Float32Array(600).fill(1, 300 + offset, 301 + offset), 300, 0, 1) > 0
  expect([-9, -6, -3, 0, 3, 6, 9].map(counts)).toEqual([true, true, false, false, false, true, true])
})

it.each([true, false])(
  'on noise alone, detections keep to the rate too, with rejectSidelobes %s',
  (rejectSidelobes) => {
    const found = [0, 1, 2].flatMap((seed) => detectionsOf({ ...noiseAlone(), seed }, { pfa: 1e-4, rejectSidelobes }))
    expectWithinTwofold(found.length / (3 * 1e-4 * 64 * 4000))
  },
)
