// Terrain from above: tinted by height, and lit from the north-west.
import { scaleLinear } from 'd3-scale'
import { type ReactNode, useLayoutEffect, useRef } from 'react'
import { clamp } from '../../core/math/scalar'
import type { TerrainGrid } from '../../core/terrain/grid'
import type { Span } from '../plots'

const SEA = [120, 160, 190]
const LAND = scaleLinear<number[]>()
  .domain([0, 0.25, 0.55, 0.8, 1])
  .range([
    [112, 152, 104],
    [160, 176, 116],
    [198, 178, 130],
    [176, 152, 132],
    [240, 238, 234],
  ])
const TINTS = Array.from({ length: 256 }, (_, level) => [...LAND(level / 255)])

function paint(image: ImageData, grid: TerrainGrid, [west, east]: Span, [south, north]: Span): void {
  const { width, height, data } = image
  const [across, down] = [(east - west) / width, (north - south) / height]
  const step = Math.max(across, Math.min(...grid.spacing)) / 2
  // Gentle land is shaded as if it were steeper, so that any relief shows.
  const steepness = clamp((grid.east - grid.west) / (grid.highest - grid.lowest + 1) / 25, 1, 12) / step
  for (let row = 0, at = 0; row < height; row++)
    for (let column = 0; column < width; column++, at += 4) {
      const [x, y] = [west + (column + 0.5) * across, north - (row + 0.5) * down]
      if (x < grid.west || x > grid.east || y < grid.south || y > grid.north) continue
      const level = grid.heightAt(x, y)
      const rise = grid.heightAt(Math.min(x + step, grid.east), Math.max(y - step, grid.south)) - level
      const light = level === 0 ? 1 : 0.92 + 0.42 * Math.tanh(rise * steepness)
      const tint = level === 0 ? SEA : TINTS[Math.round(255 * clamp(level / (grid.highest || 1), 0, 1))]
      for (let channel = 0; channel < 3; channel++) data[at + channel] = tint[channel] * light
      data[at + 3] = 255
    }
}

type Props = {
  grid: TerrainGrid
  /** px */
  width: number
  height: number
  /** m. The whole grid if not given. */
  x?: Span
  y?: Span
  className?: string
}

export function Relief({ grid, width, height, x, y, className }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null)
  const [west, east] = x ?? [grid.west, grid.east]
  const [south, north] = y ?? [grid.south, grid.north]
  useLayoutEffect(() => {
    const image = new ImageData(width, height)
    paint(image, grid, [west, east], [south, north])
    canvas.current?.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0)
  }, [grid, width, height, west, east, south, north])
  return <canvas ref={canvas} className={className} width={width} height={height} />
}
