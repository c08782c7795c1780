import type { Projection } from '../camera/projection'
import { gridOf } from '../layers/grid'
import { formatLength } from '../layers/layer'

/** One square of the grid, as wide as it is at the middle of the view. */
export function scaleBarOf(view: Projection): { pixels: number; text: string } {
  const { step, scale } = gridOf(view)
  return { pixels: Math.round(step / scale), text: formatLength(step) }
}
