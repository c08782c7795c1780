import { type CSSProperties, type ReactElement, useLayoutEffect, useRef } from 'react'
import type { Span } from './axis'
import { pixelOf } from './colours'

type RasterProps = {
  width: number
  height: number
  span: Span
  /** The canvas is painted again whenever this is another function. */
  valueAt: (column: number, row: number) => number
  style?: CSSProperties
}

/** A canvas with one value in each pixel, coloured over `span`. */
export function Raster({ width, height, span: [low, high], valueAt, style }: RasterProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null)
  useLayoutEffect(() => {
    const image = new ImageData(width, height)
    const pixels = new Uint32Array(image.data.buffer)
    const span: Span = [low, high]
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) pixels[row * width + column] = pixelOf(valueAt(column, row), span)
    }
    canvas.current?.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0)
  }, [width, height, low, high, valueAt])
  return <canvas ref={canvas} className="plot-layer" width={width} height={height} style={style} />
}
