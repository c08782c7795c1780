// From a frame's samples to its detections. This folder imports nothing that knows a scenario, so it cannot see the truth.
import type { AzEl } from '../geometry/angles'
import { amplitudeToDb, powerToDb } from '../math/decibels'
import { anglesOfSteering } from './beams'
import { type Peak, PeakFinder } from './peaks'
import { type RangeDoppler, ROUNDING } from './range-doppler'

/** A peak as measured, so folded. */
export type Measurement = {
  /** s, from the latest pulse, and from the window's own pulse as on the maps' axis. */
  delay: number
  mapDelay: number
  /** Hz, within ±prf/2. */
  dopplerShift: number
  snrDb: number
  cellSnrDb: number
  powerDbw: number
  angleOfArrival: AzEl | null
}

/** The noise in one cell of the maps, to which each SNR refers. */
export type NoiseLevel = {
  powerDbw: number
  /** `thermal`: too few cells are free of echoes to measure it. `rounding`: the receiver has no noise. */
  source: 'measured' | 'thermal' | 'rounding'
}

/** What the detector made of one map. */
export type Detected = { finder: PeakFinder; noise: NoiseLevel }

function noiseLevelOf(map: RangeDoppler, finder: PeakFinder): NoiseLevel {
  const { recording, noiseGain } = map.chain
  if (recording.noisePower === 0) return { powerDbw: map.levelOf(map.noise), source: 'rounding' }
  const measured = map.noise > ROUNDING && finder.measureNoise()
  if (measured) return { powerDbw: map.levelOf(Math.max(measured, ROUNDING)), source: 'measured' }
  if (recording.noisePower === undefined) return { powerDbw: map.levelOf(map.noise), source: 'measured' }
  return { powerDbw: powerToDb(recording.noisePower * noiseGain), source: 'thermal' }
}

export function detect(map: RangeDoppler): Detected {
  const finder = new PeakFinder(map)
  return { finder, noise: noiseLevelOf(map, finder) }
}

/** `noiseDbw` is the noise in a cell. */
export function measurementOf(map: RangeDoppler, peak: Peak, noiseDbw: number): Measurement {
  const { range, recording } = map.chain
  const powerDbw = map.levelOf(peak.amplitude ** 2)
  return {
    delay: range.foldedDelayOf(peak.cell),
    mapDelay: range.delayOf(range.firstCopy(peak.cell)),
    dopplerShift: peak.shift * recording.schedule.prf,
    snrDb: powerDbw - noiseDbw,
    cellSnrDb: powerDbw - noiseDbw + amplitudeToDb(peak.cellAmplitude / peak.amplitude),
    powerDbw,
    angleOfArrival: peak.steering ? anglesOfSteering(recording, peak.steering) : null,
  }
}
