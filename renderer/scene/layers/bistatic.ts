import { angleBetween } from '../../../core/geometry/angles'
import { norm, scale } from '../../../core/math/vector'
import { Sight } from '../../document/sight'
import { formatRange } from '../../ui/units'
import { aboveGround, arcBetween, ellipse } from '../geometry/curves'
import { ellipsoidThrough, groundCut, UNIT_SPHERE } from '../geometry/ellipsoid'
import { draped, sightLine } from '../geometry/ground'
import { bodyOf, sensorOf } from '../world'
import { formatAngle, type Layer, undergroundShare } from './layer'

/** Pixels from the target to the arc of the bistatic angle. */
const ARC_RADIUS = 44

/** For the chosen link, if it is bistatic: the baseline; and through the chosen target, the angle and the ellipsoid. */
export const BISTATIC: Layer = {
  id: 'bistatic',
  label: 'Bistatic geometry',
  draw(sketch, { world, view, theme, link, path, viewpoint }) {
    const sending = sensorOf(world, link?.transmitter.sensor.id)
    const receiving = sensorOf(world, link?.receiver.sensor.id)
    if (!sending || !receiving || sending.body === receiving.body || viewpoint) return
    const [from, to] = [sending.position, receiving.position]
    const { earth } = world
    const sight = new Sight(earth, from)
    const baseline = norm(sight.towards(to))
    sketch.line(sightLine(sight, to), { colour: theme.textMuted, width: 1.25, dash: 9 })
    sketch.labels.push({
      kind: 'note',
      at: sight.placeAt(scale(sight.towards(to), 0.5)),
      text: `Baseline ${formatRange(baseline)}`,
    })

    const target = path?.target ? bodyOf(world, { kind: 'platform', id: path.target })?.position : undefined
    if (!target) return
    const legs = [from, to].map((end) => new Sight(earth, target).towards(end))
    const angle = formatAngle(angleBetween(legs[0], legs[1]))
    const arc = (pixels: number): ReturnType<typeof arcBetween> =>
      arcBetween(target, from, to, pixels * view.scaleAt(target))
    const colour = theme.accentText
    sketch.line(arc(ARC_RADIUS), { colour, width: 1.5 })
    sketch.labels.push({ kind: 'note', at: arc(ARC_RADIUS + 28)[12], text: `β ${angle}`, colour, rank: 2 })

    // Distances between places are all but the true ones, so the ellipsoid is drawn as on a flat Earth.
    const ellipsoid = ellipsoidThrough(from, to, target)
    const { centre, axes } = ellipsoid
    const underground = undergroundShare(world)
    if (norm(axes[1]) > 1e-6 * norm(axes[0])) {
      sketch.surfaces.push({
        mesh: UNIT_SPHERE,
        position: centre,
        axes,
        finish: 'glass',
        colour,
        opacity: 0.1,
        underground,
        toScale: true,
      })
    }
    const through = ellipse(centre, axes[0], axes[1], 256)
    sketch.line(through, { colour, opacity: 0.6 * underground })
    for (const run of aboveGround(through)) sketch.line(run, { colour, opacity: 0.7 })
    sketch.line(draped(earth, groundCut(ellipsoid)), { colour, opacity: 0.5, dash: 5 })
    const [outbound, inbound] = legs.map(norm)
    sketch.readouts.push({
      title: 'Bistatic geometry',
      rows: [
        ['From transmitter', formatRange(outbound)],
        ['To receiver', formatRange(inbound)],
        ['Sum less baseline', formatRange(outbound + inbound - baseline)],
        ['Bistatic angle', angle],
      ],
    })
  },
}
