import type { Cell } from '../formats/csv'
import type { PathRecord } from './path-record'

const ANGLES = ['Azimuth', 'Elevation']
const AXES = ['X', 'Y', 'Z']

/** The losses of a round or rough Earth. Their columns go last, so that the others keep their places. */
export const SURFACE_COLUMNS = ['diffractionLossDb', 'divergenceLossDb', 'roughnessLossDb'] as const

export type SurfaceLosses = Pick<PathRecord, (typeof SURFACE_COLUMNS)[number]>

/** Each other field of a path in the order of its columns, with the endings of those that take several. */
const FIELDS: Record<Exclude<keyof PathRecord, keyof SurfaceLosses>, readonly string[] | null> = {
  link: null,
  target: null,
  route: null,
  pathLength: null,
  delay: null,
  pathLossDb: null,
  reflectionCoefficient: null,
  angleOfDeparture: ANGLES,
  angleOfArrival: ANGLES,
  dopplerShift: null,
  receivedPowerDbw: null,
  transmitGainDbi: null,
  receiveGainDbi: null,
  gasLossDb: null,
  fogLossDb: null,
  rainLossDb: null,
  groundLossDb: null,
  polarizationLossDb: null,
  rcsDbsm: null,
  aspect: ANGLES,
  bistaticAngle: null,
  position: AXES,
  velocity: AXES,
}

const ENTRIES = Object.entries(FIELDS) as [keyof PathRecord, readonly string[] | null][]

export const PATH_COLUMNS: readonly string[] = ENTRIES.flatMap(
  ([field, endings]) => endings?.map((ending) => field + ending) ?? field,
)

/** The path's value in each of `PATH_COLUMNS`. */
export function pathCells(path: PathRecord): Cell[] {
  const cells: Cell[] = []
  for (const [field, endings] of ENTRIES) {
    const value = path[field]
    if (typeof value !== 'object') cells.push(value)
    else for (let i = 0; i < (endings?.length ?? 1); i++) cells.push(value?.[i] ?? null)
  }
  return cells
}

/** The inverse of `pathCells`. */
export function pathOfCells(cells: readonly Cell[]): Omit<PathRecord, keyof SurfaceLosses> {
  let next = 0
  const fields = ENTRIES.map(([field, endings]) => {
    const first = cells[next]
    const members = cells.slice(next, next + (endings?.length ?? 1))
    next += members.length
    return [field, endings && first !== null ? members : first]
  })
  return Object.fromEntries(fields)
}
