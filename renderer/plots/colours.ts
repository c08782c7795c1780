import { interpolateViridis } from 'd3-scale-chromatic'
import type { Span } from './axis'

const SERIES_COLOURS = 6

export function seriesColour(index: number): string {
  return `var(--series-${(index % SERIES_COLOURS) + 1})`
}

const LEVELS = 256

/** Viridis, as the pixels of an ImageData: red in the lowest byte. */
const PIXELS = Uint32Array.from({ length: LEVELS }, (_, level) => {
  const rgb = Number.parseInt(interpolateViridis(level / (LEVELS - 1)).slice(1), 16)
  return 0xff000000 | ((rgb & 0xff) << 16) | (rgb & 0xff00) | (rgb >> 16)
})

/** Values beyond the span take the colour of its end, and NaN is clear. */
export function pixelOf(value: number, [low, high]: Span): number {
  if (Number.isNaN(value)) return 0
  return PIXELS[Math.max(0, Math.min(LEVELS - 1, Math.floor(((value - low) / (high - low)) * LEVELS)))]
}
