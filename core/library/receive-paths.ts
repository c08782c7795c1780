import * as z from 'zod'
import { channelCount, elementPhases, transmitArrayFactor } from '../antennas/array'
import { elementPattern } from '../antennas/patterns'
import { directionOf } from '../geometry/angles'
import { singles, withArena } from '../kernels/arena'
import { wasm } from '../kernels/wasm'
import { BYTES_PER_SAMPLE, deinterleave, phasor, type Signal, scaleComplex } from '../math/complex'
import { dbToAmplitude } from '../math/decibels'
import { deriveKey, type RandomKey, seedKey } from '../math/random'
import { addSignal } from '../math/signals'
import { thermalNoise, windowLength } from '../scenario/links'
import { type AntennaInput, antennaSchema, propagationSpeed, windowSchema } from '../schema'
import { azimuth, elevation, frequency, nonNegative, number, positive } from '../schema/fields'
import { LIMITS } from '../schema/limits'
import { echoesOfPaths } from '../simulation/echoes-of-paths'
import type { Path } from '../simulation/path-record'
import { pulseOf } from '../waveforms/pulse'
import { checked, type OneOrMany, readEach, refuse } from './arguments'
import { readWaveform, type WaveformOptions } from './waveforms'

export type ReceivePathsOptions = {
  /** Hz, the carrier for which the paths were found. */
  frequency: number
  waveform: WaveformOptions
  /** W; 1 if not given. */
  peakPower?: number
  /** As in a scenario file. Isotropic if not given. */
  antenna?: AntennaInput
  /** The transmitting antenna if not given. */
  receiveAntenna?: AntennaInput
  /** Seconds after the pulse leaves. One pulse interval from 0 if not given. */
  window?: { start?: number; duration?: number }
  /** Adds thermal noise with this noise figure. There is none if not given. */
  noiseFigureDb?: number
  /** Of the noise; 0 if not given. */
  seed?: number
  /** m/s. That of light if not given. */
  propagationSpeed?: number
}

export type ReceivedPulse = {
  /** √W, at each receiving element. */
  iq: Signal[]
  /** s after the pulse leaves, for each sample. */
  delay: Float64Array
  /** m: half the length of a path with that delay, which is a monostatic radar's range. */
  range: Float64Array
}

const angles = z.tuple([azimuth, elevation])

const pathSchema = z.object({
  pathLength: nonNegative,
  pathLossDb: number,
  reflectionCoefficient: number,
  angleOfDeparture: angles,
  angleOfArrival: angles,
  dopplerShift: number,
})

const optionsSchema = z.strictObject({
  frequency,
  waveform: z.unknown(),
  peakPower: positive.default(1),
  antenna: antennaSchema.prefault({}),
  receiveAntenna: antennaSchema.optional(),
  window: windowSchema.prefault({}),
  noiseFigureDb: nonNegative.max(200).optional(),
  seed: z.int().min(0).default(0),
  propagationSpeed,
})

function noiseOf(samples: number, watts: number, key: RandomKey): Signal {
  return withArena((arena) => {
    const address = arena.allocate(samples * BYTES_PER_SAMPLE)
    wasm().kernels.addNoise(address, samples, Math.sqrt(watts), ...key)
    return deinterleave(singles(address, 2 * samples))
  })
}

/** The I/Q of one pulse that travels `paths`, by the same kernels as a scenario, with its range axis. */
export function receivePaths(paths: OneOrMany<Path>, options: ReceivePathsOptions): ReceivedPulse {
  const routes = readEach('paths', paths, (name, path) => checked(name, pathSchema, path))
  const settings = checked('options', optionsSchema, options)
  const { antenna, receiveAntenna = antenna, window, noiseFigureDb, propagationSpeed: speed } = settings
  const waveform = readWaveform('options.waveform', settings.waveform)
  const { sampleRate } = waveform
  const samples = windowLength(window, waveform)
  if (samples < 1 || samples > LIMITS.windowSamples) {
    refuse('options.window', `${samples} samples`, `1 to ${LIMITS.windowSamples}`)
  }

  const wavelength = speed / settings.frequency
  const [sending, hearing] = [antenna, receiveAntenna].map(elementPattern)
  const steering = transmitArrayFactor(antenna, wavelength)
  const arrivals = routes.map((path) => {
    const [departure, arrival] = [path.angleOfDeparture, path.angleOfArrival].map(directionOf)
    const antennas = sending(departure) * steering(departure) * hearing(arrival)
    const amplitude =
      Math.sqrt(settings.peakPower) * antennas * path.reflectionCoefficient * dbToAmplitude(-path.pathLossDb)
    return { ...path, amplitude, phases: elementPhases(receiveAntenna, wavelength, arrival) }
  })
  const iq = Array.from({ length: channelCount(receiveAntenna) }, (_, channel) => {
    const echoes = arrivals.map(({ pathLength, dopplerShift, amplitude, phases }) => ({
      delay: pathLength / speed - window.start,
      dopplerShift,
      gain: scaleComplex(phasor(phases[channel] - pathLength / wavelength), amplitude),
    }))
    const heard = echoesOfPaths(echoes, pulseOf(waveform), sampleRate, samples)
    if (noiseFigureDb === undefined) return heard
    const key = deriveKey(seedKey(settings.seed), channel)
    return addSignal(heard, noiseOf(samples, thermalNoise(sampleRate, noiseFigureDb), key))
  })
  const delay = Float64Array.from({ length: samples }, (_, n) => window.start + n / sampleRate)
  return { iq, delay, range: delay.map((time) => (speed * time) / 2) }
}
