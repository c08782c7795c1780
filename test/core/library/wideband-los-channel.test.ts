import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { fogLoss, gasLoss, rainLoss, WidebandLosChannel } from '../../../core'
import {
  abs,
  at,
  C,
  cis,
  db,
  errorDb,
  expectWithin,
  friis,
  joined,
  over,
  peakOf,
  plus,
  signalOf,
  slice,
  spectrumAt,
  steps,
  times,
  tone,
} from './tools'

/** Metres for a delay of one sample, at the default rate. */
const SAMPLE = C / 1e6
const impulse = (length) => signalOf(length, (n) => [n === 0 ? 1 : 0, 0])
const centresOf = (subbands) => steps(0, 1, subbands - 1).map((m) => (2 * m < subbands ? m : m - subbands) / subbands)
const through = (options, signal, destination) => new WidebandLosChannel(options).step([signal], at(0), destination)[0]

/** The worst error, against the free-space ray at each frequency, of a channel that is `delay` samples long. */
function worstErrorDb(options, delay, frequencies) {
  const response = through(options, impulse(Math.ceil(delay) + 200), at(delay * SAMPLE))
  const errorAt = (f) =>
    abs(plus(over(spectrumAt(response, f), friis(delay * SAMPLE, options.frequency + f * 1e6)), [-1, 0]))
  return db(Math.max(...frequencies.map(errorAt)))
}

describe('the response', () => {
  it.each([1, 2, 7, 64, 100])('is within −80 dB across the accurate band with %i subbands', (subbands) => {
    for (const delay of [15.5, 24.2, 32.5, 40.9, 133.37]) {
      expect(worstErrorDb({ frequency: 100e9, subbands }, delay, steps(-0.4, 0.005, 0.4))).toBeLessThan(-80)
    }
  })

  it.each([2, 7, 8, 64, 100])('is the narrowband ray at every centre of %i subbands across a wide band', (subbands) => {
    for (const delay of [32.5, 200.25]) {
      expect(worstErrorDb({ frequency: 1.5e6, subbands }, delay, centresOf(subbands))).toBeLessThan(-200)
    }
    const inBand = centresOf(subbands).filter((f) => Math.abs(f) <= 0.4)
    expect(worstErrorDb({ frequency: 1.5e6, subbands }, 15.5, inBand)).toBeLessThan(-80)
  })

  it.each([
    [0.5, 0.01, -65],
    [1.5, 0.05, -65],
    [3.5, 0.1, -90],
    [4.5, 0.25, -60],
    [11.5, 0.4, -65],
  ])('at a delay of only %d samples, holds up to %d of the sample rate to %d dB', (delay, band, limit) => {
    expect(worstErrorDb({ frequency: 100e9 }, delay, steps(-band, band / 20, band))).toBeLessThan(limit)
  })

  it('passes a signal unchanged over no distance', () => {
    expect(errorDb(through({}, tone(50, 0.3), at(0)), tone(50, 0.3))).toBeLessThan(-250)
  })

  it('charges each subband its own gas, fog and rain, on each crossing', () => {
    const atmosphere = { temperature: 5, liquidWaterDensity: 0.5, rainRate: 10 }
    const options = { frequency: 54e9, sampleRate: 8e9, subbands: 8, twoWay: true }
    const [clear, wet] = [undefined, atmosphere].map((air) => {
      const channel = new WidebandLosChannel({ ...options, atmosphere: air })
      return slice(channel.step([impulse(27_000)], at(0), at(400, 0, 300))[0], 26_500)
    })
    for (const f of centresOf(8)) {
      const ray = [500, 54e9 + f * 8e9]
      const oneWay =
        gasLoss(...ray, atmosphere) +
        fogLoss(...ray, atmosphere) +
        rainLoss(...ray, { ...atmosphere, elevation: 36.86989764584402 })
      expectWithin(db(abs(over(spectrumAt(clear, f), spectrumAt(wet, f)))), 2 * oneWay, 1e-8)
    }
  })
})

describe('moving ends', () => {
  it.each([
    ['a radar', { frequency: 3e6, sampleRate: 1e6, propagationSpeed: C }, 20e3, 3000],
    ['a sonar', { frequency: 12e3, sampleRate: 8e3, propagationSpeed: 1500 }, 20, 6],
  ])('give each subband of %s its own Doppler shift', (_, options, range, closing) => {
    const { frequency, sampleRate, propagationSpeed } = options
    for (const crossings of [1, 2]) {
      for (const f of [-0.5, -0.25, 0, 0.375]) {
        const heard = through(
          { ...options, subbands: 16, twoWay: crossings === 2 },
          tone(1000, f),
          at(range, 0, 0, [-closing, 0, 0]),
        )
        const centre = frequency + f * sampleRate
        const ray = times(...Array(crossings).fill(friis(range, centre, propagationSpeed)))
        const sinceArrival = (n) => n / sampleRate - (crossings * range) / propagationSpeed
        const shift = (crossings * closing * centre) / propagationSpeed
        const expected = signalOf(1000, (n) => times(ray, cis(f * n + shift * sinceArrival(n))))
        expect(errorDb(slice(heard, 300), slice(expected, 300))).toBeLessThan(-95)
      }
    }
  })

  it('keep a tone continuous across frames when the caller moves them', () => {
    const channel = new WidebandLosChannel()
    const frames = [0, 100, 200, 300].map(
      (n) => channel.step([tone(100)], at(0), at(20e3 - (30 * n) / 1e6, 0, 0, [-30, 0, 0]))[0],
    )
    const expected = signalOf(400, (n) => friis(20e3 - 30 * (n / 1e6 - 20e3 / C), 300e6))
    expect(errorDb(slice(joined(frames), 140), slice(expected, 140))).toBeLessThan(-100)
  })

  it('leave what is already in flight as it was sent', () => {
    const channel = new WidebandLosChannel()
    const first = channel.step([impulse(10)], at(0), at(90.5 * SAMPLE))
    const later = channel.step([slice(impulse(191), 1)], at(0), at(5))
    expect(errorDb(joined([...first, ...later]), through({}, impulse(200), at(90.5 * SAMPLE)))).toBeLessThan(-250)
  })
})

describe('streaming', () => {
  const chirp = signalOf(1500, (n) => (n % 500 < 300 ? cis(n * n * 3e-4) : [0, 0]))

  it('gives the same output wherever the signal is cut', () => {
    const cuts = fc.array(fc.integer({ min: 0, max: 1500 }), { maxLength: 8, size: 'max' })
    const delays = fc.oneof(fc.double({ min: 0, max: 40, noNaN: true }), fc.double({ min: 40, max: 600, noNaN: true }))
    fc.assert(
      fc.property(cuts, delays, fc.constantFrom(1, 3, 64), fc.boolean(), (places, delay, subbands, twoWay) => {
        const edges = [0, ...places.toSorted((a, b) => a - b), 1500]
        const channel = new WidebandLosChannel({ subbands, twoWay })
        const frames = edges
          .slice(1)
          .map((end, i) => channel.step([slice(chirp, edges[i], end)], at(0), at(delay * SAMPLE))[0])
        expect(errorDb(joined(frames), through({ subbands, twoWay }, chirp, at(delay * SAMPLE)))).toBeLessThan(-250)
      }),
    )
  })

  it('takes one sample at a time, and a delay of 10¹¹ samples', () => {
    const channel = new WidebandLosChannel()
    const frames = steps(0, 1, 99).map((n) => channel.step(slice(chirp, n, n + 1), at(0), at(5e3))[0])
    expect(errorDb(joined(frames), through({}, slice(chirp, 0, 100), at(5e3)))).toBeLessThan(-250)
    expect(peakOf(through({ frequency: 10e9, sampleRate: 1e9 }, chirp, at(3e10)))).toBe(0)
  })

  it('keeps channels apart, one to many and many to one, and sends a single signal on all', () => {
    const far = [at(9e3), at(0, 20e3, 0, [0, 50, 0])]
    const signals = [chirp, tone(1500, 0.1)]
    const alone = signals.map((signal, i) => through({}, signal, far[i]))
    expect(new WidebandLosChannel().step(signals, at(0), far)).toEqual(alone)
    expect(new WidebandLosChannel().step(signals, far, [at(0)])).toEqual(alone)
    expect(new WidebandLosChannel().step([chirp], at(0), far)).toEqual(far.map((end) => through({}, chirp, end)))
  })

  it('carries nothing beyond the maximum distance, which is one way', () => {
    const heard = new WidebandLosChannel({ maximumDistance: 1e4, twoWay: true }).step([chirp, chirp], at(0), [
      at(1e4),
      at(10_001),
    ])
    expect(heard[0]).toEqual(through({ twoWay: true }, chirp, at(1e4)))
    expect(peakOf(heard[1])).toBe(0)
  })

  it('needs reset() before the number of channels changes, and loses nothing to a refused call', () => {
    const channel = new WidebandLosChannel()
    const frames = channel.step([slice(chirp, 0, 20)], at(0), at(2e4))
    expect(() => channel.step([chirp, chirp], at(0), [at(1), at(2)])).toThrow(/^signals: .*reset\(\)/)
    frames.push(...channel.step([slice(chirp, 20)], at(0), at(2e4)))
    expect(errorDb(joined(frames), through({}, chirp, at(2e4)))).toBeLessThan(-250)
    channel.reset()
    expect(channel.step([chirp, chirp], at(0), [at(2e4), at(2)])[0]).toEqual(through({}, chirp, at(2e4)))
  })
})
