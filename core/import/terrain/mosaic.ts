// Lays tiles on the scenario's grid. Places are projected at the knots of a coarse mesh, and interpolated between them.
import { type Origin, placeOfPosition } from '../../geometry/geodetic'
import { DEGREE } from '../../math/constants'
import { clamp } from '../../math/scalar'
import type { Heights } from '../../terrain/packed'
import { type Layout, spacingOf } from './layout'
import { type LatLon, type Patch, sampleFinder, type Tile } from './tile'

/** A patch of a tile in metres, with a 1 in `wasVoid` for each height that was made up. */
export type FilledPatch = { patch: Patch; heights: Heights; wasVoid: Uint8Array }

// A height has a weight of 1 within a tile, which falls to 0 over one sample outside it. So tiles that abut are joined
// as one tile's samples are. These lesser weights let any true height overrule a guess.
const FILLED_VOID = 1e-4
const PAST_THE_EDGE = 1e-9
/** In the grid's cells. An edge's height is carried this far, so that every place on a tile lies between its heights. */
const CARRIED = 1.5

/** Where a tile's samples lie at each knot. */
type Knots = { columns: Float64Array; rows: Float64Array }

export class Mosaic {
  /** Row by row from the south. They are 0 until a tile covers them. */
  readonly values: Float32Array
  /** 0 where no tile has. */
  readonly weights: Float32Array
  /** The grid's cells from one knot to the next. */
  private readonly stride: number
  private readonly knotsAcross: number
  private readonly places: LatLon[] = []

  constructor(
    private readonly layout: Layout,
    private readonly origin: Origin,
  ) {
    const { west, south, spacing, columns, rows } = layout
    this.values = new Float32Array(columns * rows)
    this.weights = new Float32Array(columns * rows)
    // Between knots h apart, a place is out by about h²·(1 + tan φ)/8R: here, under a thousandth of a cell.
    const cells = Math.sqrt(4e4 / Math.max(...spacing) / (1 + Math.abs(Math.tan(origin.latitude * DEGREE))))
    this.stride = Math.floor(clamp(cells, Math.ceil(Math.sqrt(columns * rows) / 500), 32))
    this.knotsAcross = Math.floor((columns - 1) / this.stride) + 2
    for (let row = 0; row < rows + this.stride; row += this.stride)
      for (let knot = 0; knot < this.knotsAcross; knot++) {
        const [latitude, longitude] = placeOfPosition(
          [west + knot * this.stride * spacing[0], south + row * spacing[1], 0],
          origin,
        )
        this.places.push([latitude, longitude])
      }
  }

  /** Reads the part of the tile that the grid needs, and lays it. False if there is none. */
  async add(tile: Tile, read: (needed: Patch) => Promise<FilledPatch>): Promise<boolean> {
    const find = sampleFinder(tile, this.origin.longitude)
    const knots = { columns: new Float64Array(this.places.length), rows: new Float64Array(this.places.length) }
    for (const [i, place] of this.places.entries()) [knots.columns[i], knots.rows[i]] = find(place)
    const cell = Math.max(...this.layout.spacing)
    const [acrossReach, downReach] = spacingOf(tile, this.origin).map((metres) =>
      Math.max(1, (CARRIED * cell) / metres),
    )
    const needed = { left: tile.columns, top: tile.rows, right: 0, bottom: 0 }
    const visit = (each: (at: number, column: number, row: number) => void): void =>
      this.walk(knots, [-acrossReach, tile.columns - 1 + acrossReach, -downReach, tile.rows - 1 + downReach], each)
    visit((_, column, row) => {
      needed.left = Math.min(needed.left, clamp(Math.floor(column), 0, tile.columns - 2))
      needed.top = Math.min(needed.top, clamp(Math.floor(row), 0, tile.rows - 2))
      needed.right = Math.max(needed.right, clamp(Math.floor(column) + 2, 2, tile.columns))
      needed.bottom = Math.max(needed.bottom, clamp(Math.floor(row) + 2, 2, tile.rows))
    })
    if (needed.right === 0) return false
    visit(this.layer(await read(needed)))
    return true
  }

  /** Visits each of the grid's points whose column and row on the tile are within the bounds. */
  private walk(
    knots: Knots,
    [left, right, top, bottom]: readonly number[],
    visit: (at: number, column: number, row: number) => void,
  ): void {
    const { stride, knotsAcross } = this
    const { columns, rows } = this.layout
    for (let north = 0; north < rows; north++) {
      const first = Math.floor(north / stride) * knotsAcross
      const up = (north % stride) / stride
      const between = (all: Float64Array, knot: number): number =>
        all[knot] + up * (all[knot + knotsAcross] - all[knot])
      for (let knot = first, start = 0; start < columns; knot++, start += stride) {
        const column = between(knots.columns, knot)
        const row = between(knots.rows, knot)
        const columnRise = (between(knots.columns, knot + 1) - column) / stride
        const rowRise = (between(knots.rows, knot + 1) - row) / stride
        for (let i = 0, count = Math.min(stride, columns - start); i < count; i++) {
          const x = column + i * columnRise
          const y = row + i * rowRise
          if (x > left && x < right && y > top && y < bottom) visit(north * columns + start + i, x, y)
        }
      }
    }
  }

  private layer({ patch, heights, wasVoid }: FilledPatch): (at: number, column: number, row: number) => void {
    const { values, weights } = this
    const { columns, rows, values: samples } = heights
    return (at, column, row) => {
      if (weights[at] >= 1) return
      const x = clamp(column - patch.left, 0, columns - 1)
      const y = clamp(row - patch.top, 0, rows - 1)
      const west = Math.min(x | 0, columns - 2)
      const top = Math.min(y | 0, rows - 2)
      const i = top * columns + west
      const near = samples[i] + (x - west) * (samples[i + 1] - samples[i])
      const far = samples[i + columns] + (x - west) * (samples[i + columns + 1] - samples[i + columns])
      const height = near + (y - top) * (far - near)
      if (Number.isNaN(height)) return
      const inside = Math.max(0, 1 - Math.abs(column - patch.left - x)) * Math.max(0, 1 - Math.abs(row - patch.top - y))
      const isGuess = wasVoid[i] | wasVoid[i + 1] | wasVoid[i + columns] | wasVoid[i + columns + 1]
      const weight = Math.max(isGuess ? inside * FILLED_VOID : inside, PAST_THE_EDGE)
      weights[at] = weight > 0.999999 ? 1 : weights[at] + weight
      values[at] += (height - values[at]) * Math.min(1, weight / weights[at])
    }
  }
}
