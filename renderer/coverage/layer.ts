import { interpolateViridis } from 'd3-scale-chromatic'
import { compassAngle } from '../../core/geometry/placement'
import { cross, dot, scale, type Vec3 } from '../../core/math/vector'
import type { Link } from '../../core/scenario/links'
import { getErrors, getTraceable, memoLast } from '../document'
import { wordFor } from '../inspector/layout'
import type { Span } from '../plots/axis'
import { processingFor, useSettings } from '../results/processing'
import type { Legend, Sketch } from '../scene/draw/sketch'
import { multiples, roundStep } from '../scene/geometry/steps'
import type { Layer, Situation } from '../scene/layers/layer'
import { fixed, sentence } from '../ui/text'
import { formatAltitude, formatBearing } from '../ui/units'
import { type Answer, coverageFeed, moves, scans, wantCoverage } from './feed'
import { bitmapOf, contourOf, opacityAt } from './picture'
import { type CoverageSettings, useCoverageSettings } from './settings'
import { cornersOf, gridFor, type Layout, layoutOf, partInView } from './slice'

/** A probability is 1 over wide areas, so it is paler, and its colours stop at green. `top` is a share of the colour map. */
const LOOKS = { snr: { opacity: 0.65, top: 1 }, probability: { opacity: 0.45, top: 0.7 } }
/** Multiplies the opacity of a picture that is out of date. */
const STALE = 0.35
/** From this share of the picture, the legend says that lobes are averaged. */
const NOTABLE_SHARE = 0.1

type Contour = { text?: string; lines: Vec3[][]; isEdge: boolean }

function signed(value: number): string {
  return String(Number(value.toPrecision(4))).replace('-', '−')
}

export function percent(probability: number, decimals = 0): string {
  return `${fixed(100 * probability, decimals)} %`
}

const pictureOf = memoLast((answer: Answer, lowestDb: number, highestDb: number) => {
  const contour = (level: number, text: string | undefined, isEdge: boolean): Contour => ({
    text,
    isEdge,
    lines: contourOf(answer, answer.part, level),
  })
  if (answer.view.quantity === 'probability') {
    return {
      bitmap: bitmapOf(answer, [0, 1 / LOOKS.probability.top]),
      contours: [0.5, 0.9].map((level) => contour(level, `Pd ${percent(level)}`, level === 0.5)),
    }
  }
  const span: Span = [lowestDb, highestDb]
  const step = roundStep((highestDb - lowestDb) / 7)
  // Every other contour is named. Among lobes too fine to draw, the levels would only be clutter.
  const levels = (answer.averagedShare > NOTABLE_SHARE ? [] : multiples(step / 2, lowestDb + step / 4, highestDb))
    .filter((level) => Math.abs(level - answer.snrForHalfDb) > step / 4)
    .map((level) => contour(level, Math.round((2 * level) / step) % 2 === 0 ? `${signed(level)} dB` : undefined, false))
  return { bitmap: bitmapOf(answer, span), contours: [contour(answer.snrForHalfDb, 'Pd 50 %', true), ...levels] }
})

function captionOf(link: Link, settings: CoverageSettings, { height, azimuth, beams }: Layout): string[] {
  const { slice, rcsDbsm, fluctuation, gated } = settings
  const where =
    slice === 'horizontal' ? `${formatAltitude(height)} up` : `on bearing ${formatBearing(compassAngle(azimuth))}`
  const pointing =
    beams === 'aimed'
      ? 'Beams aimed at each point'
      : scans(link) && (beams === 'scan' ? 'As the scan passes' : 'The scan as it points now')
  const target = `${signed(rcsDbsm)} dBsm${fluctuation === 'none' ? '' : ` ${wordFor(fluctuation)}`}`
  return [`${target}, ${where}`, pointing, gated && 'Within the receive window'].filter((line) => line !== false)
}

function ask({ world, view }: Situation, link: Link, layout: Layout, settings: CoverageSettings): void {
  const part = partInView(layout.whole, view)
  const { quantity, rcsDbsm, fluctuation, gated } = settings
  const { beams } = layout
  const time = moves(link) || (beams === 'instant' && scans(link)) ? world.time : 0
  wantCoverage({
    scenario: getTraceable(),
    link: link.id,
    processing: processingFor(useSettings.getState(), link.layout.channels),
    view: {
      quantity,
      rcsDbsm,
      fluctuation,
      gated,
      time,
      overScan: beams === 'scan',
      aimed: beams === 'aimed',
      averaged: true,
      ...gridFor(part, view),
    },
    part,
    caption: captionOf(link, settings, layout),
  })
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

function coloursOf({ opacity, top }: typeof LOOKS.snr): Legend['colourAt'] {
  return (share) =>
    interpolateViridis(top * share) +
    Math.round(255 * opacity * opacityAt(top * share))
      .toString(16)
      .padStart(2, '0')
}

/** Why there is nothing to see, where that is no fault. */
function blankOf({ part, values }: Answer, { view }: Situation): string | undefined {
  if (Number.isNaN(values[values.length - 1])) return 'It is under the ground'
  const isEdgeOn = Math.abs(dot(cross(part.along, part.across), view.lens.axes[0])) < 1e-6
  return isEdgeOn && !view.lens.perspective ? 'It is edge on from here' : undefined
}

function legendOf(answer: Answer, { lowestDb, highestDb }: CoverageSettings, warning?: string): Legend {
  const notes = [
    ...answer.caption,
    ...(answer.view.quantity === 'snr' ? [`Pd is 50 % at ${fixed(answer.snrForHalfDb, 1)} dB`] : []),
    ...(answer.averagedShare > NOTABLE_SHARE ? ['Zoom in for the finer lobes'] : []),
  ]
  return answer.view.quantity === 'snr'
    ? {
        title: 'Coverage: SNR, dB',
        lowest: lowestDb,
        highest: highestDb,
        decimals: (highestDb - lowestDb) % 2 === 0 && lowestDb % 1 === 0 ? 0 : 1,
        colourAt: coloursOf(LOOKS.snr),
        notes,
        warning,
      }
    : {
        title: 'Coverage: Pd, %',
        lowest: 0,
        highest: 100,
        decimals: 0,
        colourAt: coloursOf(LOOKS.probability),
        notes,
        warning,
      }
}

/** The chosen link's SNR or probability of detection on a slice. Drawing it asks for what the view now needs. */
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
    if (link && layout && !broken) ask(situation, link, layout, settings)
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

    const { part } = answer
    const { bitmap, contours } = pictureOf(answer, settings.lowestDb, settings.highestDb)
    const [u, v] = [scale(part.along, part.x[1] - part.x[0]), scale(part.across, part.y[1] - part.y[0])]
    sketch.pictures.push({
      bitmap,
      corner: cornersOf(part)[0],
      u,
      v,
      opacity: LOOKS[answer.view.quantity ?? 'snr'].opacity * (fault ? STALE : 1),
    })
    if (layout) {
      const corners = cornersOf(layout.whole)
      sketch.line([...corners, corners[0]], { colour: theme.textMuted, opacity: 0.5, dash: 6 })
    }
    if (!fault)
      for (const [i, contour] of contours.entries()) drawContour(sketch, situation, contour, (0.3 + 0.07 * i) % 1)
    sketch.legends.push(
      legendOf(answer, settings, fault ? `Out of date: ${fault}` : slow ? 'Updating…' : blankOf(answer, situation)),
    )
  },
}
