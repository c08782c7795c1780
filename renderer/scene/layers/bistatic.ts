import { angleBetween } from '../../../core/geometry/angles'
import { distance, norm, subtract } from '../../../core/math/vector'
import { formatRange } from '../../ui/units'
import { aboveGround, arcBetween, between, ellipse } from '../geometry/curves'
import { ellipsoidThrough, groundCut, UNIT_SPHERE } from '../geometry/ellipsoid'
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
    const baseline = distance(from, to)
    sketch.line([from, to], { colour: theme.textMuted, width: 1.25, dash: 9 })
    sketch.labels.push({ kind: 'note', at: between(from, to, 0.5), text: `Baseline ${formatRange(baseline)}` })

    const target = path?.target ? bodyOf(world, { kind: 'platform', id: path.target })?.position : undefined
    if (!target) return
    const angle = formatAngle(angleBetween(subtract(from, target), subtract(to, target)))
    const arc = (pixels: number): ReturnType<typeof arcBetween> =>
      arcBetween(target, from, to, pixels * view.scaleAt(target))
    const colour = theme.accentText
    sketch.line(arc(ARC_RADIUS), { colour, width: 1.5 })
    sketch.labels.push({ kind: 'note', at: arc(ARC_RADIUS + 28)[12], text: `β ${angle}`, colour, rank: 2 })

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
      })
    }
    const through = ellipse(centre, axes[0], axes[1], 256)
    sketch.line(through, { colour, opacity: 0.6 * underground })
    for (const run of aboveGround(through)) sketch.line(run, { colour, opacity: 0.7 })
    sketch.line(groundCut(ellipsoid), { colour, opacity: 0.5, dash: 5 })
    const [outbound, inbound] = [distance(from, target), distance(to, target)]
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
