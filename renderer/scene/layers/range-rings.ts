import { horizonArc } from '../../../core/earth/sphere'
import { azimuthOf, directionOf } from '../../../core/geometry/angles'
import { addScaled } from '../../../core/math/vector'
import { linkFigures } from '../../../core/scenario/figures'
import { formatRange } from '../../ui/units'
import { beneath, ellipse } from '../geometry/curves'
import { draped, onGround } from '../geometry/ground'
import { multiples, roundLength } from '../geometry/steps'
import { reachOf } from '../reach'
import { sensorAt, sensorOf } from '../world'
import type { Layer } from './layer'
import { hasSea } from './terrain'

const MOST_RINGS = 6
/** Pixels between rings, at the least. */
const LEAST_SPACING = 24

function middleOf<T>(list: readonly T[]): T | undefined {
  return list[list.length >> 1]
}

/** Ground range from the selected sensor, or else from the chosen link's transmitter. */
export const RANGE_RINGS: Layer = {
  id: 'range-rings',
  label: 'Range rings',
  draw(sketch, { world, view, theme, selection, links, link, viewpoint }) {
    const mounted = sensorAt(world, selection.at(-1)) ?? sensorOf(world, link?.transmitter.sensor.id)
    const [forward, left] = view.lens.axes
    if (!mounted || viewpoint || Math.abs(forward[2]) < 0.05) return
    const { earth } = world
    const centre = beneath(mounted.position)
    const colour = theme[mounted.sensor.type]
    const reach = reachOf(world.scenario, links, mounted)
    // Figures run towards the lower right, clear of the beams that the opening view sends to the upper right.
    const spoke = directionOf([azimuthOf(left) + 158, 0])
    const ring = (range: number, text: string, dash?: number): void => {
      const points = draped(earth, ellipse(centre, [range, 0, 0], [0, range, 0], earth.terrain ? 540 : 180))
      sketch.line(points, { colour, opacity: dash ? 0.6 : earth.terrain ? 0.42 : 0.24, dash })
      const onSpoke = onGround(earth, addScaled(centre, spoke, range))
      // The limit is named wherever it shows; the other rings are known by those that are named.
      const at =
        dash && !view.pixelOf(onSpoke, -60) ? middleOf(points.filter((point) => view.pixelOf(point, -10))) : onSpoke
      if (at) sketch.labels.push({ kind: dash ? 'note' : 'tick', at, text, rank: 1 })
    }
    const step = roundLength(Math.max(reach / MOST_RINGS, LEAST_SPACING * view.scaleAt(onGround(earth, centre))))
    for (const range of multiples(step, step, reach)) ring(range, formatRange(range))

    const own = links.find(({ id }) => id === mounted.sensor.id)
    const limit = own ? linkFigures(own).unambiguousRange : 0
    const height = Math.abs(mounted.position[2])
    // From a chord of the sphere (earth.md); on a flat Earth this is Pythagoras.
    const level = Math.sqrt((limit ** 2 - height ** 2) / (1 + height / earth.radius))
    const ground = earth.isRound ? 2 * earth.radius * Math.asin(level / (2 * earth.radius)) : level
    if (ground > 0) ring(ground, `Unambiguous to ${formatRange(limit, 3)}`, 8)
    // Over terrain the hills set the horizon, unless there is open water.
    const horizon = earth.isRound && (!earth.terrain || hasSea(world)) ? horizonArc(height, earth.radius) : 0
    if (horizon > LEAST_SPACING * view.scaleAt(centre) && horizon < reach)
      ring(horizon, `${earth.terrain ? 'Sea horizon' : 'Horizon'} ${formatRange(horizon, 3)}`, 3)
  },
}
