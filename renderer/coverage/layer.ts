import type { Earth } from '../../core/earth/earth'
import { cross, dot, scale, type Vec3 } from '../../core/math/vector'
import { getErrors, memoLast } from '../document'
import { useSettings } from '../results/processing'
import type { Sketch } from '../scene/draw/sketch'
import { draped } from '../scene/geometry/ground'
import { multiples, roundLength, roundStep } from '../scene/geometry/steps'
import type { Layer, Situation } from '../scene/layers/layer'
import { sentence } from '../ui/text'
import { formatAltitude } from '../ui/units'
import { type Answer, coverageFeed } from './feed'
import { isDraped, type Layout, layoutOf } from './layout'
import { lookOf, NOTABLE_SHARE, percent, signed } from './looks'
import { bitmapOf, contourOf } from './picture'
import { questionOf } from './question'
import { type CoverageSettings, useCoverageSettings } from './settings'
import { cellsFor, cornersOf, partInView, type Rectangle } from './slice'

/** Multiplies the opacity of a picture that is out of date. */
const STALE = 0.35

type Level = { level: number; text?: string; isEdge?: boolean }
type Contour = Level & { lines: readonly (readonly Vec3[])[] }

function levelsOf(answer: Answer, [lowest, highest]: readonly number[], isRough: boolean): Level[] {
  const { snrForHalfDb: half, layout } = answer
  // Among shadows, or lobes too fine to draw, most contours would only be clutter.
  if (layout.quantity === 'count' || (isRough && isDraped(layout))) return []
  if (layout.quantity === 'probability')
    return [0.5, 0.9].map((level) => ({ level, text: `Pd ${percent(level)}`, isEdge: level === 0.5 }))
  if (layout.quantity === 'lowest') {
    const step = roundLength(layout.ceiling / 6, 'altitude')
    return multiples(step, step, layout.ceiling).map((level) => ({ level, text: formatAltitude(level) }))
  }
  const step = roundStep((highest - lowest) / 7)
  // Every other contour is named.
  const levels = (
    isRough || answer.averagedShare > NOTABLE_SHARE ? [] : multiples(step / 2, lowest + step / 4, highest)
  )
    .filter((level) => half === undefined || Math.abs(level - half) > step / 4)
    .map((level) => ({ level, text: Math.round((2 * level) / step) % 2 === 0 ? `${signed(level)} dB` : undefined }))
  return half === undefined ? levels : [{ level: half, text: 'Pd 50 %', isEdge: true }, ...levels]
}

const pictureOf = memoLast((answer: Answer, clear: number, bright: number, isRough: boolean) => ({
  bitmap: bitmapOf(answer, [clear, bright]),
  contours: levelsOf(answer, [clear, bright], isRough).map(
    (each): Contour => ({ ...each, lines: contourOf(answer, answer.part, each.level) }),
  ),
}))

/** Where a part is drawn. A draped one lies on the ground itself, whatever its height, so that it reads as a map. */
function drawnAt(part: Rectangle, layout: Layout): Rectangle {
  return isDraped(layout) ? { ...part, origin: [0, 0, 0] } : part
}

function ask({ world, view }: Situation, layout: Layout, settings: CoverageSettings): void {
  const { terrain } = world.earth
  const part = partInView(
    layout.whole,
    view,
    terrain && isDraped(layout) ? [terrain.lowest, terrain.highest] : undefined,
  )
  coverageFeed.want(questionOf(world, layout, settings, part, cellsFor(part, view, terrain !== undefined)))
}

function outlineOf(layout: Layout, earth: Earth): readonly Vec3[] {
  const corners = cornersOf(drawnAt(layout.whole, layout))
  const ring = [...corners, corners[0]]
  return isDraped(layout) ? draped(earth, ring, layout.reach / 100) : ring
}

function drawContour(
  sketch: Sketch,
  { theme, view }: Situation,
  { text, lines, isEdge }: Contour,
  share: number,
): void {
  for (const line of lines)
    sketch.line(line, { colour: theme.text, opacity: isEdge ? 0.85 : text ? 0.55 : 0.22, width: isEdge ? 1.5 : 1 })
  const shown = lines.reduce((a, b) => (b.length > a.length ? b : a), []).filter((point) => view.pixelOf(point, -30))
  if (text && shown.length > 20)
    sketch.labels.push({ kind: 'tick', at: shown[Math.floor(share * shown.length)], text, rank: isEdge ? 3 : 2 })
}

/** Why there is nothing to see, where that is no fault. */
function blankOf({ part, values }: Answer, { view }: Situation): string | undefined {
  if (values.every(Number.isNaN)) return 'It is under the ground'
  const isEdgeOn = Math.abs(dot(cross(part.along, part.across), view.lens.axes[0])) < 1e-6
  return isEdgeOn && !view.lens.perspective ? 'It is edge on from here' : undefined
}

/** The chosen link's coverage, or that of all, on a slice. Drawing it asks for what the view now needs. */
export const COVERAGE: Layer = {
  id: 'coverage',
  label: 'Coverage',
  hidden: true,
  watch: [useCoverageSettings, coverageFeed.useState, useSettings],
  draw(sketch, situation) {
    const { world, links, link, theme, viewpoint } = situation
    if (viewpoint) return
    const settings = useCoverageSettings.getState()
    const broken = getErrors().length > 0
    const layout = link && layoutOf(world, links, link, settings)
    if (layout && !broken) ask(situation, layout, settings)
    const { answer, error, slow } = coverageFeed.useState.getState()
    const fault = broken ? 'the scenario has errors' : link ? error : 'there is no link yet'
    if (!answer || !link) {
      sketch.readouts.push({
        title: fault ? 'No coverage' : 'Working out the coverage…',
        rows: [],
        note: fault && `${sentence(fault)}.`,
      })
      return
    }

    const { terrain } = world.earth
    const part = drawnAt(answer.part, answer.layout)
    const { span, opacity, legend } = lookOf(answer, settings)
    const { bitmap, contours } = pictureOf(answer, ...span, terrain !== undefined)
    const [u, v] = [scale(part.along, part.x[1] - part.x[0]), scale(part.across, part.y[1] - part.y[0])]
    sketch.pictures.push({
      bitmap,
      corner: cornersOf(part)[0],
      u,
      v,
      opacity: opacity * (fault ? STALE : 1),
      over: isDraped(answer.layout) ? terrain : undefined,
    })
    if (layout) sketch.line(outlineOf(layout, world.earth), { colour: theme.textMuted, opacity: 0.5, dash: 6 })
    if (!fault)
      for (const [i, contour] of contours.entries()) drawContour(sketch, situation, contour, (0.3 + 0.07 * i) % 1)
    const hasFinerLobes = answer.averagedShare > NOTABLE_SHARE
    sketch.legends.push({
      ...legend,
      notes: [...(legend.notes ?? []), ...(hasFinerLobes ? ['Zoom in for the finer lobes'] : [])],
      warning: fault ? `Out of date: ${fault}` : slow || answer.coarse ? 'Updating…' : blankOf(answer, situation),
    })
  },
}
