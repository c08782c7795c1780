import { formatRange } from '../../ui/units'
import type { Projection } from '../camera/projection'
import { roundLength } from '../geometry/steps'
import { gridOf, SQUARE } from '../layers/grid'

/** From this many times the focus's distance, the ground is only a backdrop. */
const FAR_GROUND = 1.4

export function exaggerationOf({ stretch }: Projection): string | undefined {
  return stretch === 1 ? undefined : `Heights ×${stretch}`
}

/** One square of the grid, as wide as it is at the middle of the view; or a length at the focus, if that is much nearer. */
export function scaleBarOf(view: Projection): { pixels: number; text: string } {
  const grid = gridOf(view)
  const atFocus = view.lens.distance / view.lens.focalLength
  const { step, scale } =
    grid.scale < FAR_GROUND * atFocus ? grid : { scale: atFocus, step: roundLength(SQUARE * atFocus) }
  return { pixels: Math.round(step / scale), text: formatRange(step) }
}
