// Every leg of every path, once each, however many paths share it.
import type { BeamPattern } from '../../../core/antennas/beam'
import { toLocal } from '../../../core/geometry/axes'
import { bouncePoint } from '../../../core/geometry/ray'
import { amplitudeToDb } from '../../../core/math/decibels'
import { clamp } from '../../../core/math/scalar'
import { normalize, subtract, type Vec3, vec3 } from '../../../core/math/vector'
import { isTargetOf, type Link } from '../../../core/scenario/links'
import { bouncesOf, routeWith } from '../../../core/simulation/path-id'
import type { PathId } from '../../document/selection'
import type { Sketch } from '../draw/sketch'
import { between } from '../geometry/curves'
import { bodyOf, type MountedSensor, sensorOf } from '../world'
import type { Layer, Situation } from './layer'

/** A ray is at its faintest this many decibels below its antenna's peak. */
const FADE_RANGE = 25
/** Past this many targets, rays grow fainter so that they do not fill the view. */
const FEW_TARGETS = 12
/** Rays in all. Past this, only the chosen link's are drawn. */
const MOST_RAYS = 12_000

/** An opacity too low to see, which would only cost time. */
const INVISIBLE = 0.012

const direction = vec3()

function legOf(from: Vec3, to: Vec3, bounces: boolean): Vec3[] {
  return bounces ? [from, bouncePoint(from, to), to] : [from, to]
}

/** `weight` multiplies the opacity. */
function drawLeg(
  sketch: Sketch,
  end: MountedSensor,
  pattern: BeamPattern,
  leg: Vec3[],
  colour: string,
  weight: number,
  path: PathId,
): void {
  toLocal(end.axes, normalize(subtract(leg[1], leg[0], direction), direction), direction)
  const share = clamp(1 + amplitudeToDb(pattern.gain(direction) / pattern.peak) / FADE_RANGE, 0, 1)
  const opacity = weight * (0.16 + 0.7 * share)
  if (opacity < INVISIBLE) return
  sketch.line(leg, { colour, opacity })
  for (let i = 1; i < leg.length; i++) sketch.rays.push({ from: leg[i - 1], to: leg[i], path })
  if (leg.length > 2 && weight > 0.5) sketch.ring(leg[1], 2.5, { colour, opacity: weight })
}

function drawLink(
  sketch: Sketch,
  { world, theme, link: chosen }: Situation,
  link: Link,
  drawn: Set<MountedSensor>,
): void {
  const sender = sensorOf(world, link.transmitter.sensor.id)
  const hearer = sensorOf(world, link.receiver.sensor.id)
  if (!sender || !hearer) return
  const routes = world.scenario.environment.ground ? [false, true] : [false]
  const weight = link === chosen ? 1 : 0.6
  if (link.hasDirectPath) {
    for (const bounces of routes) {
      const path: PathId = { link: link.id, target: null, route: routeWith(bounces) }
      const leg = legOf(sender.position, hearer.position, bounces)
      drawLeg(sketch, sender, sender.pattern, leg, theme[sender.sensor.type], weight, path)
    }
  }
  const targets = world.bodies.filter((body) => body.present && isTargetOf(link, body.platform))
  const thinned = weight * clamp((FEW_TARGETS / targets.length) ** 0.6, 0.03, 1)
  for (const end of [sender, hearer]) {
    if (drawn.has(end)) continue
    drawn.add(end)
    const pattern = end === sender ? end.pattern : end.heard
    for (const bounces of routes) {
      const route = routeWith(bounces && end === sender, bounces && end !== sender)
      for (const { position, platform } of targets) {
        const path = { link: link.id, target: platform.id, route }
        drawLeg(sketch, end, pattern, legOf(end.position, position, bounces), theme[end.sensor.type], thinned, path)
      }
    }
  }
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
  draw(sketch, { world, theme, link, path }) {
    const sender = sensorOf(world, link?.transmitter.sensor.id)
    const hearer = sensorOf(world, link?.receiver.sensor.id)
    if (!path || !sender || !hearer) return
    const target = path.target === null ? undefined : bodyOf(world, { kind: 'platform', id: path.target })
    const stops = [sender, ...(target ? [target] : []), hearer]
    const bounces = bouncesOf(path.route)
    const legs = stops.slice(1).map((stop, i) => legOf(stops[i].position, stop.position, bounces[i]))
    const colour = theme.accentText
    for (const leg of legs) {
      sketch.line(leg, { colour, width: 6, opacity: 0.12 })
      sketch.line(leg, { colour, width: 1.75 })
      for (let i = 1; i < leg.length; i++)
        sketch.arrowhead(leg[i - 1], between(leg[i - 1], leg[i], 0.58), { colour, width: 1.75 })
      if (leg.length > 2) sketch.ring(leg[1], 3.5, { colour, width: 1.75 })
    }
  },
}
