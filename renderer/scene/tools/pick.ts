import { clamp } from '../../../core/math/scalar'
import { vec3 } from '../../../core/math/vector'
import type { Pixel } from '../camera/projection'
import { overlaps, type PlacedLabel } from '../draw/label-layout'
import type { Hit, Sketch } from '../draw/sketch'

/** Pixels by which a click may miss. */
const SPOT_REACH = 15
const RAY_REACH = 5

function nearest<T>(things: readonly T[], reach: number, missOf: (thing: T) => number): T | undefined {
  let best: T | undefined
  let least = reach
  for (const thing of things) {
    const miss = missOf(thing)
    // Of things that coincide, the first stays.
    if (miss < least - 0.01) [best, least] = [thing, miss]
  }
  return best
}

/** What is under a pixel: a platform or a sensor, else a name, else a ray. */
export function pick({ view, spots, rays }: Sketch, labels: readonly PlacedLabel[], [x, y]: Pixel): Hit | undefined {
  const [a, b] = [vec3(), vec3()]
  const spot = nearest(spots, SPOT_REACH, ({ at }) => Math.hypot(view.project(at, a)[0] - x, a[1] - y))
  const label = labels.find((box) => box.item && overlaps(box, { x, y, width: 0, height: 0 }))
  if (spot) return spot
  if (label?.item) return { item: label.item, at: label.at }
  const ray = nearest(rays, RAY_REACH, ({ from, to }) => {
    if (view.project(from, a)[2] < view.near || view.project(to, b)[2] < view.near) return Number.POSITIVE_INFINITY
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]]
    const share = clamp(((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy), 0, 1)
    return Math.hypot(a[0] + share * dx - x, a[1] + share * dy - y)
  })
  return ray && { path: ray.path }
}
