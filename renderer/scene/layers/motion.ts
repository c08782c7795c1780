import type { Earth } from '../../../core/earth/earth'
import { copy, norm, normalize, type Vec3 } from '../../../core/math/vector'
import { frameStart } from '../../../core/scenario/links'
import type { Platform } from '../../../core/schema'
import { roleOf } from '../../document/items'
import { memoLast } from '../../document/memo'
import { cached } from '../cached'
import { beneath } from '../geometry/curves'
import { draped } from '../geometry/ground'
import { spread } from '../geometry/steps'
import { trajectoryFor } from '../world'
import type { Layer } from './layer'
import { GLYPH_SIZE } from './platforms'

type Sample = { time: number; position: Vec3 }

/** Points on a path, about. A long recorded track is thinned to this. */
const MOST_SAMPLES = 400

function sample(platform: Platform, earth: Earth, times: readonly number[]): Sample[] {
  return times.map((time) => ({ time, position: copy(trajectoryFor(platform, earth).at(time).position) }))
}

/** `first` and `last` (s) are the ends of a straight path. */
function timesOf({ waypoints, aboveGround, velocity }: Platform, earth: Earth, first: number, last: number): number[] {
  const followsHills = aboveGround && earth.terrain
  if (!waypoints) return spread(first, last, followsHills && velocity && last > first ? MOST_SAMPLES / 4 : 1)
  const times = waypoints.map(({ time }) => time)
  if (times.length > MOST_SAMPLES) return spread(times[0], times[times.length - 1], MOST_SAMPLES)
  const steps = Math.min(followsHills ? 64 : 16, Math.ceil(MOST_SAMPLES / times.length))
  return times.slice(1).flatMap((time, i) => spread(times[i], time, steps))
}

const routeOf = cached((platform: Platform) =>
  memoLast((earth: Earth, first: number, last: number) =>
    sample(platform, earth, timesOf(platform, earth, first, last)),
  ),
)

/** Solid where a platform has been, and dashed where it will go: along its waypoints, or through the run. */
export const TRAILS: Layer = {
  id: 'trails',
  label: 'Trails',
  draw(sketch, { world: { scenario, earth, time }, theme, detailed, selected }) {
    const { timing } = scenario
    for (const body of detailed) {
      const { platform, position, present } = body
      const route = routeOf(platform)(earth, timing.start, frameStart(timing, timing.frames - 1))
      const part = (keep: (at: Sample) => boolean): Vec3[] => route.filter(keep).map((at) => at.position)
      const now = present ? [position] : []
      const colour = theme[roleOf(platform)]
      const strong = selected.has(body)
      sketch.line([...part((at) => at.time < time), ...now], { colour, width: 1.5, opacity: strong ? 0.95 : 0.6 })
      // Dashes are laid from the far end, so that they stand still as the platform moves.
      sketch.line([...now, ...part((at) => at.time > time)].reverse(), {
        colour,
        width: 1.25,
        opacity: strong ? 0.9 : 0.5,
        dash: 7,
      })
      if (strong && platform.waypoints)
        sketch.line(draped(earth, part(() => true).map(beneath)), { colour, opacity: 0.25 })
    }
  },
}

/** Pixels that the fastest platform's arrow has over the slowest's. */
const ARROW_RANGE = 26

export const VELOCITIES: Layer = {
  id: 'velocities',
  label: 'Velocities',
  draw(sketch, { view, theme, detailed, viewpoint }) {
    const fastest = detailed.reduce((most, { velocity }) => Math.max(most, norm(velocity)), 0)
    for (const body of detailed) {
      const { platform, position, velocity } = body
      if (norm(velocity) === 0 || body === viewpoint?.body) continue
      const tip = view.offset(position, normalize(velocity), GLYPH_SIZE + 20 + (ARROW_RANGE * norm(velocity)) / fastest)
      const stroke = { colour: theme[roleOf(platform)], width: 1.25 }
      sketch.line([view.offset(position, normalize(velocity), 1.5 * GLYPH_SIZE), tip], stroke)
      sketch.arrowhead(position, tip, stroke, 6)
    }
  },
}
