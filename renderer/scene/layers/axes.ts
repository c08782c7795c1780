import type { FrameState } from '../../../core/geometry/trajectory'
import type { Sketch } from '../draw/sketch'
import { bodyOf, sensorAt } from '../world'
import { shownSensors } from './antennas'
import type { Layer, Situation } from './layer'

function drawAxes(
  sketch: Sketch,
  { view, theme }: Situation,
  { position, axes }: FrameState,
  lengths: readonly number[],
  names?: readonly string[],
): void {
  for (const [i, colour] of [theme.axisX, theme.axisY, theme.axisZ].entries()) {
    const tip = view.offset(position, axes[i], lengths[i])
    sketch.line([position, tip], { colour, width: names ? 1.5 : 1.25, opacity: names ? 1 : 0.75 })
    if (names?.[i])
      sketch.labels.push({ kind: 'note', at: view.offset(position, axes[i], lengths[i] + 8), text: names[i] })
  }
}

/** Every sensor's mounting axes, and the selected platform's body axes. */
export const AXES: Layer = {
  id: 'axes',
  label: 'Body and mounting axes',
  draw(sketch, situation) {
    const { world, selection, viewpoint, tool } = situation
    const body = bodyOf(world, selection.at(-1))
    const chosen = sensorAt(world, selection.at(-1))
    for (const mounted of shownSensors(situation)) {
      if (mounted.body === viewpoint?.body) continue
      if (mounted === chosen)
        drawAxes(
          sketch,
          situation,
          mounted,
          [124, 46, 46],
          tool.kind === 'select' ? ['Boresight', 'y', 'z'] : ['Boresight'],
        )
      else drawAxes(sketch, situation, mounted, [30, 30, 30])
    }
    // Beside a gizmo, names on a second set of axes would mislead.
    const names = chosen || tool.kind !== 'select' ? undefined : ['Nose', 'Left', 'Up']
    if (body && body !== viewpoint?.body) drawAxes(sketch, situation, body, names ? [40, 40, 40] : [28, 28, 28], names)
  },
}
