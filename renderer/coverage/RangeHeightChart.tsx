import { type ReactNode, useEffect, useMemo, useState } from 'react'
import { compassAngle } from '../../core/geometry/placement'
import { dot, subtract, type Vec3 } from '../../core/math/vector'
import { isTargetOf } from '../../core/scenario/links'
import { getErrors, nameOf } from '../document'
import { linkLabel } from '../frame/LinkChooser'
import { MapPlot, type Marker, type Point, type Span, type Zoom } from '../plots'
import { getWorld } from '../scene/camera/store'
import type { World } from '../scene/world'
import { Dialog, formatBearing, Segmented, sentence } from '../ui'
import { ChartGuides, GUIDES } from './ChartGuides'
import { type Answer, createCoverageFeed } from './feed'
import { Follower, RcsField, useLayout } from './fields'
import type { Layout } from './layout'
import { lookOf, NOTABLE_SHARE } from './looks'
import { contourOf } from './picture'
import { questionOf } from './question'
import { DETECTION, useCoverageSettings } from './settings'

/** Lobes lie nearly level, so rows matter most. */
const CELLS = { width: 560, height: 480 }
const MOST_EDGE_POINTS = 40_000
/** A target is marked if it is this near the bearing: the tangent of 1°. */
const ON_BEARING = 0.0175

const feed = createCoverageFeed()

function edgeOf(answer: Answer): Point[][] {
  const level = answer.layout.quantity === 'snr' ? answer.snrForHalfDb : 0.5
  if (level === undefined) return []
  const chart = { ...answer.part, origin: [0, 0, 0], along: [1, 0, 0], across: [0, 1, 0] } as const
  return contourOf(answer, chart, level, MOST_EDGE_POINTS).map((line) => line.map(([x, y]) => ({ x, y })))
}

function markersOf({ bodies }: World, { whole, links }: Layout): Marker[] {
  const aside: Vec3 = [-whole.along[1], whole.along[0], 0]
  return bodies.flatMap(({ platform, position, present }) => {
    const offset = subtract(position, whole.origin)
    const x = dot(offset, whole.along)
    const isOn = present && isTargetOf(links[0], platform) && Math.abs(dot(offset, aside)) < ON_BEARING * x
    return isOn ? { id: platform.id, label: nameOf(platform), x, y: position[2], colour: 'var(--target)' } : []
  })
}

/** m above the sea, from the lowest ground to the top. */
function heightsOf({ earth }: World, { top }: Layout): Span {
  return [earth.terrain?.lowest ?? 0, top]
}

function Chart({ answer, zoom, onZoom }: { answer: Answer; zoom: Zoom; onZoom: (zoom: Zoom) => void }): ReactNode {
  const { lowestDb, highestDb } = useCoverageSettings()
  const { layout, part } = answer
  const world = getWorld()
  const { earth } = world
  const isSnr = layout.quantity === 'snr'
  const edge = useMemo(() => edgeOf(answer), [answer])
  const grid = useMemo(() => {
    const values = isSnr ? answer.values : answer.values.map((probability) => 100 * probability)
    return { x: { ...answer.x, first: answer.x.first + part.x[0] }, y: answer.y, values }
  }, [answer, part, isSnr])
  const who = layout.links.length > 1 ? `${layout.links.length} links` : linkLabel(layout.links[0])
  const legend = [
    edge.length > 0 && GUIDES.edge,
    earth.isRound && GUIDES.horizon,
    earth.terrain !== undefined && GUIDES.ground,
  ]
  return (
    <MapPlot
      title={`${who} on bearing ${formatBearing(compassAngle(layout.azimuth))}`}
      x={{ label: 'Range along the surface', unit: 'm', measure: 'range', span: [0, layout.reach] }}
      y={{
        label: earth.isRound ? 'Height above the sea' : 'Height',
        unit: 'm',
        measure: 'altitude',
        span: heightsOf(world, layout),
      }}
      value={
        isSnr
          ? { label: answer.countsClutter ? 'SCNR' : 'SNR', unit: 'dB', span: [lowestDb, highestDb] }
          : { label: 'Pd', unit: '%', span: [0, 100] }
      }
      grid={grid}
      legend={legend.filter((entry) => entry !== false)}
      markers={markersOf(world, layout)}
      zoom={zoom}
      onZoom={onZoom}
    >
      <ChartGuides earth={earth} layout={layout} edge={edge} />
    </MapPlot>
  )
}

/** The vertical slice as a plot, with its heights stretched. It shares the scene's settings. */
export function RangeHeightChart({ onClose }: { onClose: () => void }): ReactNode {
  const settings = useCoverageSettings()
  const [quantity, setQuantity] = useState<'snr' | 'probability'>(
    settings.quantity === 'probability' ? 'probability' : 'snr',
  )
  const layout = useLayout({
    quantity,
    slice: 'vertical',
    together: settings.together || settings.quantity === 'count',
  })
  const [zoom, setZoom] = useState<Zoom>({})
  const { answer, error, slow, busy } = feed.useState()
  const broken = getErrors().length > 0
  useEffect(() => feed.forget, [])
  useEffect(() => {
    if (!layout || broken) return
    const world = getWorld()
    const part = { ...layout.whole, x: zoom.x ?? layout.whole.x, y: zoom.y ?? heightsOf(world, layout) }
    feed.want(questionOf(world, layout, settings, part, CELLS))
  })
  const resize: typeof useCoverageSettings.setState = (changes) => {
    useCoverageSettings.setState(changes)
    setZoom({})
  }
  const fault = broken || !layout ? 'the scenario has errors' : error
  const notes = answer && [
    ...(lookOf(answer, settings).legend.notes ?? []),
    ...(answer.averagedShare > NOTABLE_SHARE && !answer.coarse ? ['Zoom in for the finer lobes'] : []),
  ]
  return (
    <Dialog title="Range-height chart" width={1400} onClose={onClose}>
      <div className="coverage-chart" aria-busy={busy}>
        <div className="coverage-chart-fields">
          <Segmented label="Quantity" value={quantity} options={DETECTION} onChange={setQuantity} />
          <Follower name="azimuth" prefix="Bearing" layout={layout} onChange={useCoverageSettings.setState} />
          <Follower name="reach" prefix="Reach" layout={layout} onChange={resize} />
          <Follower name="top" prefix="Top" layout={layout} onChange={resize} />
          <RcsField prefix="Target" onChange={useCoverageSettings.setState} />
          <span role="status" className={fault ? 'tone-warning' : 'muted'}>
            {fault ? `No chart: ${fault}` : (slow || !answer) && 'Working out the chart…'}
          </span>
        </div>
        {answer && !fault && <Chart answer={answer} zoom={zoom} onZoom={setZoom} />}
        {notes && !fault && <p className="muted">{sentence(notes.join('. '))}.</p>}
      </div>
    </Dialog>
  )
}
