// What may be asked of coverage. Every limit is checked here.
import * as z from 'zod'
import { decibels, positive, seconds, vector } from '../schema/fields'
import { fluctuationSchema } from '../schema/target'

/** That may be shown together. */
export const MOST_LINKS = 64

/** m/s, of a target in clutter. */
export const FASTEST = 1e4

const points = z.int().min(2).max(1024).default(192)
const size = z.tuple([positive, positive]).readonly()

export const coverageViewSchema = z.strictObject({
  /** `lowest` is the least height (m) in line of sight. `count` is of the links that detect half of the time or more. */
  quantity: z.enum(['snr', 'probability', 'lowest', 'count']).default('snr'),
  rcsDbsm: decibels.default(0),
  fluctuation: fluctuationSchema.default('none'),
  /** s: where the platforms are, and where a scan points. */
  time: seconds.default(0),
  /** Turn each scanning antenna as near to each point as its scan allows. */
  overScan: z.boolean().default(true),
  /** Turn both beams to each point, whatever their mounts and scans allow. */
  aimed: z.boolean().default(false),
  /** Average ground lobes that are finer than a cell, in place of sampling them at its middle. */
  averaged: z.boolean().default(false),
  /** Count what the receive window, blanking and folding lose. */
  gated: z.boolean().default(false),
  /** Count the scenario's clutter and the canceller, for a target that comes straight on at this speed (m/s). It is then gated. */
  clutter: z.strictObject({ speed: z.number().min(-FASTEST).max(FASTEST) }).optional(),
  slice: z.discriminatedUnion('type', [
    /** About `centre`, at its height. The grid's x and y are east and north. */
    z.strictObject({
      type: z.literal('horizontal'),
      centre: vector,
      size,
      /** Whether that height, or the lowest in sight, is from the ground and not from the sea. */
      aboveGround: z.boolean().default(false),
    }),
    /** From `start`, `size[0]` along `azimuth` and `size[1]` up. The grid's x is distance from `start`, and y is z. */
    z.strictObject({
      type: z.literal('vertical'),
      start: vector,
      azimuth: z.number(),
      size,
    }),
  ]),
  width: points,
  height: points,
})

export type CoverageView = z.output<typeof coverageViewSchema>
export type CoverageViewInput = z.input<typeof coverageViewSchema>
