import type { ReactElement } from 'react'
import { axisTitle, spanOf, tickCount, ticksOf } from './axis'
import type { PlotView } from './view'

/** Pixels between the ticks of the x axis. */
const TICK_SPACING = 90

const crisp = (pixel: number): number => Math.round(pixel) + 0.5

/** The grid, ticks and titles about a data area, which is at the origin and has `left` pixels beside it. */
export function Axes({ view, left }: { view: PlotView; left: number }): ReactElement {
  const { width, height, x, y, xAxis, yAxis } = view
  return (
    <g>
      <g data-axis="x" data-low={spanOf(x)[0]} data-high={spanOf(x)[1]}>
        {ticksOf(xAxis, spanOf(x), width / TICK_SPACING).map(({ value, text }) => (
          <g key={value} transform={`translate(${crisp(x(value))} 0)`}>
            <path className="plot-grid" d={`M0 0V${height}`} />
            <path className="plot-rule" d={`M0 ${height}v4`} />
            <text y={height + 15} textAnchor="middle">
              {text}
            </text>
          </g>
        ))}
        <text className="plot-axis-title" x={width / 2} y={height + 29} textAnchor="middle">
          {axisTitle(xAxis, spanOf(x))}
        </text>
      </g>
      <g data-axis="y" data-low={spanOf(y)[0]} data-high={spanOf(y)[1]}>
        {ticksOf(yAxis, spanOf(y), tickCount(height)).map(({ value, text }) => (
          <g key={value} transform={`translate(0 ${crisp(y(value))})`}>
            <path className="plot-grid" d={`M0 0H${width}`} />
            <path className="plot-rule" d="M0 0h-4" />
            <text x={-7} dy="0.35em" textAnchor="end">
              {text}
            </text>
          </g>
        ))}
        <text
          className="plot-axis-title"
          transform={`translate(${13 - left} ${height / 2}) rotate(-90)`}
          textAnchor="middle"
        >
          {axisTitle(yAxis, spanOf(y))}
        </text>
      </g>
      <path className="plot-rule" d={`M-0.5 0V${height + 0.5}H${width}`} />
    </g>
  )
}
