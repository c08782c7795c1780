import { type ReactElement, useCallback } from 'react'

import { axisTitle, scaleOf, tickCount, ticksOf } from './axis'
import { Raster } from './Raster'
import type { FullAxis } from './view'

const BAR_WIDTH = 10
export const COLOUR_BAR_WIDTH = 76

/** It stands to the right of a data area. */
export function ColourBar({ axis, left, height }: { axis: FullAxis; left: number; height: number }): ReactElement {
  const scale = scaleOf(axis, axis.span, [height, 0])
  const level = useCallback((_: number, row: number) => -row / height, [height])
  return (
    <div
      className="plot-layer"
      style={{ left: left + 10 }}
      data-axis="colour"
      data-low={axis.span[0]}
      data-high={axis.span[1]}
    >
      <Raster width={BAR_WIDTH} height={height} span={[-1, 0]} valueAt={level} />
      <svg className="plot-layer" width={COLOUR_BAR_WIDTH - 10} height={height} aria-hidden="true">
        {ticksOf(axis, axis.span, tickCount(height)).map(({ value, text }) => (
          <g key={value} transform={`translate(${BAR_WIDTH} ${scale(value)})`}>
            <path className="plot-rule" d="M0 0h3" />
            <text x={6} dy="0.35em">
              {text}
            </text>
          </g>
        ))}
        <text className="plot-axis-title" transform={`translate(59  ${height / 2}) rotate(-90)`} textAnchor="middle">
          {axisTitle(axis, axis.span)}
        </text>
      </svg>
    </div>
  )
}
