// A small scene for the tests of warnings, which change one thing in it at a time.
import { expect } from 'vitest'
import { parseScenario } from '../../core/scenario/parse'
import { formatPath } from '../../core/text/field-path'
import { scenarioWarnings } from '../../core/warnings'

// Unambiguous to 30 km and ±37.5 m/s, blind to 1.5 km, with range cells of 15 m and a wavelength of 30 mm.
const TIMES = { id: 'chirp', sampleRate: 20e6, prf: 5000 }
const CHIRP = { type: 'lfm', pulseWidth: 10e-6, bandwidth: 10e6 }
export const RADAR = { id: 'radar', type: 'radar', frequency: 10e9, waveform: 'chirp', peakPower: 1, pulses: 8 }
export const PENCIL = { type: 'gaussian', beamwidth: [4, 4] }

export type Parts = {
  radar?: object
  site?: object
  target?: object
  timing?: object
  environment?: object
  waveform?: object
  others?: object[]
}

export function sceneOf({ radar, site, target, timing, environment, waveform, others = [] }: Parts) {
  const placed = (platform: object | undefined, position: number[]) =>
    platform && 'waypoints' in platform ? platform : { position, ...platform }
  return parseScenario({
    version: 1,
    timing,
    environment,
    waveforms: [{ ...TIMES, ...(waveform && 'type' in waveform ? {} : CHIRP), ...waveform }],
    platforms: [
      { id: 'site', sensors: [{ ...RADAR, ...radar }], ...placed(site, [0, 0, 0]) },
      { id: 'jet', target: {}, ...placed(target, [10_000, 0, 0]) },
      ...others,
    ],
  })
}

export function linesOf(scenario): string[] {
  return scenarioWarnings(scenario).map(({ path, message }) => `${formatPath(path)}: ${message}`)
}

export function warningsOf(parts: Parts): string[] {
  return linesOf(sceneOf(parts))
}

export function expectOnly(parts: Parts, pattern: RegExp) {
  expect(warningsOf(parts)).toEqual([expect.stringMatching(pattern)])
}

/** A platform with a receiver "rx" that hears the radar. */
export function listener(position: number[], sensor: object = {}, platform: object = {}) {
  return {
    id: 'mast',
    position,
    sensors: [{ id: 'rx', type: 'receiver', transmitters: ['radar'], ...sensor }],
    ...platform,
  }
}

/** The tests of one kind of warning, which `pattern` picks out from any others. */
export function kind(pattern: RegExp) {
  const found = (parts: Parts) => warningsOf(parts).filter((line) => pattern.test(line))
  return {
    found,
    quiet: (parts: Parts) => expect(found(parts)).toEqual([]),
    says: (parts: Parts, words: RegExp) => expect(found(parts)).toEqual([expect.stringMatching(words)]),
    /** The figure that `words` captures. */
    figure: (parts: Parts, words: RegExp) => Number(found(parts)[0].match(words)?.[1]),
    /** There is none at 1% short of `limit`, and there is one at 1% past it. */
    startsAt(limit: number, parts: (value: number) => Parts, past = 1.01) {
      expect(found(parts(limit / past))).toEqual([])
      expect(found(parts(limit * past))).toHaveLength(1)
    },
  }
}
