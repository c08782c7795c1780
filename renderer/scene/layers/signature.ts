import { polarizationOf } from '../../../core/antennas/polarization'
import type { Signature } from '../../../core/schema'
import { reflectorOf } from '../../../core/targets/reflector'
import { nameOf } from '../../document/items'
import { memoLast } from '../../document/memo'
import { UNIT_SPHERE } from '../geometry/ellipsoid'
import { DYNAMIC_RANGE, lobeColour, rcsLobesOf } from '../geometry/lobes'
import { bodyOf } from '../world'
import type { Layer } from './layer'

/** Pixels from the target to its pattern's peak, and to the plain ball of one that is alike from every side. */
const PATTERN_SIZE = 74
const BALL_SIZE = 17
/** Hz, until there is a link to take the carrier from. */
const ANY_CARRIER = 10e9

const lobesOf = memoLast((signature: Signature, frequency: number, speed: number, horizontal: boolean) =>
  rcsLobesOf(signature, { frequency, wavelength: speed / frequency }, horizontal),
)

/** The selected target's RCS, at the chosen link's carrier and polarization. */
export const SIGNATURE: Layer = {
  id: 'signature',
  label: 'RCS pattern',
  draw(sketch, { world, view, theme, selection, link, viewpoint }) {
    const item = selection.at(-1)
    const body = item?.kind === 'platform' ? bodyOf(world, item) : undefined
    const signature = body?.platform.target?.signature
    if (!body || !signature || body === viewpoint?.body) return
    const { position, axes } = body
    const scale = view.scaleAt(position)
    const { kind } = reflectorOf(signature)
    if (kind === 'uniform') {
      sketch.surfaces.push({
        mesh: UNIT_SPHERE,
        position,
        axes,
        scale: BALL_SIZE * scale,
        finish: 'glass',
        colour: theme.target,
        opacity: 0.25,
      })
      return
    }
    const sender = link?.transmitter.sensor
    const horizontal = sender !== undefined && polarizationOf(sender.antenna) === 'H'
    const { propagationSpeed } = world.scenario.environment
    const { mesh, peakDb } = lobesOf(signature, sender?.frequency ?? ANY_CARRIER, propagationSpeed, horizontal)
    if (!Number.isFinite(peakDb)) return
    sketch.surfaces.push({ mesh, position, axes, scale: PATTERN_SIZE * scale, finish: 'solid', opacity: 0.9 })
    const term = kind === 'polarimetric' ? (horizontal ? 'HH ' : 'VV ') : ''
    const title = `${nameOf(body.platform)}: ${term}RCS, dBsm`
    sketch.legends.push({ title, lowest: peakDb - DYNAMIC_RANGE, highest: peakDb, colourAt: lobeColour })
  },
}
