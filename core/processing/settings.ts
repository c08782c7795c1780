import * as z from 'zod'
import { AZ_EL, azimuth, elevation, field } from '../schema/fields'
import { WINDOWS } from './windows'

export const CFAR_METHODS = ['os', 'ca', 'go'] as const
export type CfarMethod = (typeof CFAR_METHODS)[number]

export const TRAININGS = ['auto', 'range', 'range-doppler'] as const
export type Training = (typeof TRAININGS)[number]

export const CANCELLERS = ['none', 'two-pulse', 'three-pulse'] as const
export type Canceller = (typeof CANCELLERS)[number]

export const MOST_MAP_TURNS = 8

/** Hz */
export const FARTHEST_NOTCH = 1e9

export const falseAlarmRate = z.number().min(1e-30).lt(1)

export const NOTCH_NEEDS_CANCELLER = [
  ({ notch, canceller }: { notch?: unknown; canceller: Canceller }) => notch === undefined || canceller !== 'none',
  'found a notch and no canceller, wanted a two-pulse or three-pulse canceller to make it',
] as const

export const processingSchema = z
  .strictObject({
    rangeWindow: field(
      z.enum(WINDOWS).optional(),
      'Range window',
      'Tapers the compression filter. If not given, Taylor for an LFM and none for other pulses.',
    ),
    dopplerWindow: field(z.enum(WINDOWS).default('hann'), 'Doppler window', 'Tapers the pulses of a frame.'),
    canceller: field(
      z.enum(CANCELLERS).default('none'),
      'Pulse canceller',
      'Removes echoes at its notch, which is at 0 Hz unless moved.',
    ),
    notch: field(
      z
        .union(
          [z.literal('clutter'), z.number().min(-FARTHEST_NOTCH).max(FARTHEST_NOTCH)],
          'wanted "clutter", or a Doppler shift in Hz',
        )
        .optional(),
      'Notch',
      "The Doppler shift that the canceller removes: one that you give, or the main clutter's, measured in each frame.",
      'Hz',
    ),
    skipPulses: field(
      z.int().min(0).optional(),
      'Pulses to skip',
      "At a frame's start, where far echoes have not yet arrived. If not given, 1 behind a canceller that has 5 outputs or more and no fill pulses, and otherwise 0.",
    ),
    cancelDirectPath: field(
      z.boolean().default(true),
      'Ideal direct-path canceller',
      'On a bistatic link, subtracts exactly what comes straight from the transmitter. A real canceller leaves more.',
    ),
    cfar: field(
      z.enum(CFAR_METHODS).default('os'),
      'CFAR',
      'Ordered statistic, cell averaging, or the greater of the means nearer and farther.',
    ),
    training: field(
      z.enum(TRAININGS).default('auto'),
      'Train along',
      "Where the CFAR's training cells lie. Automatic: along range in clutter, and along range and Doppler elsewhere.",
    ),
    trainingCells: field(
      z
        .int()
        .min(4)
        .max(1024)
        .refine((count) => count % 2 === 0, 'found an odd number, wanted an even one: half lie on each side')
        .optional(),
      'Training cells',
      'Independent cells, half on each side. If not given, about 128, or 48 along range.',
    ),
    guardCells: field(
      z.int().min(0).max(1024).optional(),
      'Guard cells',
      'Independent cells left out on each side in range. If not given, 1, and more about a smeared echo.',
    ),
    clutterMap: field(
      z.int().min(1).max(MOST_MAP_TURNS).optional(),
      'Clutter map',
      "Sets each cell's threshold from the same place in so many earlier turns, so that steady land gives no plots.",
    ),
    pfa: field(falseAlarmRate.default(1e-6), 'False-alarm rate', 'For each range-Doppler cell.'),
    rejectSidelobes: field(
      z.boolean().default(true),
      'Reject sidelobes',
      'Drops the peaks that a stronger echo could have made. Without it, every peak over the CFAR threshold is a detection.',
    ),
    channel: field(z.int().min(0).optional(), 'Channel', 'One element of an array alone, counted from 0.'),
    beam: field(
      z.tuple([azimuth, elevation]).readonly().optional(),
      'Beam',
      'One beam of an array, in the mounting frame. With neither this nor a channel, every direction is searched.',
      '°',
      AZ_EL,
    ),
  })
  .refine(({ channel, beam }) => channel === undefined || !beam, 'found a channel and a beam, wanted one or the other')
  .refine(...NOTCH_NEEDS_CANCELLER)

/** How a frame is processed, with defaults filled in. */
export type Processing = z.output<typeof processingSchema>
export type ProcessingInput = z.input<typeof processingSchema>
