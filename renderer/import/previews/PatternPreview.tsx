import type { ReactNode } from 'react'
import { levelAt, peakOf } from '../../../core/import/patterns/levels'
import type { TableSignature } from '../../../core/import/patterns/parts'
import { formatSi } from '../../../core/text/si'
import { LinePlot, MapPlot, type Marker, type PlotAxis, PolarPlot, type Series } from '../../plots'
import { fixed } from '../../ui'

type Props = {
  grid: { azimuth: number[]; elevation: number[]; frequency?: number[] }
  tables: number[][][]
  level: PlotAxis
}

/** dB shown below the peak. */
const DEPTH = 50
const AZIMUTH: PlotAxis = { label: 'Azimuth', unit: '°' }
const MOST_CUTS = 4

function wholeDegrees(half: number): number[] {
  return Array.from({ length: 2 * half + 1 }, (_, i) => i - half)
}

/** Of a table for each frequency, the one with the greatest peak is shown. */
export function PatternPreview({ grid, tables, level }: Props): ReactNode {
  const peaks = tables.map((table) => peakOf(grid, table))
  const shown = peaks.reduce((best, peak, i) => (peak.level > peaks[best].level ? i : best), 0)
  const table = tables[shown]
  const {
    level: peak,
    angles: [azimuth, elevation],
  } = peaks[shown]
  const top = 5 * Math.ceil(peak / 5 + 0.01)
  const least = table.reduce((lowest, row) => row.reduce((a, b) => Math.min(a, b), lowest), peak)
  const axis: PlotAxis = { ...level, span: [Math.max(top - DEPTH, 5 * Math.floor(least / 5 - 0.01)), top] }
  const title = grid.frequency ? `${level.label} at ${formatSi(grid.frequency[shown], 'Hz')}` : level.label
  const marker = (x: number, y: number): Marker[] => [{ id: 'peak', x, y, label: `${fixed(peak, 2)} ${level.unit}` }]
  const across: Series = { label: 'In azimuth', x: grid.azimuth, y: table[grid.elevation.indexOf(elevation)] }
  const upward: Series = {
    label: 'In elevation',
    x: grid.elevation,
    y: table.map((row) => row[grid.azimuth.indexOf(azimuth)]),
  }
  const cuts = [across, upward].filter(({ x }) => x.length > 1)
  const cutsPlot = <LinePlot title="Through the peak" x={{ label: 'Angle', unit: '°' }} y={axis} series={cuts} />
  if (grid.elevation.length === 1 && grid.azimuth.length > 1) {
    return (
      <>
        <PolarPlot
          title={title}
          angle={{ label: 'Azimuth' }}
          radius={axis}
          series={cuts}
          markers={marker(azimuth, peak)}
        />
        {cutsPlot}
      </>
    )
  }
  const [columns, rows] = [wholeDegrees(180), wholeDegrees(90)]
  const values = Float32Array.from(
    rows.flatMap((el) => columns.map((az) => levelAt(grid, table, [az, el]) ?? Number.NaN)),
  )
  const map = {
    x: { first: -180, step: 1, count: columns.length },
    y: { first: -90, step: 1, count: rows.length },
    values,
  }
  return (
    <>
      <MapPlot
        title={title}
        x={AZIMUTH}
        y={{ label: 'Elevation', unit: '°' }}
        value={axis}
        grid={map}
        markers={marker(azimuth > 180 ? azimuth - 360 : azimuth, elevation)}
      />
      {cuts.length > 0 && cutsPlot}
    </>
  )
}

export function BistaticPreview({
  signature,
}: {
  signature: Extract<TableSignature, { type: 'bistatic' }>
}): ReactNode {
  const { transmitAzimuth, receiveAzimuth, elevationPairs, rcsDbsm } = signature
  const slant = ([transmit, receive]: readonly number[]): number => Math.abs(transmit) + Math.abs(receive)
  const pair = elevationPairs.reduce((best, each, i) => (slant(each) < slant(elevationPairs[best]) ? i : best), 0)
  const series = transmitAzimuth
    .slice(0, MOST_CUTS)
    .map((from, row) => ({ label: `From ${from}°`, x: receiveAzimuth, y: rcsDbsm[pair][row] }))
  const title = `RCS at elevations ${elevationPairs[pair].join('° and ')}°`
  return (
    <LinePlot
      title={title}
      x={{ label: 'Receive azimuth', unit: '°' }}
      y={{ label: 'RCS', unit: 'dBsm' }}
      series={series}
    />
  )
}
