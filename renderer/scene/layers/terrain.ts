// The land and the sea. A flat Earth's ground is only a tint under the grid.
import type { Vec3 } from '../../../core/math/vector'
import type { TerrainGrid } from '../../../core/terrain/grid'
import type { Theme } from '../../ui/theme'
import { cached } from '../cached'
import type { Bitmap } from '../draw/sketch'
import { rgbaOf } from '../geometry/mesh'
import { spread } from '../geometry/steps'
import type { World } from '../world'
import { falloff, gridOf, gridRadius } from './grid'
import type { Layer } from './layer'

/** Of a grid. Less than this at height 0 is only a sliver that its file did not cover. */
const LEAST_SEA = 0.02

const hasCoast = cached(({ values }: TerrainGrid) => {
  let sea = 0
  for (let at = 0; at < values.length; at++) if (values[at] === 0) sea++
  return sea > LEAST_SEA * values.length
})

export function hasSea({ scenario: { environment }, earth }: World): boolean {
  return 'seaState' in (environment.ground ?? {}) || (earth.terrain !== undefined && hasCoast(earth.terrain))
}

function washOf(colour: string, opacityAt: (x: number, y: number) => number): Bitmap {
  const steps = spread(-1, 1, 63)
  const [red, green, blue] = rgbaOf(colour)
  const data = steps.flatMap((y) => steps.flatMap((x) => [red, green, blue, opacityAt(x, y)]))
  return { width: steps.length, height: steps.length, data: Uint8Array.from(data, (value) => 255 * value) }
}

const groundWash = cached((theme: Theme) => washOf(theme.axisZ, (x, y) => 0.11 * falloff(x, y)))
const seaWash = cached((theme: Theme) => washOf(theme.sea, (x, y) => Math.min(1.6 * falloff(x, y), 1)))

/** The sea reaches this many times as far as the grid does. */
const SEA_REACH = 1.8

export const TERRAIN: Layer = {
  id: 'terrain',
  label: 'Terrain and sea',
  draw(sketch, { world, view, theme, viewpoint }) {
    const grid = world.earth.terrain
    const colours = [theme.landLow, theme.landMiddle, theme.landHigh] as const
    const isSea = hasSea(world)
    if (grid) sketch.land = { grid, hasSea: isSea, colours, contrast: theme.dark ? 1.15 : 0.78 }
    if (viewpoint || !(isSea || (world.scenario.environment.ground && view.lens.perspective))) return
    const { centre } = gridOf(view)
    const radius = gridRadius(view) * (isSea ? SEA_REACH : 1)
    const corner: Vec3 = [centre[0] - radius, centre[1] - radius, 0]
    const bitmap = (isSea ? seaWash : groundWash)(theme)
    sketch.floor = { bitmap, corner, u: [2 * radius, 0, 0], v: [0, 2 * radius, 0], opacity: 1 }
  },
}
