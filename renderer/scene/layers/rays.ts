// Every leg of every path, once each. The corners and the gains are the tracer's: nothing here knows how a ray goes.
import { amplitudeToDb } from '../../../core/math/decibels'
import { clamp } from '../../../core/math/scalar'
import type { Link } from '../../../core/scenario/links'
import type { PathLeg } from '../../../core/simulation/path-legs'
import type { Sketch } from '../draw/sketch'
import { between } from '../geometry/curves'
import { type MountedSensor, sensorOf } from '../world'
import type { Layer, Situation } from './layer'

/** A ray is at its faintest this many decibels below its antenna's peak. */
const FADE_RANGE = 25
/** Past this many platforms, rays grow fainter so that they do not fill the view. */
const FEW_PLATFORMS = 12
/** Rays in all. Past this, only the chosen link's are drawn. */
const MOST_RAYS = 12_000

/** An opacity too low to see, which would only cost time. */
const INVISIBLE = 0.012

/** `peak` is the antenna's greatest field gain, and `weight` multiplies the opacity. */
function drawLeg(sketch: Sketch, { corners, gain, path }: PathLeg, peak: number, colour: string, weight: number): void {
  const share = clamp(1 + amplitudeToDb(gain / peak) / FADE_RANGE, 0, 1)
  const opacity = weight * (0.16 + 0.7 * share)
  if (opacity < INVISIBLE) return
  sketch.line(corners, { colour, opacity })
  for (let i = 1; i < corners.length; i++) {
    sketch.rays.push({ from: corners[i - 1], to: corners[i], path })
    if (i > 1 && weight > 0.5) sketch.ring(corners[i - 1], 2.5, { colour, opacity: weight })
  }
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
      drawLeg(sketch, leg, peak, theme[end.sensor.type], isDirectPath ? weight : thinned)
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

/** The chosen path, lit from end to end, with arrows the way the wave goes. */
export const CHOSEN_PATH: Layer = {
  id: 'chosen-path',
  draw(sketch, { theme, path, rays }) {
    if (!path || !rays) return
    const colour = theme.accentText
    for (const leg of rays.cornersOf(path)) {
      sketch.line(leg, { colour, width: 6, opacity: 0.12 })
      sketch.line(leg, { colour, width: 1.75 })
      for (let i = 1; i < leg.length; i++)
        sketch.arrowhead(leg[i - 1], between(leg[i - 1], leg[i], 0.58), { colour, width: 1.75 })
      for (const corner of leg.slice(1, -1)) sketch.ring(corner, 3.5, { colour, width: 1.75 })
    }
  },
}
