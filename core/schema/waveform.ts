import * as z from 'zod'
import { BARKER_LENGTHS } from '../math/barker'
import { roundSamples } from '../math/scalar'
import {
  checkRising,
  checkShape,
  count,
  decibels,
  field,
  frequency,
  identity,
  nonNegative,
  number,
  positive,
} from './fields'
import { DEFAULT_STOPPING_RULE, LIMITS } from './limits'

const common = {
  ...identity,
  sampleRate: field(frequency, 'Sample rate', 'Complex samples a second, of the pulse and of the I/Q.', 'Hz'),
  prf: field(frequency, 'PRF', 'Pulses a second. Sets the unambiguous range and speed.', 'Hz'),
  stagger: field(
    z.array(positive.min(1e-6).max(1e9)).min(1).max(LIMITS.staggerRatios).optional(),
    'Stagger',
    'The ratios of the pulse intervals, used in turn. Their mean stays 1/PRF. It moves the blind speeds.',
  ),
}

const pulseWidth = field(positive, 'Pulse width', 'Rounded to whole samples.', 's')

const phaseCoded = z
  .strictObject({
    type: z.literal('phase-coded'),
    ...common,
    chipWidth: field(positive, 'Chip width', 'How long each phase is held.', 's'),
    code: field(z.enum(['barker', 'frank', 'p4']), 'Code', 'The sequence of phases.'),
    chips: field(
      count.max(LIMITS.pulseSamples),
      'Chips',
      `In all. Barker codes have ${BARKER_LENGTHS.join(', ')}; Frank codes a square.`,
    ),
  })
  .superRefine(({ code, chips }, context) => {
    const refuse = (wanted: string): void =>
      context.addIssue({ code: 'custom', path: ['chips'], message: `found ${chips}, wanted ${wanted}` })
    if (code === 'barker' && !BARKER_LENGTHS.includes(chips)) refuse(`a Barker length: ${BARKER_LENGTHS.join(', ')}`)
    if (code === 'frank' && !Number.isInteger(Math.sqrt(chips))) refuse('a square, such as 16 or 25, for a Frank code')
  })

const maskPoint = z
  .strictObject({
    frequency: field(number, 'Frequency', 'From the carrier.', 'Hz'),
    lowerDb: field(decibels, 'Lower bound', 'The least level wanted here.', 'dB'),
    upperDb: field(decibels, 'Upper bound', 'The greatest level wanted here.', 'dB'),
  })
  .superRefine(({ lowerDb, upperDb }, context) => {
    if (lowerDb <= upperDb) return
    const message = `found ${lowerDb}, wanted at most upperDb, which is ${upperDb}`
    context.addIssue({ code: 'custom', path: ['lowerDb'], message })
  })

export const maskSchema = z
  .array(maskPoint)
  .min(1)
  .superRefine((points, context) => {
    const frequencies = points.map((point) => point.frequency)
    checkRising(context, frequencies, (index) => [index, 'frequency'], true)
  })

const samples = z.array(z.number().min(-1e10).max(1e10)).min(1).max(LIMITS.pulseSamples)

const complexSamples = {
  re: field(samples, 'I', 'The real part of each sample. A magnitude of 1 is the peak power.'),
  im: field(samples.default([]), 'Q', 'The imaginary part of each sample. Zeros if not given.'),
}

type Samples = { re: number[]; im: number[] }

function withImaginaryPart<T extends Samples>(signal: T): T {
  return signal.im.length > 0 ? signal : { ...signal, im: signal.re.map(() => 0) }
}

function checkParts({ re, im }: Samples, context: z.RefinementCtx): void {
  checkShape(context, ['im'], im, [['entry of re', re.length]])
}

export const MAGNITUDE_HELP =
  'The envelope: magnitudes at even steps from the first sample to the last, joined by straight lines. 1 is the peak power.'

const initial = z.union([
  z.enum(['chirp', 'random']),
  z.strictObject(complexSamples).overwrite(withImaginaryPart).superRefine(checkParts),
  samples.transform((re): Samples => withImaginaryPart({ re, im: [] })),
])

const magnitude = nonNegative.max(1e10)
const envelope = z.union([z.array(magnitude).min(1), magnitude.transform((size) => [size])])

const shaped = z
  .strictObject({
    type: z.literal('shaped'),
    ...common,
    pulseWidth,
    spectrum: field(
      maskSchema,
      'Spectrum',
      "Bounds on the pulse's spectrum, joined by straight lines and level past the ends.",
    ),
    marginDb: field(
      nonNegative.max(20).default(0),
      'Margin',
      'The fit aims this far inside the mask. About 1 dB keeps the spectrum inside between the frequencies that it checks.',
      'dB',
    ),
    maxIterations: field(
      count.max(10_000).default(DEFAULT_STOPPING_RULE.maxIterations),
      'Iteration limit',
      'The fit stops after this many passes, and keeps the best.',
    ),
    rmseThreshold: field(
      nonNegative.default(DEFAULT_STOPPING_RULE.rmseThreshold),
      'Error threshold',
      'The fit stops sooner if its root-mean-square error (RMSE) falls to this. The Waveform page shows that error.',
    ),
    initial: field(
      initial.optional(),
      'Initial waveform',
      'What the fit starts from. A chirp, the default, tolerates Doppler shifts; random phases do not tie delay to Doppler.',
    ),
    magnitude: field(envelope.optional(), 'Magnitude', MAGNITUDE_HELP),
  })
  .superRefine(({ pulseWidth, sampleRate, initial, magnitude }, context) => {
    const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message })
    const length = roundSamples(pulseWidth * sampleRate)
    const wanted = `${length}, the samples in the pulse at this pulseWidth and sampleRate`
    if (magnitude && magnitude.length > Math.max(length, 1))
      refuse('magnitude', `found ${magnitude.length} magnitudes, wanted at most ${wanted}`)
    if (magnitude?.length && magnitude.every((size) => size === 0))
      refuse('magnitude', 'found no magnitude but 0, wanted a pulse')
    if (typeof initial !== 'object' || Array.isArray(initial)) return
    const { re, im } = initial
    if (re.length !== length) refuse('initial', `found ${re.length} samples, wanted ${wanted}`)
    else if (re.every((real, n) => real === 0 && im[n] === 0))
      refuse('initial', 'found no sample but 0, wanted a pulse')
  })

export const waveformSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('rectangular'), ...common, pulseWidth }),
  z.strictObject({
    type: z.literal('lfm'),
    ...common,
    pulseWidth,
    bandwidth: field(frequency, 'Bandwidth', 'The width of the sweep. Sets the range resolution.', 'Hz'),
    direction: field(z.enum(['up', 'down']).default('up'), 'Direction', 'Whether the frequency rises or falls.'),
    interval: field(
      z.enum(['symmetric', 'positive']).default('symmetric'),
      'Interval',
      'Sweep −B/2 to B/2 about the carrier, or 0 to B above it.',
    ),
  }),
  phaseCoded,
  shaped,
  z
    .strictObject({ type: z.literal('samples'), ...common, ...complexSamples })
    .overwrite(withImaginaryPart)
    .superRefine(checkParts),
])

export type Waveform = z.output<typeof waveformSchema>
/** In any form that a file allows. */
export type WrittenWaveform = z.input<typeof waveformSchema>
/** With both parts of its samples, as an import gives it. */
export type WaveformInput = WrittenWaveform &
  ({ type: Exclude<Waveform['type'], 'samples'> } | { type: 'samples'; im: number[] })
export type MaskPoint = z.output<typeof maskPoint>
