import type { ReactNode } from 'react'
import type { Cell } from '../../core/formats/csv'
import type { Terrain } from '../../core/schema'
import { gridOf, type TerrainGrid } from '../../core/terrain/grid'
import type { Marker, Point } from '../plots'
import { formatValue, spanOf } from '../plots/axis'
import { Plot } from '../plots/Plot'
import { formatAltitude } from '../ui'
import { Relief } from './Relief'

const ORIGIN: Marker = { id: 'origin', x: 0, y: 0, label: 'Origin', shape: 'cross', colour: 'var(--text)' }

function placeOf({ west, south, spacing, columns }: TerrainGrid, at: number): Point {
  return { x: west + (at % columns) * spacing[0], y: south + Math.floor(at / columns) * spacing[1] }
}

function* tableOf(grid: TerrainGrid): Generator<Cell[]> {
  yield ['East (m)', 'North (m)', 'Height (m)']
  for (const [at, height] of grid.values.entries()) {
    const { x, y } = placeOf(grid, at)
    yield [x, y, Number(height.toPrecision(7))]
  }
}

/** A shaded map with axes, whose cursor reads heights. */
export function ReliefPlot({ terrain }: { terrain: Terrain }): ReactNode {
  const grid = gridOf(terrain)
  const summit = { ...placeOf(grid, Math.max(0, grid.values.indexOf(grid.highest))), value: grid.highest }
  return (
    <Plot
      title="Terrain"
      square
      x={{ label: 'East', unit: 'm', measure: 'range', span: [grid.west, grid.east] }}
      y={{ label: 'North', unit: 'm', measure: 'range', span: [grid.south, grid.north] }}
      markers={[ORIGIN]}
      peak={summit}
      draw={({ width, height, x, y }) => (
        <Relief className="plot-layer" grid={grid} width={width} height={height} x={spanOf(x)} y={spanOf(y)} />
      )}
      read={({ x, y, xAxis, yAxis }, at) => ({
        at,
        rows: [
          { label: 'East', text: formatValue(xAxis, spanOf(x), x.invert(at.x)) },
          { label: 'North', text: formatValue(yAxis, spanOf(y), y.invert(at.y)) },
          { label: 'Height', text: formatAltitude(grid.heightAt(x.invert(at.x), y.invert(at.y))) },
        ],
      })}
      findPeak={({ x, y }) => ({ x: x(summit.x), y: y(summit.y) })}
      table={() => tableOf(grid)}
    />
  )
}
