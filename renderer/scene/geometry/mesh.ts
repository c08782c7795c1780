import type { Vec3 } from '../../../core/math/vector'

/** Each from 0 to 1. */
export type Rgba = readonly [red: number, green: number, blue: number, alpha: number]

/** Triangles in a frame of their own. It is sent to the GPU once, and kept for as long as it is drawn. */
export type Mesh = { positions: Float32Array; colours: Float32Array; indices: Uint32Array }

export type Vertex = { position: Vec3; colour?: Rgba }

/** A sheet with a vertex for each row and column. */
export function sheet<R, C>(rows: readonly R[], columns: readonly C[], vertexAt: (row: R, column: C) => Vertex): Mesh {
  const width = columns.length
  const positions = new Float32Array(3 * rows.length * width)
  const colours = new Float32Array(4 * rows.length * width).fill(1)
  const indices: number[] = []
  // Most of a narrow beam's pattern has shrunk to its centre, and needs no triangles.
  const isOffCentre = (at: number): boolean =>
    Boolean(positions[3 * at] || positions[3 * at + 1] || positions[3 * at + 2])
  for (const [r, row] of rows.entries()) {
    for (const [c, column] of columns.entries()) {
      const at = r * width + c
      const { position, colour } = vertexAt(row, column)
      positions.set(position, 3 * at)
      if (colour) colours.set(colour, 4 * at)
      if (r === 0 || c === 0) continue
      const corners = [at - width - 1, at - width, at, at - width - 1, at, at - 1]
      if (corners.some(isOffCentre)) indices.push(...corners)
    }
  }
  return { positions, colours, indices: Uint32Array.from(indices) }
}

const parsed = new Map<string, Rgba>()

/** Of `#rrggbb`. */
export function rgbaOf(hex: string): Rgba {
  const known = parsed.get(hex)
  if (known) return known
  const [red, green, blue] = [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16) / 255)
  parsed.set(hex, [red, green, blue, 1])
  return [red, green, blue, 1]
}
