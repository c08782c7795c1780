import { LIMITS } from '../../schema/limits'
import type { Projection } from './projections'

/** Columns and rows of a tile. `right` and `bottom` are one past the last. */
export type Patch = { left: number; top: number; right: number; bottom: number }

/** A sample's coordinate, as its value at the first sample and its rise for each column and each row. */
type Rise = readonly [first: number, perColumn: number, perRow: number]

/** One file's heights, and where they lie. */
export type Tile = {
  name: string
  format: string
  columns: number
  rows: number
  projection: Projection
  /** Of a sample's centre, in the projection's units. */
  x: Rise
  y: Rise
  /** Metres in one of the file's units of height, if it says. */
  unit?: number
  /** The format gives the sea a height, so a void is never sea. */
  holdsSea?: boolean
  /** Row by row, with NaN for a void. */
  read(patch: Patch): Float32Array | Promise<Float32Array>
}

/** Makers mark voids with −9999, ±32767 or −3.4e38 whether or not the file says so. */
export function heightOrVoid(value: number): number {
  return Math.abs(value) <= LIMITS.terrainHeight && value !== -9999 ? value : Number.NaN
}

export function readPatch(patch: Patch, heightAt: (column: number, row: number) => number): Float32Array {
  const values = new Float32Array((patch.right - patch.left) * (patch.bottom - patch.top))
  for (let row = patch.top, at = 0; row < patch.bottom; row++)
    for (let column = patch.left; column < patch.right; column++) values[at++] = heightOrVoid(heightAt(column, row))
  return values
}

/** Degrees of WGS 84. */
export type LatLon = readonly [latitude: number, longitude: number]

export function placeOfSample({ x, y, projection }: Tile, column: number, row: number): LatLon {
  return projection.toPlace(x[0] + column * x[1] + row * x[2], y[0] + column * y[1] + row * y[2])
}

export function centreOf(tile: Tile): LatLon {
  return placeOfSample(tile, (tile.columns - 1) / 2, (tile.rows - 1) / 2)
}

/** The longitude that is the same meridian, and within 180° of `near`. */
export function turnedNear(longitude: number, near: number): number {
  return longitude - 360 * Math.round((longitude - near) / 360)
}

/** Gives the column and row of a place, in fractions. It has no jump within 180° of the `meridian`. */
export function sampleFinder(tile: Tile, meridian: number): (place: LatLon) => [column: number, row: number] {
  const { x, y, projection } = tile
  const near = turnedNear(meridian, centreOf(tile)[1])
  const area = x[1] * y[2] - x[2] * y[1]
  return ([latitude, longitude]) => {
    const [east, north] = projection.fromPlace(latitude, turnedNear(longitude, near))
    const [across, up] = [east - x[0], north - y[0]]
    return [(across * y[2] - up * x[2]) / area, (up * x[1] - across * y[1]) / area]
  }
}
