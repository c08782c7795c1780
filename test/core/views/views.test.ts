import fc from 'fast-check'
import { expect, it } from 'vitest'
import { pack, unpack } from '../../../core/formats/packet'
import { parseScenario } from '../../../core/scenario/parse'
import { previewAt } from '../../../core/views/frame-results'
import { extremesOf } from '../../../core/views/thinning'
import { rendered, topOf, viewsOf } from '../../support/processing'
import { monostatic, target } from '../../support/scenarios'

const RADAR = { pulses: 32, noise: true, antenna: { gainDbi: 40 } }
const source = rendered(monostatic({ radar: RADAR }))

it('however far a map or a profile is thinned, it keeps the peak, and in its place', () => {
  const { detections, noise } = viewsOf(source, { detections: true })
  const points = fc.integer({ min: 2, max: 700 })
  fc.assert(
    fc.property(points, points, fc.constantFrom(undefined, [9000, 10_400]), (width, height, range) => {
      const { rangeDoppler, profile } = viewsOf(source, {
        rangeDoppler: { width, height, range },
        profile: { width, range },
      })
      const top = topOf(rangeDoppler)
      expect(rangeDoppler.values.length).toBeLessThanOrEqual(width * height)
      expect(top.level - noise.powerDbw).toBeCloseTo(detections[0].cellSnrDb, 3)
      expect(Math.abs(top.x - 10_000)).toBeLessThan(rangeDoppler.x.step / 2 + 1)
      expect(Math.abs(top.y - 2001.4)).toBeLessThan(rangeDoppler.y.step / 2 + 1)
      expect(profile.x[profile.y.indexOf(top.level)]).toBeCloseTo(10_000, -1)
    }),
    { numRuns: 12 },
  )
})

it("the profile's threshold lies near that for known noise", () => {
  const { profile, noise } = viewsOf(source, { profile: { width: 200 } })
  expect(noise.source).toBe('measured')
  expect(profile.threshold.toSorted()[100] - noise.powerDbw).toBeCloseTo(10 * Math.log10(-Math.log(1e-6)), -0.5)
})

it('a thinned line keeps its highest and lowest values', () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -999, max: 999 }), { minLength: 1, size: 'large' }),
      fc.integer({ min: 2, max: 50 }),
      (values, points) => {
        const { x, y } = extremesOf({ first: 0, step: 1, count: values.length }, points, undefined, (n) => values[n])
        expect(y.length).toBeLessThanOrEqual(points)
        expect([Math.min(...y), Math.max(...y)]).toEqual([Math.min(...values), Math.max(...values)])
        expect([...x].map((n) => values[n])).toEqual([...y])
      },
    ),
  )
})

it('the raw view shows the samples, and the spectrum of noise is kT', () => {
  const noise = rendered(monostatic({ radar: RADAR, targets: [] }))
  const { iq, spectrum } = viewsOf(noise, { iq: { pulse: 3, time: [0, 1e-6] }, spectrum: { width: 4096 } })
  expect([iq.i.y[5], iq.q.y[5]]).toEqual([...noise.iq.subarray(2 * (3 * 4000 + 5)).subarray(0, 2)])
  const mean = spectrum.y.reduce((sum, level) => sum + 10 ** (level / 10), 0) / spectrum.y.length
  expect(mean / (1.380649e-23 * 290)).toBeCloseTo(1, 1)
  expect(() => viewsOf(noise, { iq: { pulse: 32 } })).toThrow('pulse: found 32, wanted 0 to 31')
})

it("a chirp's spectrum fills its own band", () => {
  const input = monostatic({ waveform: { bandwidth: 4e6, interval: 'positive' } })
  const { x, y } = viewsOf(rendered(input), { spectrum: { pulse: 0 } }).spectrum
  const edge = Math.max(...y) - 7.5
  const band = x.filter((_, i) => y[i] > edge)
  expect([band[0] / 1e6, band.at(-1) / 1e6]).toEqual([expect.closeTo(0, 0.5), expect.closeTo(4, 0.5)])
})

it('range against angle peaks at the target, and needs an array', () => {
  const radar = {
    ...RADAR,
    pulses: 4,
    receiveAntenna: { gainDbi: 30, array: { columns: 12 } },
    window: { duration: 5e-5 },
  }
  const array = rendered(
    monostatic({ radar, targets: [target('a', [3000 * Math.cos(Math.PI / 9), 3000 * Math.sin(Math.PI / 9), 0])] }),
  )
  for (const processing of [{}, { channel: 3 }]) {
    expect(topOf(viewsOf(array, { rangeAngle: {} }, processing).rangeAngle)).toMatchObject({
      x: expect.closeTo(3000, -1.5),
      y: 20,
    })
  }
  expect(viewsOf(source, { rangeAngle: {} }).rangeAngle).toBeNull()
})

it('a preview begins at its time, and at a frame it is that frame', () => {
  const scenario = parseScenario(monostatic({ timing: { start: 0.1, frames: 5, frameInterval: 0.3 } }))
  expect(previewAt(scenario, 0.1 + 3 * 0.3)).toEqual({ scenario, frame: 3 })
  const { scenario: moved, frame } = previewAt(scenario, 7)
  expect(moved.timing.start + frame * 0.3).toBeCloseTo(7, 12)
})

it('a packet carries arrays, text and numbers as they were', () => {
  const value = {
    name: 'µ°',
    nothing: null,
    parts: [{ x: Float32Array.of(1.5, Number.NaN) }, new Float32Array(0), Float32Array.of(-1 / 0)],
  }
  expect(unpack(pack(value).buffer)).toEqual(value)
})
