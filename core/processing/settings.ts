import * as z from 'zod'
import { AZ_EL, azimuth, elevation, field } from '../schema/fields'
import { WINDOWS } from './windows'

export const CFAR_METHODS = ['os', 'ca'] as const
export type CfarMethod = (typeof CFAR_METHODS)[number]

export const CANCELLERS = ['none', 'two-pulse', 'three-pulse'] as const
export type Canceller = (typeof CANCELLERS)[number]

export const falseAlarmRate = z.number().min(1e-30).lt(1)

export const processingSchema = z
  .strictObject({
    rangeWindow: field(
      z.enum(WINDOWS).optional(),
      'Range window',
      'Tapers the compression filter. If not given, Taylor for an LFM and none for other pulses.',
    ),
    dopplerWindow: field(z.enum(WINDOWS).default('hann'), 'Doppler window', 'Tapers the pulses of a frame.'),
    canceller: field(z.enum(CANCELLERS).default('none'), 'Pulse canceller', 'Removes echoes with no Doppler shift.'),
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
    cfar: field(z.enum(CFAR_METHODS).default('os'), 'CFAR', 'Ordered statistic or cell averaging.'),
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

/** How a frame is processed, with defaults filled in. */
export type Processing = z.output<typeof processingSchema>
export type ProcessingInput = z.input<typeof processingSchema>
