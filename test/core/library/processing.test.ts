import fc from 'fast-check'
import { expect, it } from 'vitest'
import {
  beamform,
  cancelDirectPath,
  cancelPulses,
  compressPulses,
  detect,
  detectionProbability,
  findEchoes,
  generatePulse,
  rangeDopplerMap,
  requiredSnrDb,
  taper,
} from '../../../core'
import { monostatic } from '../../support/scenarios'

const signalOf = (length, at) => {
  const values = Array.from({ length }, (_, n) => at(n))
  return { re: values.map(([re]) => re), im: values.map(([, im]) => im) }
}
const turn = (cycles, size = 1) => [size * Math.cos(2 * Math.PI * cycles), size * Math.sin(2 * Math.PI * cycles)]
const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c]
const sumOf = (length, at) => Array.from({ length }, (_, n) => at(n)).reduce(([a, b], [c, d]) => [a + c, b + d])
const sampleOf = ({ re, im }, n) => [re[n] ?? 0, im[n] ?? 0]

const waveform = { type: 'lfm', sampleRate: 1e6, prf: 5000, pulseWidth: 12e-6, bandwidth: 0.6e6 }
const pulse = generatePulse(waveform)
const echo = (start, gain, length = 150) => signalOf(length, (n) => times(sampleOf(pulse, n - start), gain))

it('the map is the sum that defines it, for any number of pulses and samples', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 37 }),
      fc.integer({ min: 12, max: 150 }),
      fc.nat(),
      fc.nat(),
      (count, samples, c, b) => {
        const pulses = Array.from({ length: count }, (_, m) =>
          signalOf(samples, (n) => turn(Math.sin(n * n + m * m * 7), 1e-9)),
        )
        const { delay, dopplerShift, power } = rangeDopplerMap(pulses, {
          waveform,
          rangeWindow: 'none',
          dopplerWindow: 'none',
        })
        const [lag, bin] = [c % (samples - 11), b % dopplerShift.length]
        const [re, im] = sumOf(count, (m) =>
          times(
            turn((-m * dopplerShift[bin]) / waveform.prf),
            sumOf(12, (k) => times(sampleOf(pulses[m], lag + k), [pulse.re[k], -pulse.im[k]])),
          ),
        )
        const cell = delay.findIndex((time) => Math.abs(time * 1e6 - lag) < 1e-6)
        expect(Math.sqrt(power[bin][cell]) * 1e9).toBeCloseTo((Math.hypot(re, im) / (12 * count)) * 1e9, 5)
      },
    ),
    { numRuns: 60 },
  )
})

it("compression gives an echo's own amplitude where it starts, under any window", () => {
  for (const window of ['none', 'hann']) {
    const [compressed] = compressPulses(echo(40, [3, -4]), pulse, window)
    expect(sampleOf(compressed, 40)).toEqual([expect.closeTo(3, 9), expect.closeTo(-4, 9)])
    expect(compressed.re).toHaveLength(150)
  }
})

it('cancellers have a gain of (2·sin πf)ⁿ', () => {
  const pulses = Array.from({ length: 5 }, (_, m) => signalOf(1, () => turn(0.1 * m)))
  const gains = (canceller) => cancelPulses(pulses, canceller).map(({ re, im }) => Math.hypot(re[0], im[0]))
  const gain = 2 * Math.sin(0.1 * Math.PI)
  expect(gains()).toEqual(Array(4).fill(expect.closeTo(gain, 12)))
  expect(gains('three-pulse')).toEqual(Array(3).fill(expect.closeTo(gain ** 2, 12)))
})

it('a beam passes a wave from its own direction whole, and has nulls', () => {
  // From 30° of azimuth, each column at half a wavelength leads the last by a quarter turn.
  const channels = Array.from({ length: 8 }, (_, channel) => signalOf(1, () => turn(((channel % 4) - 1.5) / 4, 2)))
  expect(sampleOf(beamform(channels, [30, 0], { rows: 2 }), 0)).toEqual([expect.closeTo(2, 12), expect.closeTo(0, 12)])
  expect(Math.hypot(...sampleOf(beamform(channels, [0, 0], { rows: 2 }), 0))).toBeCloseTo(0, 12)
})

it('cancelling fits each reference, and leaves the rest', () => {
  const parts = [echo(10, [900, 300]), echo(13, [-50, 20]), echo(80, [0.01, 0])]
  const heard = signalOf(150, (n) => sumOf(3, (part) => sampleOf(parts[part], n)))
  const rest = cancelDirectPath(heard, [echo(10, [1, 0]), echo(13, [1, 0]), echo(10, [0, 2])])
  expect([...rest.re]).toEqual(parts[2].re.map((value) => expect.closeTo(value, 9)))
})

it('findEchoes gives each echo once, with its power', () => {
  const pulses = Array.from({ length: 19 }, (_, m) => echo(40, turn((700 * m) / waveform.prf, 1e-3)))
  expect(findEchoes(pulses, { waveform, windowStart: 1e-5 })).toMatchObject([
    { delay: expect.closeTo(50e-6, 7), dopplerShift: expect.closeTo(700, 0), powerDbw: expect.closeTo(-60, 1) },
  ])
})

it('detect follows a target through the frames', async () => {
  const found = await detect(monostatic({ timing: { frames: 2, frameInterval: 10 } }))
  expect(found).toMatchObject(
    [10_000, 9700].map((range, frame) => ({ frame, target: 'aircraft', range: expect.closeTo(range, 0) })),
  )
  await expect(detect(monostatic(), { pfa: 2 })).rejects.toThrow(/^options\.pfa: found 2/)
})

it.each([
  [/^window: found "hanning"/, () => taper('hanning', 8)],
  [/^length: found 0/, () => taper('hann', 0)],
  [/^pulse: found no sample but 0/, () => compressPulses(pulse, { re: [0], im: [0] })],
  [/^pulses: found 2, wanted 3/, () => cancelPulses([pulse, pulse], 'three-pulse')],
  [/^channels: found 3, wanted 4/, () => beamform([pulse, pulse, pulse], [0, 0], { columns: 2, rows: 2 })],
  [/^references: found a length of 150/, () => cancelDirectPath(pulse, echo(0, [1, 0]))],
  [/^pulses: found no samples/, () => rangeDopplerMap([], { waveform })],
  [/^options\.waveform/, () => findEchoes([pulse], {})],
  [/^options\.pfa/, () => detectionProbability(10, { pfa: 0 })],
  [/^probability: found 1e-9/, () => requiredSnrDb(1e-9)],
])('refuses a bad argument by name: %s', (message, call) => {
  expect(call).toThrow(message)
})
