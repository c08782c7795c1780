import { describe, expect, it } from 'vitest'
import { linksOf } from '../../../core/scenario/links'
import { parseScenario } from '../../../core/scenario/parse'
import { plotsOf } from '../../../core/views/plots'
import { scanningBeamOf } from '../../../core/views/scanning'
import { monostatic, target } from '../../support/scenarios'

/** A beam 3° wide, with frames of four pulses at 5 kHz, and a still target 120° from east. */
function scanning(scan, { radar = {}, ...rest } = {}) {
  const antenna = { type: 'gaussian', beamwidth: [3, 20] }
  const targets = [target('ship', [-2500, 2500 * Math.sqrt(3), 0])]
  const scenario = parseScenario(monostatic({ radar: { antenna, scan, ...radar }, targets, ...rest }))
  const links = linksOf(scenario)
  const beam = scanningBeamOf(links[0])
  return { beam, ship: scenario.platforms[1], timed: (passes) => beam.timingFor(passes, scenario.timing, links) }
}

describe('the timing for whole passes', () => {
  it('has three frames in a beamwidth', () => {
    expect(scanning({ rate: -90 }).timed(2)).toEqual({ start: 0, frames: 720, frameInterval: 4 / 360 })
    expect(scanning({ rate: 10, sector: [30, -30] }).timed(1)).toEqual({ start: 0, frames: 60, frameInterval: 0.1 })
  })

  it('never lets frames overlap, with their fill pulses', () => {
    const { timed } = scanning({ rate: 90 }, { radar: { pulses: 90, fillPulses: 10 } })
    expect(timed(1)).toEqual({ start: 0, frames: 200, frameInterval: 0.02 })
  })

  it('steps a beam with no width by 5°', () => {
    expect(scanning({ rate: 90 }, { radar: { antenna: {} } }).timed(1).frames).toBe(72)
  })

  it('is not offered for a scan that stands still', () => {
    for (const scan of [undefined, { rate: 0 }, { rate: 5, sector: [7, 7] }])
      expect(scanning(scan).beam).toBeUndefined()
  })
})

it('turns count from the start of the run, and sweeps from the edges of the sector', () => {
  const timing = { start: 1, frames: 100, frameInterval: 0.1 }
  const passes = (scan) => [0, 39, 40, 99].map((frame) => Object.values(scanning(scan).beam.passOf(timing, frame)))
  expect(passes({ rate: 90 })).toEqual([
    [0, 40],
    [0, 40],
    [40, 40],
    [80, 20],
  ])
  expect(passes({ rate: 10, sector: [0, 40] })).toEqual([
    [0, 30],
    [30, 40],
    [30, 40],
    [70, 30],
  ])
})

it('finds the frame in which the beam last crossed a target, or first will', () => {
  // A frame to a degree: anticlockwise the beam is at 120° in frames 120, 480 and 840, and clockwise first in 240.
  const { beam, ship, timed } = scanning({ rate: 90 })
  const crossings = [0, 2, 5, 5.5, 11.9].map((time) => beam.crossingOf(timed(3), ship, time))
  expect(crossings).toEqual([120, 120, 120, 480, 840])
  expect(scanning({ rate: -90 }).beam.crossingOf(timed(1), ship, 0)).toBe(240)
  const pedestal = scanning({ rate: 90, axis: 'platform' }, { radar: { mountingAngles: [50, -10, 0] } })
  expect(pedestal.beam.crossingOf(timed(1), ship, 0)).toBe(70)
  // The run ends before the second turn gets there.
  expect(beam.crossingOf({ ...timed(1), frames: 400 }, ship, 4.4)).toBe(120)
})

describe('plots', () => {
  const SPACING = { resolution: 50, frameInterval: 0.01 }
  const crossing = (first, range, levels) =>
    levels.flatMap((snrDb, i) => (snrDb ? { frame: first + i, range: range + 3 * i, snrDb } : []))
  const peaks = (detections, spacing = SPACING) =>
    plotsOf(detections, spacing).map(({ frame, snrDb }) => [frame, snrDb])

  it('are one for a crossing, even with a frame in which the target fades', () => {
    expect(peaks(crossing(10, 5000, [14, 25, 30, 0, 15]))).toEqual([[12, 30]])
  })

  it('are two for targets apart in range, in bearing, or only in Doppler', () => {
    const first = crossing(10, 5000, [14, 25, 30, 24, 15])
    expect(peaks([...first, ...crossing(10, 5200, [13, 20, 13])])).toEqual([
      [12, 30],
      [11, 20],
    ])
    expect(peaks([...first, ...crossing(15, 5015, [22, 28, 21])])).toEqual([
      [12, 30],
      [16, 28],
    ])
    expect(peaks([...first, ...crossing(11, 5010, [13, 20, 13])])).toEqual([
      [12, 30],
      [12, 20],
    ])
  })

  it('are one for a target where a turn starts and ends, though it has moved', () => {
    const detections = [...crossing(0, 5000, [30, 22]), ...crossing(358, 5500, [18, 28])]
    expect(peaks(detections, { ...SPACING, turn: 360 })).toEqual([[0, 30]])
    expect(peaks(detections)).toHaveLength(2)
  })
})
