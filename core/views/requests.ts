// What may be asked of a frame and of a run of frames. Every limit is checked here.
import * as z from 'zod'
import { elevation } from '../schema/fields'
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
    .strictObject({
      width: points.default(1024),
      height: points.default(256),
      range: span,
      doppler: span,
      /** Shows a canceller's notch, by leaving the noise in it as low as the canceller made it. */
      notched: z.boolean().optional(),
    })
    .optional(),
  rangeAngle: z.strictObject({ width: points.default(512), range: span, elevation: elevation.default(0) }).optional(),
  /** The mean over the cells in `range`. */
  angleDoppler: z
    .strictObject({
      height: points.default(256),
      range: span,
      doppler: span,
      elevation: elevation.default(0),
      notched: z.boolean().optional(),
    })
    .optional(),
  /** The detections, and where the truth lands. */
  detections: z.boolean().optional(),
  /** A null target is the direct path. With no route, the one that was detected, or else the strongest. */
  budget: z.strictObject({ target: z.string().nullable(), route: route.optional() }).optional(),
  /** Where the clutter comes from, for the strongest cell in a span of ranges (m): at a Doppler shift (Hz), or at any. */
  clutter: z.strictObject({ range: span.unwrap(), dopplerShift: z.number().optional() }).optional(),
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
