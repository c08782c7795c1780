// SNR = P·τ·G_t·G_r·λ²·σ / ((4π)³·k·T·R₁²·R₂²·L), for one pulse after a matched filter.
import * as z from 'zod'
import { REFERENCE_TEMPERATURE } from '../math/constants'
import { amplitudeToDb, dbToPower, powerToDb } from '../math/decibels'
import { spreadingGain } from '../propagation/free-space'
import { thermalNoise } from '../scenario/links'
import { propagationSpeed } from '../schema'
import { decibels, frequency, nonNegative, pair, positive } from '../schema/fields'
import { reflectionCoefficient } from '../targets/reflector'
import { checked } from './arguments'

/** Each call solves for one of `range`, `peakPower` and `snrDb`, and takes the other two. */
export type RadarEquation = {
  /** Hz */
  frequency: number
  /** s */
  pulseWidth: number
  /** m: to the target, or from the transmitter and from the receiver. */
  range: number | readonly [transmitter: number, receiver: number]
  /** W */
  peakPower: number
  snrDb: number
  /** m²; 1 if not given. */
  rcs?: number
  /** Of both antennas, or of each; 20 if not given. */
  gainDbi?: number | readonly [transmitter: number, receiver: number]
  /** K; 290 if not given. */
  systemTemperature?: number
  /** All other losses together; 0 if not given. */
  lossDb?: number
  /** m/s. That of light if not given. */
  propagationSpeed?: number
}

function forEachEnd(member: z.ZodNumber): z.ZodType<readonly [number, number]> {
  return z.union([member.transform((value) => [value, value] as const), pair(member)])
}

const equation = z.strictObject({
  frequency,
  pulseWidth: positive,
  range: forEachEnd(positive),
  peakPower: positive,
  snrDb: decibels,
  rcs: positive.default(1),
  gainDbi: forEachEnd(decibels).default([20, 20]),
  systemTemperature: positive.default(REFERENCE_TEMPERATURE),
  lossDb: decibels.default(0),
  propagationSpeed,
})

const withoutSnr = equation.omit({ snrDb: true })
const withoutPower = equation.omit({ peakPower: true })
const withoutRange = equation.omit({ range: true })

function snrDbOf(terms: z.output<typeof withoutSnr>): number {
  const { range, gainDbi } = terms
  const wavelength = terms.propagationSpeed / terms.frequency
  const spreading = spreadingGain(range[0], wavelength) * spreadingGain(range[1], wavelength)
  const pathDb = amplitudeToDb(spreading * reflectionCoefficient(terms.rcs, wavelength))
  const noise = thermalNoise(1 / terms.pulseWidth, 0, terms.systemTemperature)
  return powerToDb(terms.peakPower / noise) + gainDbi[0] + gainDbi[1] + pathDb - terms.lossDb
}

/** The signal-to-noise ratio of one pulse. */
export function radarSnrDb(options: Omit<RadarEquation, 'snrDb'>): number {
  return snrDbOf(checked('options', withoutSnr, options))
}

/** The watts that give `snrDb`. */
export function radarPeakPower(options: Omit<RadarEquation, 'peakPower'>): number {
  const terms = checked('options', withoutPower, options)
  return dbToPower(terms.snrDb - snrDbOf({ ...terms, peakPower: 1 }))
}

/** The metres at which the ratio falls to `snrDb`. For a bistatic pair, that is √(R₁·R₂). */
export function radarRange(options: Omit<RadarEquation, 'range'>): number {
  const terms = checked('options', withoutRange, options)
  // From one wavelength outwards, the ratio falls as R⁴.
  const wavelength = terms.propagationSpeed / terms.frequency
  return wavelength * dbToPower((snrDbOf({ ...terms, range: [wavelength, wavelength] }) - terms.snrDb) / 4)
}

/** Watts of thermal noise in `bandwidth` Hz at `temperature` K: k·T·F·B. */
export function noisePower(bandwidth: number, noiseFigureDb = 0, temperature = REFERENCE_TEMPERATURE): number {
  return thermalNoise(
    checked('bandwidth', positive, bandwidth),
    checked('noiseFigureDb', nonNegative, noiseFigureDb),
    checked('temperature', positive, temperature),
  )
}
