import * as z from 'zod'
import type { Signal } from '../math/complex'
import { dbToAmplitude } from '../math/decibels'
import { count, nonNegative } from '../schema/fields'
import { DEFAULT_STOPPING_RULE } from '../schema/limits'
import { fitSpectrum, type SpectrumFit } from '../waveforms/spectrum-fit'
import { checked, isList, isRecord, orInfinite, refuse } from './arguments'
import { readSignal, type SignalInput } from './signals'

/** dB at each DFT bin, or one level for all of them. */
type Bound = number | ArrayLike<number>

/**
 * dB at each DFT bin: a shape to match, or bounds to keep within. −Infinity is a null, or no lower bound. An upper bound
 * of Infinity is none; such a bin is expected at 0 dB, or at its lower bound if that is higher.
 */
export type DesiredSpectrum = ArrayLike<number> | { lower: Bound; upper: Bound }

export type ShapeSpectrumOptions = {
  /** Of each sample of the result, or of all. That of the initial waveform if not given. */
  magnitude?: number | ArrayLike<number>
  /** Whether the bins run from 0 Hz up (the default), or have 0 Hz in the middle. */
  range?: 'twosided' | 'centered'
  /** 500 if not given. */
  maxIterations?: number
  /** Stop once the error is this or less; 0 if not given. */
  rmseThreshold?: number
}

export type ShapedSpectrum = SpectrumFit & { initialWaveform: Signal; rmseThreshold: number }

const FEWEST_BINS = 3

const HIGHEST_DB = 1000

const level = orInfinite(z.number().max(HIGHEST_DB))
const upperLevel = orInfinite(
  z.number().superRefine((value, context) => {
    if (value <= HIGHEST_DB || value === Number.MAX_VALUE) return
    context.addIssue(`found ${value}, wanted at most ${HIGHEST_DB}, or Infinity for no bound`)
  }),
)
const eachBin = (member: z.ZodType<number>): z.ZodType<number[]> => z.array(member).min(FEWEST_BINS)

const optionsSchema = z.strictObject({
  magnitude: z.union([nonNegative, z.array(nonNegative)]).optional(),
  range: z.enum(['twosided', 'centered']).default('twosided'),
  maxIterations: count.default(DEFAULT_STOPPING_RULE.maxIterations),
  rmseThreshold: nonNegative.default(DEFAULT_STOPPING_RULE.rmseThreshold),
})

function requireLength(name: string, length: number, wanted: number, source: string): void {
  if (length !== wanted) refuse(name, `a length of ${length}`, `${wanted}, the length of ${source}`)
}

const boundsSchema = z.strictObject({ lower: z.unknown(), upper: z.unknown() })

/** `bins` is the number that a single level fills. */
function readBounds(desiredDb: unknown, bins: number): { lower: number[]; upper: number[] } {
  if (!isRecord(desiredDb)) {
    const shape = checked('desiredDb', eachBin(level), desiredDb)
    return { lower: shape, upper: shape }
  }
  const given = checked('desiredDb', boundsSchema, desiredDb)
  const length = [given.lower, given.upper].find(isList)?.length ?? Math.max(bins, FEWEST_BINS)
  const read = (key: 'lower' | 'upper', member: z.ZodType<number>): number[] =>
    typeof given[key] === 'number'
      ? new Array(length).fill(checked(`desiredDb.${key}`, member, given[key]))
      : checked(`desiredDb.${key}`, eachBin(member), given[key])
  const [lower, upper] = [read('lower', level), read('upper', upperLevel)]
  requireLength('desiredDb.upper', upper.length, lower.length, 'desiredDb.lower')
  const crossed = lower.findIndex((level, bin) => level > upper[bin])
  if (crossed >= 0) refuse(`desiredDb.lower[${crossed}]`, lower[crossed], `at most the upper bound, ${upper[crossed]}`)
  return { lower, upper }
}

/** Changes the phases of `initial` until its spectrum has the desired shape, as nearly as it can. */
export function shapeSpectrum(
  desiredDb: DesiredSpectrum,
  initial: SignalInput,
  options: ShapeSpectrumOptions = {},
): ShapedSpectrum {
  const { re, im } = readSignal('initial', initial)
  const { lower, upper } = readBounds(desiredDb, re.length)
  const { length } = lower
  requireLength('initial', re.length, length, 'desiredDb')
  const settings = checked('options', optionsSchema, options)
  const wanted = settings.magnitude ?? re.map((real, n) => Math.hypot(real, im[n]))
  const magnitude = typeof wanted === 'number' ? new Float64Array(length).fill(wanted) : Float64Array.from(wanted)
  requireLength('options.magnitude', magnitude.length, length, 'initial')

  const shift = settings.range === 'centered' ? Math.floor(length / 2) : 0
  const inDftOrder = (decibels: number[]): Float64Array =>
    Float64Array.from(decibels, (_, bin) => dbToAmplitude(decibels[(bin + shift) % length]))
  const bounds = { lower: inDftOrder(lower), upper: inDftOrder(upper) }
  if (!bounds.upper.some((level) => level > 1e-100))
    refuse('desiredDb', 'no power in any bin', 'a level above −2000 dB')

  const initialWaveform = { re: re.slice(), im: im.slice() }
  const fit = fitSpectrum(bounds, initialWaveform, magnitude, settings)
  return { ...fit, initialWaveform, rmseThreshold: settings.rmseThreshold }
}
