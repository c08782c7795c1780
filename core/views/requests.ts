// What may be asked of a frame, of a run of frames and of a link's coverage. Every limit is checked here.
import * as z from 'zod'
import { decibels, elevation, positive, seconds, vector } from '../schema/fields'
import { fluctuationSchema } from '../schema/target'
import { ROUTES } from '../simulation/path-id'

const index = z.int().min(0)
/** The most points wanted along an axis. */
const points = z.int().min(2).max(4096)
/** The part of an axis to zoom to, in its unit. All of it if not given. */
const span = z.tuple([z.number(), z.number()]).readonly().optional()
const route = z.enum(ROUTES)

export const frameViewsSchema = z.strictObject({
  iq: z.strictObject({ pulse: index.default(0), width: points.default(1024), time: span }).optional(),
  /** Of one pulse's window, or the mean over all. */
  spectrum: z.strictObject({ pulse: index.optional(), width: points.default(1024), frequency: span }).optional(),
  profile: z.strictObject({ width: points.default(1024), range: span }).optional(),
  rangeDoppler: z
    .strictObject({ width: points.default(1024), height: points.default(256), range: span, doppler: span })
    .optional(),
  rangeAngle: z.strictObject({ width: points.default(512), range: span, elevation: elevation.default(0) }).optional(),
  /** The detections, and where the truth lands. */
  detections: z.boolean().optional(),
  /** A null target is the direct path. With no route, the one that was detected, or else the strongest. */
  budget: z.strictObject({ target: z.string().nullable(), route: route.optional() }).optional(),
})

export type FrameViews = z.output<typeof frameViewsSchema>
export type FrameViewsInput = z.input<typeof frameViewsSchema>

export const historyViewSchema = z.strictObject({
  /** `time` gives range against time; `azimuth` gives a PPI. */
  against: z.enum(['time', 'azimuth']),
  firstFrame: index.default(0),
  /** All that follow if not given. */
  frames: z.int().min(1).optional(),
  width: points.default(512),
  height: points.default(720),
  range: span,
})

export type HistoryView = z.output<typeof historyViewSchema>
export type HistoryViewInput = z.input<typeof historyViewSchema>

export const coverageViewSchema = z.strictObject({
  quantity: z.enum(['snr', 'probability']).default('snr'),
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
  slice: z.discriminatedUnion('type', [
    /** About `centre`, at its height. The grid's x and y are east and north. */
    z.strictObject({ type: z.literal('horizontal'), centre: vector, size: z.tuple([positive, positive]).readonly() }),
    /** From `start`, `size[0]` along `azimuth` and `size[1]` up. The grid's x is distance from `start`, and y is z. */
    z.strictObject({
      type: z.literal('vertical'),
      start: vector,
      azimuth: z.number(),
      size: z.tuple([positive, positive]).readonly(),
    }),
  ]),
  width: points.max(1024).default(192),
  height: points.max(1024).default(192),
})

export type CoverageView = z.output<typeof coverageViewSchema>
export type CoverageViewInput = z.input<typeof coverageViewSchema>
