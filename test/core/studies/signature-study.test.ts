import { expect, it } from 'vitest'
import { linksOf } from '../../../core/scenario/links'
import { parseScenario } from '../../../core/scenario/parse'
import { signatureSchema } from '../../../core/schema'
import {
  fluctuationHistogram,
  HISTOGRAM,
  lookOf,
  monostaticLook,
  rcsAt,
  rcsCut,
  rcsMap,
  rcsSpectrum,
  signatureHistory,
} from '../../../core/studies/signature-study'
import { bistatic } from '../../support/scenarios'
import { atand, db, expectWithin, peakOf } from '../library/tools'
import { CARRIER, radarScene, WAVELENGTH, windowsOf } from '../physics/scenes'

const WAVE = { frequency: 10e9, wavelength: 0.03 }
const AHEAD = monostaticLook([0, 0])
const dB = (ratio) => 10 * Math.log10(ratio)
const onMap = ({ x, y, values }, across, up) =>
  values[Math.round((up - y.first) / y.step) * x.count + Math.round((across - x.first) / x.step)]
const onCut = ({ y }, angle) => y[Math.round((angle + 180) * 10)]

it('a sphere is πr² everywhere, and a plate 4πA²/λ² face on, rising 6 dB an octave', () => {
  const sphere = { type: 'sphere', radius: 2 }
  expect([...new Set(rcsMap(sphere, 'rcs', WAVE).values)]).toEqual([expect.closeTo(dB(4 * Math.PI), 5)])
  expect(rcsSpectrum(sphere, AHEAD, WAVE)).toBeUndefined()

  const plate = { type: 'plate', width: 0.3, height: 0.03 }
  const peak = dB((4 * Math.PI * 0.009 ** 2) / 0.03 ** 2)
  expect(onMap(rcsMap(plate, 'rcs', WAVE), 180, 0)).toBeCloseTo(peak, 4)
  // The first nulls are at asin(λ/2w) and asin(λ/2h), and the first sidelobe 1.43 times as far out.
  const [across, over] = ['azimuth', 'elevation'].map((plane) => rcsCut(plate, 'rcs', AHEAD, WAVE, plane))
  expect(onCut(across, 4.1) - peak).toBeCloseTo(-13.3, 1)
  expect(Math.max(onCut(across, 2.9), onCut(over, 30), onCut(over, 150))).toBeLessThan(peak - 35)
  const { y } = rcsSpectrum(plate, AHEAD, WAVE)
  expect([y[0] - peak, y.at(-1) - peak]).toEqual([expect.closeTo(-6.02, 2), expect.closeTo(6.02, 2)])
})

it('reads each term of a matrix, and a table between its frequencies in m²', () => {
  const term = (re, im) => ({ re: [[re]], im: [[im]] })
  const matrix = {
    type: 'scattering',
    azimuth: [0],
    elevation: [0],
    shh: term(3, 4),
    shv: term(0, 0.1),
    svv: term(-2, 0),
  }
  expect(['hh', 'hv', 'vv'].map((name) => rcsAt(matrix, name, AHEAD, WAVE))).toEqual(
    [25, 0.01, 4].map((rcs) => expect.closeTo(dB(rcs), 9)),
  )
  const table = { type: 'pattern', azimuth: [0], elevation: [0], frequency: [8e9, 12e9], rcsDbsm: [[[0]], [[10]]] }
  const { x, y } = rcsSpectrum(table, AHEAD, WAVE)
  expect([x[300], y[300]]).toEqual([10e9, expect.closeTo(dB(5.5), 5)])
})

it('a bistatic table is drawn by both azimuths, and the look is where the two sites stand', () => {
  const signature = signatureSchema.parse({
    type: 'bistatic',
    transmitAzimuth: [-135, 45],
    receiveAzimuth: [-45, 135],
    elevationPairs: [
      [0, 0],
      [40, 40],
    ],
    rcsDbsm: [
      [
        [1, 2],
        [3, 4],
      ],
      [
        [5, 6],
        [7, 8],
      ],
    ],
  })
  const scenario = parseScenario(bistatic())
  const look = lookOf(scenario, linksOf(scenario)[0], scenario.platforms[2], 'direct-direct', 0)
  // The ship is 3 km north of the middle of an 8 km baseline, heading east.
  expect([look.transmitter[0], look.receiver[0], look.aspect[0]]).toEqual(
    [-143.13, -36.87, -90].map((angle) => expect.closeTo(angle, 2)),
  )
  expect(rcsAt(signature, 'rcs', look, WAVE)).toBeCloseTo(1, 9)
  expect(onCut(rcsCut(signature, 'rcs', look, WAVE, 'receiver'), 135)).toBeCloseTo(2, 5)
  expect(onCut(rcsCut(signature, 'rcs', look, WAVE, 'transmitter'), 45)).toBeCloseTo(3, 5)
  expect(onMap(rcsMap(signature, 'rcs', WAVE, { elevations: [35, 35] }), 135, -134)).toBeCloseTo(6, 5)
})

it.each([
  ['swerling1', 1, (x) => 1 - Math.exp(-x)],
  ['swerling4', 0.5, (x) => 1 - (1 + 2 * x) * Math.exp(-2 * x)],
])('the draws of %s keep to its law', (fluctuation, wanted, below) => {
  const { drawn, law, mean, variance } = fluctuationHistogram(3, 'radar', { id: 'jet', fluctuation })
  const width = HISTOGRAM.highest / HISTOGRAM.bins
  for (const [bin, centre] of drawn.x.entries()) {
    const count = HISTOGRAM.draws * (below(centre + width / 2) - below(centre - width / 2))
    expect(Math.abs(drawn.y[bin] * width * HISTOGRAM.draws - count)).toBeLessThan(4 * Math.sqrt(count) + 1)
  }
  for (const [i, x] of law.x.entries()) expect(law.y[i]).toBeCloseTo((below(x + 1e-7) - below(x)) / 1e-7, 5)
  expect(Math.abs(mean - 1)).toBeLessThan(0.04)
  expect(Math.abs(variance / wanted - 1)).toBeLessThan(0.12)
})

it("over a run, the RCS follows the aspect, and its draws are those in the run's I/Q", async () => {
  const signature = { type: 'pattern', azimuth: [-180, 0, 180], elevation: [0], rcsDbsm: [[20, 0, 20]] }
  // It faces the radar, and turns by sliding sideways: the aspect is atan(frame).
  const body = { position: [1000, 0, 0], velocity: [0, 100, 0], orientation: [180, 0, 0] }
  const sceneOf = (fluctuation) =>
    radarScene({ timing: { frames: 3, frameInterval: 10 }, body, target: { signature, fluctuation } })
  const scenario = parseScenario(sceneOf('swerling1'))
  const wave = { frequency: CARRIER, wavelength: WAVELENGTH }
  const { mean, drawn, azimuth } = signatureHistory(scenario, linksOf(scenario)[0], scenario.platforms[1], wave)
  const angles = [0, 1, 2].map((frame) => atand(frame, 1))
  expectWithin([...azimuth.y], angles, 1e-4)
  expectWithin(
    [...mean.y],
    angles.map((angle) => 10 * Math.log10(1 + (99 * angle) / 180)),
    1e-4,
  )
  const [steady, fluctuating] = [await windowsOf(sceneOf('none')), await windowsOf(sceneOf('swerling1'))]
  const drawsDb = steady.map((echo, frame) => db(peakOf(fluctuating[frame]) / peakOf(echo)))
  expectWithin(
    [...drawn.y].map((level, frame) => level - mean.y[frame]),
    drawsDb,
    1e-3,
  )
})
