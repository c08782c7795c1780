import * as z from 'zod'
import { BARKER_LENGTHS } from '../math/barker'
import { checkRising, checkShape, count, decibels, field, frequency, identity, number, positive } from './fields'
import { LIMITS } from './limits'

const common = {
  ...identity,
  sampleRate: field(frequency, 'Sample rate', 'Complex samples a second, of the pulse and of the I/Q.', 'Hz'),
  prf: field(frequency, 'PRF', 'Pulses a second. Sets the unambiguous range and speed.', 'Hz'),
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
  z.strictObject({
    type: z.literal('shaped'),
    ...common,
    pulseWidth,
    spectrum: field(
      maskSchema,
      'Spectrum',
      'Bounds on the spectrum of a constant-modulus pulse, joined by straight lines and level past the ends.',
    ),
  }),
  z
    .strictObject({
      type: z.literal('samples'),
      ...common,
      re: field(samples, 'I', 'The real part of each sample. A magnitude of 1 is the peak power.'),
      im: field(samples, 'Q', 'The imaginary part of each sample.'),
    })
    .superRefine(({ re, im }, context) => {
      checkShape(context, ['im'], im, [['entry of re', re.length]])
    }),
])

export type Waveform = z.output<typeof waveformSchema>
export type WaveformInput = z.input<typeof waveformSchema>
export type MaskPoint = z.output<typeof maskPoint>
