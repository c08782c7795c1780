import { azimuthOf, elevationOf, wrapDegrees } from '../geometry/angles'
import { type Complex, complex, setComplex } from '../math/complex'
import { dbToPower } from '../math/decibels'
import { azimuthIndex, bilinear, gridIndex } from '../math/grid'
import { lerp } from '../math/scalar'
import type { Vec3 } from '../math/vector'
import type { Signature } from '../schema'

export type Table = readonly (readonly number[])[]
type AngleGrids = { azimuth: readonly number[]; elevation: readonly number[] }
export type ComplexTable = { re: Table; im: Table }

/** Metres. `hv` is H out for V in. */
export type ScatteringMatrix = { hh: Complex; hv: Complex; vv: Complex }

/** Reads tables that share a grid of angles, bilinearly. Outside the grid they hold zero. */
export class AspectCursor {
  private row = -1
  private column = -1

  constructor(private readonly grids: AngleGrids) {}

  /** Degrees. */
  moveTo(azimuth: number, elevation: number): this {
    this.column = azimuthIndex(this.grids.azimuth, azimuth)
    this.row = gridIndex(this.grids.elevation, elevation)
    return this
  }

  face(aspect: Vec3): this {
    return this.moveTo(azimuthOf(aspect), this.grids.elevation.length > 1 ? elevationOf(aspect) : 0)
  }

  read(table: Table): number {
    return this.row < 0 || this.column < 0 ? 0 : bilinear(table, this.row, this.column)
  }

  readComplex(table: ComplexTable, out: Complex = complex()): Complex {
    return setComplex(out, this.read(table.re), this.read(table.im))
  }
}

function toSquareMetres(tables: readonly Table[]): Table[] {
  return tables.map((table) => table.map((row) => row.map(dbToPower)))
}

/** A monostatic table, interpolated in m² over aspect and frequency (Hz). */
export function patternRcs(
  signature: Extract<Signature, { type: 'pattern' }>,
): (aspect: Vec3, frequency: number) => number {
  const frequencies = signature.frequency ?? [0]
  // The schema has checked that there is a table for each frequency exactly when they are listed.
  const tables = toSquareMetres((signature.frequency ? signature.rcsDbsm : [signature.rcsDbsm]) as Table[])
  const cursor = new AspectCursor(signature)
  return (aspect, frequency) => {
    const index = gridIndex(frequencies, frequency)
    if (index < 0) return 0
    const low = index | 0
    const below = cursor.face(aspect).read(tables[low])
    return index === low ? below : lerp(below, cursor.read(tables[low + 1]), index - low)
  }
}

function indexOfLeast<T>(entries: readonly T[], cost: (entry: T) => number): number {
  let best = 0
  let least = Number.POSITIVE_INFINITY
  for (let i = 0; i < entries.length; i++) {
    const value = cost(entries[i])
    if (value < least) {
      best = i
      least = value
    }
  }
  return best
}

/** A bistatic table. Past the ends of a grid, the nearest entry holds. */
export function bistaticRcs(
  signature: Extract<Signature, { type: 'bistatic' }>,
): (toTransmitter: Vec3, toReceiver: Vec3) => number {
  const tables = toSquareMetres(signature.rcsDbsm)
  const indexOn = (grid: readonly number[], direction: Vec3): number => {
    const azimuth = azimuthOf(direction)
    const index = azimuthIndex(grid, azimuth)
    if (index >= 0) return signature.interpolation === 'linear' ? index : Math.ceil(index - 0.5)
    const nearerEnd = indexOfLeast([grid[0], grid[grid.length - 1]], (end) => Math.abs(wrapDegrees(end - azimuth)))
    return nearerEnd * (grid.length - 1)
  }
  return (toTransmitter, toReceiver) => {
    const transmit = elevationOf(toTransmitter)
    const receive = elevationOf(toReceiver)
    const pair = indexOfLeast(signature.elevationPairs, (at) => (at[0] - transmit) ** 2 + (at[1] - receive) ** 2)
    const row = indexOn(signature.transmitAzimuth, toTransmitter)
    return bilinear(tables[pair], row, indexOn(signature.receiveAzimuth, toReceiver))
  }
}
