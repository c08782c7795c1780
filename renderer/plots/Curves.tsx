import { memo, type ReactElement } from 'react'
import { Area, ComposedChart, Line, XAxis, YAxis } from 'recharts'
import { clamp } from '../../core/math/scalar'
import { DASHES } from './Caption'
import { seriesColour } from './colours'
import type { Samples } from './thin'
import type { Point } from './view'

export type Series = Samples & {
  label: string
  /** Any CSS colour. The next of the series colours if not given. */
  colour?: string
  /** A line if not given. An area is filled down to the axis, and bars stand side by side on it. */
  kind?: 'line' | 'area' | 'bars' | 'points'
  dashed?: boolean
}

export function colourOf(series: readonly Series[], index: number): string {
  return series[index].colour ?? seriesColour(index)
}

const FILLS = { area: { fillOpacity: 0.1 }, bars: { type: 'step', fillOpacity: 0.35 } } as const

const NO_MARGIN = { top: 0, right: 0, bottom: 0, left: 0 }
/** Pixels. An infinite level is drawn this far outside the plot. */
const FAR = 1e5

type CurvesProps = { width: number; height: number; series: readonly Series[]; pixels: readonly Point[][] }

/** Draws each series through its `pixels`, so that linear, logarithmic and polar plots are all one to it. */
export const Curves = memo(function Curves({ width, height, series, pixels }: CurvesProps): ReactElement {
  return (
    <div className="plot-layer plot-curves" aria-hidden="true">
      <ComposedChart width={width} height={height} margin={NO_MARGIN} accessibilityLayer={false}>
        <XAxis hide type="number" dataKey="x" domain={[0, width]} allowDataOverflow />
        <YAxis hide type="number" domain={[0, height]} allowDataOverflow reversed />
        {series.map(({ label, kind = 'line', dashed }, i) => {
          const colour = colourOf(series, i)
          const common = {
            data: pixels[i].map(({ x, y }) => ({ x, y: Number.isNaN(y) ? null : clamp(y, -FAR, FAR) })),
            dataKey: 'y' as const,
            stroke: colour,
            strokeWidth: pixels[i].length > width / 2 ? 1 : 1.5,
            strokeDasharray: dashed ? DASHES : undefined,
            strokeLinejoin: 'round' as const,
            isAnimationActive: false,
            activeDot: false,
          }
          if (kind === 'line') return <Line key={label} {...common} dot={false} />
          if (kind === 'points') return <Line key={label} {...common} stroke="none" dot={{ r: 2.5, fill: colour }} />
          return <Area key={label} {...common} {...FILLS[kind]} baseValue={height} fill={colour} />
        })}
      </ComposedChart>
    </div>
  )
})
