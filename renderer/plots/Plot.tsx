import { type ReactElement, type ReactNode, useMemo, useState } from 'react'
import type { Cell } from '../../core/formats/csv'
import { Axes } from './Axes'
import { Caption, type LegendEntry } from './Caption'
import { COLOUR_BAR_WIDTH, ColourBar } from './ColourBar'
import { Cursor, type Readout } from './Cursor'
import { type Marker, Markers, markerNear } from './Markers'
import type { Polar } from './polar'
import { useMarkerKeys } from './use-legend'
import { useSize } from './use-size'
import { type FullAxis, type PlotView, PlotViewContext, type Point, viewOf, type Zoom } from './view'
import './plots.css'

/** What every plot takes. A plot fills the element that it is in. */
export type CommonProps = {
  /** It also names the figure for screen readers, and the files that are saved. */
  title: string
  /** Earlier ones are labelled first, where labels would collide. */
  markers?: readonly Marker[]
  /** How many targets of a crowd were too weak to be given a marker. */
  unlisted?: number
  /** Entries to show after those of the series. */
  legend?: readonly LegendEntry[]
  /** Shown in the caption, before the tools. */
  controls?: ReactNode
  /** A click, or Enter, with the marker that is near it. */
  onPick?: (marker: Marker | undefined, point: Point) => void
  /** Give both to keep the zoom yourself, as when finer data is fetched for it. */
  zoom?: Zoom
  onZoom?: (zoom: Zoom) => void
  /** SVG drawn over the data, such as a `Handle`. `usePlotView` gives it the scales. */
  children?: ReactNode
}

type PlotProps = CommonProps & {
  x: FullAxis
  y: FullAxis
  /** Given for a map. */
  colour?: FullAxis
  /** Given for a polar plot, which draws its own axes: between its data and the plane that `x` and `y` span. */
  polar?: Polar
  /** Both axes have one scale, as on a map of the ground. */
  square?: boolean
  /** The highest value, in data coordinates. */
  peak?: Point & { value?: number }
  draw: (view: PlotView) => ReactNode
  read: (view: PlotView, pixel: Point) => Readout | null
  findPeak: (view: PlotView) => Point | null
  table: () => Iterable<Cell[]>
}

const MARGIN = { left: 58, top: 6, right: 16, bottom: 34 }
const POLAR_MARGIN = { left: 4, top: 6, right: 4, bottom: 6 }

/** The frame that all plots share: caption, axes, zoom, cursor and markers. */
export function Plot(props: PlotProps): ReactElement {
  const { title, x, y, colour, polar, peak, onPick } = props
  const [markers, legend] = useMarkerKeys(props.markers, props.legend)
  const [body, size] = useSize()
  const [ownZoom, setOwnZoom] = useState<Zoom>({})
  const { zoom = ownZoom, onZoom = setOwnZoom } = props
  const { left, top, right, bottom } = polar ? POLAR_MARGIN : MARGIN
  const width = size.width - left - (colour ? COLOUR_BAR_WIDTH : right)
  const height = size.height - top - bottom
  // Callers write their axes in place, so the view is kept by value: drawing the data again is what costs.
  const layout = JSON.stringify([[x, y], zoom, [width, height], props.square ?? polar !== undefined])
  const view = useMemo(() => viewOf(...(JSON.parse(layout) as Parameters<typeof viewOf>)), [layout])

  function pick(pixel: Point): void {
    const point = { x: view.x.invert(pixel.x), y: view.y.invert(pixel.y) }
    const placed = markers.map((marker) => ({ ...marker, ...polar?.toPlane(marker) }))
    const near = markerNear(view, placed, pixel) ?? markerNear(view, placed, props.read(view, pixel)?.at ?? pixel)
    onPick?.(
      markers.find(({ id }) => id === near?.id),
      polar?.fromPlane(point) ?? point,
    )
  }

  return (
    <figure
      className={colour ? 'plot plot-map' : 'plot'}
      aria-label={title}
      data-peak-x={peak?.x}
      data-peak-y={peak?.y}
      data-peak-value={peak?.value}
    >
      <Caption
        title={title}
        legend={legend}
        controls={props.controls}
        table={props.table}
        onReset={zoom.x || zoom.y ? () => onZoom({}) : undefined}
      />
      <div ref={body} className="plot-body">
        {width > 0 && height > 0 && (
          <PlotViewContext value={view}>
            <svg className="plot-layer" width={size.width} height={size.height} aria-hidden="true">
              <g transform={`translate(${left} ${top})`}>{!polar && <Axes view={view} left={left} />}</g>
            </svg>
            <div className="plot-area" style={{ left, top, width, height }}>
              {props.draw(view)}
              {colour && <ColourBar axis={colour} left={width} height={height} />}
              <Cursor
                title={title}
                view={view}
                keepY={!colour && !polar && !props.square}
                onZoom={onZoom}
                onPick={onPick && pick}
                read={(pixel) => props.read(view, pixel)}
                findPeak={() => props.findPeak(view)}
              />
              <svg className="plot-layer plot-overlay" width={width} height={height} role="presentation">
                {props.children}
                <Markers markers={markers} unlisted={props.unlisted} place={polar?.toPlane} />
              </svg>
            </div>
          </PlotViewContext>
        )}
      </div>
    </figure>
  )
}
