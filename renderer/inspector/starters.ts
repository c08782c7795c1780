// The values that a part starts from when it is switched on, or changes its type.

import type * as z from 'zod'
import { beamwidthOf, elementPattern, isShaped, peakFieldGain } from '../../core/antennas/patterns'
import { InputError } from '../../core/errors'
import { directionOf } from '../../core/geometry/angles'
import { amplitudeToDb, dbToAmplitude } from '../../core/math/decibels'
import { clamp } from '../../core/math/scalar'
import { GROUNDS } from '../../core/propagation/surfaces'
import { pulseErrors } from '../../core/scenario/rules'
import type { Antenna, Environment, Signature, Waveform } from '../../core/schema'
import { occupiedBand } from '../../core/waveforms/occupied-band'
import { pulseLength, pulseOf } from '../../core/waveforms/pulse'
import { seaOf } from '../document/clutter'

type Fields = Record<string, unknown>

/** For optional parts, by field name. Others start from the schema's defaults. */
export const OPTIONAL_STARTERS: Record<string, (holder: Fields) => unknown> = {
  'scenario.origin': () => ({ latitude: 0, longitude: 0 }),
  'environment.ground': (environment) => {
    if ((environment as Environment).clutter?.sea) return seaOf(environment as Environment)
    return environment.earth ? GROUNDS['Average ground'] : { relativePermittivity: 15, conductivity: 0.005 }
  },
  'environment.atmosphere': ({ earth }) => ({ profile: earth ? 'standard' : 'uniform' }),
  'sensor.scan': () => ({ rate: -72, axis: 'platform' }),
  'sensor.receiveAntenna': (sensor) => sensor.antenna,
}

function round(value: number): number {
  return Number(value.toPrecision(4))
}

/** Degrees: every 15° out to ±`reach`, finer across a beam `width` wide about each of `centres`, and `others`. */
function gridFor(reach: number, width = 360, centres = [0], others: number[] = []): number[] {
  const coarse = Array.from({ length: reach / 7.5 + 1 }, (_, step) => 15 * step - reach)
  const offsets = width < 60 ? Array.from({ length: 25 }, (_, step) => round(((step - 12) * width) / 4)) : []
  const fine = centres.flatMap((centre) => offsets.map((offset) => Number((centre + offset).toFixed(8))))
  return [...new Set([...coarse, ...fine, ...others])].filter((angle) => Math.abs(angle) <= reach).sort((a, b) => a - b)
}

/** Degrees: fine across the main beam and the top of the shaped sector, and every 2° between them. */
function cosecantGrid({
  beamwidth,
  peakElevation,
  maximumElevation,
}: Antenna & { type: 'cosecant-squared' }): number[] {
  const sector = Array.from({ length: Math.ceil(maximumElevation / 2) }, (_, step) => 2 * step)
  return gridFor(90, beamwidth[1], [peakElevation, maximumElevation], sector)
}

/** The antenna's own pattern as a table, with its nulls filled at 60 dB below the peak. */
function tabulated(antenna: Antenna): Fields {
  const widths = isShaped(antenna) ? beamwidthOf(antenna) : []
  const azimuth = gridFor(180, widths[0])
  const elevation = antenna.type === 'cosecant-squared' ? cosecantGrid(antenna) : gridFor(90, widths[1])
  const [gain, floor] = [elementPattern(antenna), peakFieldGain(antenna) / 1000]
  const level = (az: number, el: number): number =>
    amplitudeToDb(Math.max(Math.abs(gain(directionOf([az, el]))), floor))
  return {
    azimuth,
    elevation,
    gainDbi: elevation.map((el) => azimuth.map((az) => Number(level(az, el).toFixed(2)) + 0)),
  }
}

function antennaStarter(type: string, old: Antenna): Fields {
  if (type === 'table') return tabulated(old)
  if (type === 'cosecant-squared') return { beamwidth: [1.5, 5] }
  const widths = isShaped(old) ? beamwidthOf(old).map((width) => round(clamp(width, 0.01, 180))) : undefined
  if (type === 'omnidirectional') return { elevationBeamwidth: widths?.[1] }
  if (type !== 'gaussian' && type !== 'sinc') return {}
  return { beamwidth: old.type === 'cosine' ? widths : [10, 10] }
}

function signatureStarter(type: string, old: Signature): Fields {
  const level = old.type === 'constant' ? old.rcsDbsm : 10
  const [azimuth, elevation] =
    'azimuth' in old
      ? [old.azimuth, old.elevation]
      : [
          [-180, -90, 0, 90, 180],
          [-90, 0, 90],
        ]
  const filled = (rows: number[], value: number): number[][] => rows.map(() => azimuth.map(() => value))
  const term = (amplitude: number): Fields => ({ re: filled(elevation, amplitude), im: filled(elevation, 0) })
  const coPolar = term(round(dbToAmplitude(level)))
  const starters: Record<string, Fields> = {
    pattern: { azimuth, elevation, rcsDbsm: filled(elevation, level) },
    bistatic: {
      transmitAzimuth: azimuth,
      receiveAzimuth: azimuth,
      elevationPairs: [[0, 0]],
      rcsDbsm: [filled(azimuth, level)],
    },
    scattering: { azimuth, elevation, shh: coPolar, shv: term(0), svv: coPolar },
    sphere: { radius: 0.5 },
    plate: { width: 1, height: 1 },
    cylinder: { radius: 0.5, length: 2 },
    trihedral: { edge: 0.3 },
  }
  return starters[type] ?? {}
}

/** Keeps the pulse's length, and for a chirp or a mask its band. */
function waveformStarter(type: string, old: Waveform): Fields {
  const { sampleRate, prf } = old
  const fault = pulseErrors(old).at(0)
  if (type === 'samples') {
    if (fault) throw new InputError(`the pulse cannot be sampled as it stands: ${fault.message}`)
    const { re, im } = pulseOf(old)
    return { sampleRate, prf, re: [...re], im: [...im] }
  }
  const samples = pulseLength(old)
  const band = !fault && old.type !== 'rectangular' && occupiedBand(old)
  const bandwidth = round(Math.min(band ? band.highest - band.lowest : sampleRate, sampleRate * (band ? 0.8 : 0.5)))
  const point = (share: number, lowerDb: number, upperDb: number): Fields => ({
    frequency: round(share * bandwidth),
    lowerDb,
    upperDb,
  })
  const spectrum = [point(-0.6, -100, -20), point(-0.5, -1, 1), point(0.5, -1, 1), point(0.6, -100, -20)]
  const chipWidth = Math.max(1, Math.floor(samples / 13)) / sampleRate
  const starters: Record<string, Fields> = {
    lfm: { bandwidth },
    shaped: { spectrum },
    'phase-coded': { code: 'barker', chips: 13, chipWidth },
  }
  return {
    sampleRate,
    prf,
    ...(type !== 'phase-coded' && { pulseWidth: Math.max(samples, 1) / sampleRate }),
    ...starters[type],
  }
}

/** `waveform` is the id of one that a receiver can send on becoming a transmitter. */
function starterOf(kind: string, type: string, old: Fields, waveform: string): Fields {
  if (kind === 'antenna') return antennaStarter(type, old as Antenna)
  if (kind === 'signature') return signatureStarter(type, old as Signature)
  if (kind === 'waveform') return { id: old.id, ...waveformStarter(type, old as Waveform) }
  if (kind === 'sensor')
    return {
      id: old.id,
      ...(type === 'receiver' ? { transmitters: [] } : { frequency: 3e9, peakPower: 1000, waveform }),
    }
  if (type === 'seaState') return GROUNDS.Sea
  return type === 'reflectionCoefficient'
    ? { reflectionCoefficient: [-1, 0] }
    : { relativePermittivity: 15, conductivity: 0.005 }
}

/** The gain of an antenna that sees all round is not a beam's, nor the reverse; and a crossed dipole is circular. */
function carriesOver(key: string, from: unknown, to: string): boolean {
  if (key === 'gainDbi') return ![from, to].some((type) => type === 'isotropic' || type === 'omnidirectional')
  return key !== 'type' && !(key === 'polarization' && to === 'crossed-dipole')
}

/** `old` in the form `variant`, named `type`, keeping every value that the new form accepts. */
export function converted(kind: string, type: string, variant: z.ZodObject, old: Fields, waveform: string): Fields {
  let result = variant.parse({ ...(variant.shape.type && { type }), ...starterOf(kind, type, old, waveform) })
  for (const key of Object.keys(old)) {
    if (key in variant.shape && carriesOver(key, old.type, type))
      result = variant.safeParse({ ...result, [key]: old[key] }).data ?? result
  }
  return result
}
