import { InputError } from '../errors'
import type { Terrain } from '../schema'
import { LIMITS } from '../schema/limits'
import { type Heights, packHeights, unpackHeights } from './packed'

/** Heights (m above the sea) on a grid in x and y: bilinear between samples, and 0 outside. */
export class TerrainGrid {
  readonly west: number
  readonly south: number
  readonly east: number
  readonly north: number
  readonly spacing: readonly [east: number, north: number]
  readonly columns: number
  readonly rows: number
  /** Row by row from the south. */
  readonly values: Float32Array
  /** These two count the sea round the grid. */
  readonly highest: number = 0
  readonly lowest: number = 0
  private readonly perEast: number
  private readonly perNorth: number

  constructor({ west, south, spacing }: Omit<Terrain, 'heights'>, { columns, rows, values }: Heights) {
    this.west = west
    this.south = south
    this.east = west + (columns - 1) * spacing[0]
    this.north = south + (rows - 1) * spacing[1]
    this.spacing = [spacing[0], spacing[1]]
    this.columns = columns
    this.rows = rows
    this.values = values
    this.perEast = 1 / spacing[0]
    this.perNorth = 1 / spacing[1]
    for (let i = 0; i < values.length; i++) {
      if (values[i] > this.highest) this.highest = values[i]
      else if (values[i] < this.lowest) this.lowest = values[i]
    }
  }

  heightAt(x: number, y: number): number {
    const { columns, rows, values } = this
    const across = (x - this.west) * this.perEast
    const up = (y - this.south) * this.perNorth
    // A point on an edge is inside, whichever way it was rounded.
    if (!(across > -1e-6 && up > -1e-6 && across < columns - 1 + 1e-6 && up < rows - 1 + 1e-6)) return 0
    const column = Math.min(across | 0, columns - 2)
    const row = Math.min(up | 0, rows - 2)
    const at = row * columns + column
    const near = values[at] + (across - column) * (values[at + 1] - values[at])
    const far = values[at + columns] + (across - column) * (values[at + columns + 1] - values[at + columns])
    return near + (up - row) * (far - near)
  }
}

function listedHeights(lists: readonly (readonly number[])[]): Heights {
  const [rows, columns] = [lists.length, lists[0].length]
  const uneven = lists.findIndex((row) => row.length !== columns)
  if (uneven >= 0)
    throw new InputError(`found ${lists[uneven].length} heights in row ${uneven}, wanted ${columns} as in row 0`)
  if (rows * columns > LIMITS.terrainSamples)
    throw new InputError(`found ${rows * columns} heights, wanted at most ${LIMITS.terrainSamples}`)
  const values = new Float32Array(rows * columns)
  for (const [row, list] of lists.entries()) values.set(list, row * columns)
  return { columns, rows, values }
}

/** Lists of more heights than this are slow to check, copy and store after each edit. */
const MOST_LISTED = 2 ** 14

/** The packed form of long lists of heights. Undefined for anything else, which is left for the schema to judge. */
export function packedIfLong(heights: unknown): string | undefined {
  const isRow = (row: unknown): boolean => Array.isArray(row) && row.every((height) => typeof height === 'number')
  if (!Array.isArray(heights) || !(heights.length * heights[0]?.length > MOST_LISTED) || !heights.every(isRow))
    return undefined
  try {
    return packHeights(listedHeights(heights))
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

const grids = new WeakMap<Terrain, TerrainGrid>()
/** A scenario is copied to workers and checked again after each edit, but its terrain seldom changes. */
let latest: { packed: string; grid: TerrainGrid } | undefined

function newGrid(terrain: Terrain): TerrainGrid {
  const { west, south, spacing, heights } = terrain
  if (typeof heights !== 'string') return new TerrainGrid(terrain, listedHeights(heights))
  const known = latest?.packed === heights ? latest.grid : undefined
  const isInPlace =
    known?.west === west && known.south === south && known.spacing.every((step, i) => step === spacing[i])
  latest = { packed: heights, grid: isInPlace ? known : new TerrainGrid(terrain, known ?? unpackHeights(heights)) }
  return latest.grid
}

/** Throws an `InputError` if the heights make no grid. */
export function gridOf(terrain: Terrain): TerrainGrid {
  const grid = grids.get(terrain) ?? newGrid(terrain)
  grids.set(terrain, grid)
  return grid
}
