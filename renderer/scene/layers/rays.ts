// Every leg of every path, once each. The corners and the gains are the tracer's: nothing here knows how a ray goes.

import { amplitudeToDb } from '../../../core/math/decibels'
import { clamp, lerp } from '../../../core/math/scalar'
import { distance, type Vec3 } from '../../../core/math/vector'
import type { Link } from '../../../core/scenario/links'
import type { PathLeg, Way } from '../../../core/simulation/path-legs'
import type { Theme } from '../../ui/theme'
import type { Sketch } from '../draw/sketch'
import { between } from '../geometry/curves'
import { type MountedSensor, sensorOf } from '../world'
import type { Layer, Situation } from './layer'

/** A ray is at its faintest this many decibels below its antenna's peak. */
const FADE_RANGE = 25
/** Its opacity then. Shaded hills would swallow a fainter line. */
const FAINTEST = { plain: 0.16, overLand: 0.4 }
/** Past this many platforms, rays grow fainter so that they do not fill the view. */
const FEW_PLATFORMS = 12
/** Rays in all. Past this, only the chosen link's are drawn. */
const MOST_RAYS = 12_000

/** An opacity too low to see, which would only cost time. */
const INVISIBLE = 0.012

/** A cross where a ray goes into the ground. */
export function markBlockage(sketch: Sketch, at: Vec3, theme: Theme, opacity = 1): void {
  const [x, y] = sketch.view.pixelOf(at) ?? []
  if (x === undefined || y === undefined) return
  for (const [colour, width, reach] of [
    [theme.scene, 4.5, 5],
    [theme.danger, 2, 4],
  ] as const) {
    for (const side of [-reach, reach])
      sketch.strokes.onScreen([x - reach, y - side], [x + reach, y + side], { colour, width, opacity })
  }
}

/** A leg's corners up to where it is blocked, and from there on. */
function partsOf({ corners, blocked }: Way): [open: Vec3[], hidden: Vec3[]] {
  if (!blocked) return [corners, []]
  // A straight ray's corners are evenly spaced.
  const passed = Math.min(Math.floor(blocked.share * (corners.length - 1)) + 1, corners.length - 1)
  return [
    [...corners.slice(0, passed), blocked.entry],
    [blocked.entry, ...corners.slice(passed)],
  ]
}

/** Pixels from one dot to the next, past a blockage. */
const DOTTED = 4

/** `peak` is the antenna's greatest field gain, and `weight` multiplies the opacity. */
function drawLeg(sketch: Sketch, theme: Theme, leg: PathLeg, peak: number, colour: string, weight: number): void {
  const { corners, bounce, blocked, gain, path } = leg
  const share = clamp(1 + amplitudeToDb(gain / peak) / FADE_RANGE, 0, 1)
  const opacity = weight * lerp(sketch.land ? FAINTEST.overLand : FAINTEST.plain, 0.86, share)
  if (opacity < INVISIBLE) return
  const [open, hidden] = partsOf(leg)
  // That it is blocked matters wherever the beam now points.
  const plain = blocked ? Math.max(opacity, 0.5 * weight) : opacity
  sketch.line(open, { colour, opacity: plain })
  if (blocked) sketch.line(hidden, { colour: theme.danger, opacity: plain, dash: DOTTED })
  for (let i = 1; i < corners.length; i++) sketch.rays.push({ from: corners[i - 1], to: corners[i], path })
  if (bounce && weight > 0.5) sketch.ring(corners[bounce], 2.5, { colour, opacity: weight })
  if (blocked && weight > 0.25) markBlockage(sketch, blocked.entry, theme, weight)
}

/** `drawn` holds the sensors whose legs to the targets another link has drawn. */
function drawLink(sketch: Sketch, situation: Situation, link: Link, drawn: Set<MountedSensor>): void {
  const { world, theme, rays } = situation
  const transmitter = sensorOf(world, link.transmitter.sensor.id)
  const receiver = sensorOf(world, link.receiver.sensor.id)
  if (!transmitter || !receiver || !rays) return
  const weight = link === situation.link ? 1 : 0.6
  const thinned = weight * clamp((FEW_PLATFORMS / world.bodies.length) ** 0.6, 0.03, 1)
  for (const leg of rays.legsOf(link.id)) {
    const end = leg.from === 'transmitter' ? transmitter : receiver
    const { peak } = leg.from === 'transmitter' ? end.pattern : end.heard
    const isDirectPath = leg.path.target === null
    if (isDirectPath || !drawn.has(end))
      drawLeg(sketch, theme, leg, peak, theme[end.sensor.type], isDirectPath ? weight : thinned)
  }
  drawn.add(transmitter).add(receiver)
}

export const RAYS: Layer = {
  id: 'rays',
  label: 'Rays',
  draw(sketch, situation) {
    const { world, links, link } = situation
    const drawn = new Set<MountedSensor>()
    const others = world.bodies.length * world.sensors.length > MOST_RAYS ? [] : links.filter((other) => other !== link)
    for (const each of link ? [link, ...others] : []) drawLink(sketch, situation, each, drawn)
  },
}

/** The point at a `share` of the way along a line whose corners are about evenly spaced. */
function partWay(points: readonly Vec3[], share: number): Vec3 {
  const along = share * (points.length - 1)
  const at = Math.floor(along)
  return between(points[at], points[at + 1], along - at)
}

/** The chosen path, lit from end to end, with arrows the way the wave goes. */
export const CHOSEN_PATH: Layer = {
  id: 'chosen-path',
  draw(sketch, { theme, path, rays }) {
    if (!path || !rays) return
    const stroke = { colour: theme.accentText, width: 1.75 }
    const ways = rays.waysOf(path)
    for (const [index, way] of ways.entries()) {
      const { corners, bounce, blocked } = way
      const [open, hidden] = partsOf(way)
      sketch.line(corners, { ...stroke, width: 6, opacity: 0.12 })
      sketch.line(open, stroke)
      for (const run of bounce ? [corners.slice(0, bounce + 1), corners.slice(bounce)] : [open]) {
        const travelled = index === 0 ? run : run.toReversed()
        sketch.arrowhead(travelled[0], partWay(travelled, 0.58), stroke)
      }
      if (bounce) sketch.ring(corners[bounce], 3.5, stroke)
      if (!blocked) continue
      sketch.line(hidden, { ...stroke, colour: theme.danger, dash: DOTTED })
      markBlockage(sketch, blocked.entry, theme)
      // A radar hears along the leg that it sends by.
      if (index === 0 || distance(corners[0], ways[0].corners[0]) > 0)
        sketch.labels.push({ kind: 'name', at: partWay(hidden, 0.4), text: 'Blocked', colour: theme.danger, rank: 5 })
    }
  },
}
