// Latitude and longitude as loggers write them: scaled, with minutes, in one cell, or with the hemisphere beside them.
import { numberIn, readSexagesimal } from '../table/cells'
import { extent, quantile, unitDoubt } from '../table/guesses'
import { oneOf, type Role } from '../table/heading'
import type { Column, Series, Table, UnitGuess } from '../table/table'

export const LATITUDE: Role = [
  /^(gps|position)?(lat|latt?itude|breite|breitengrad|latitud|latitudine|широта|纬度)(n|north|dd|gps|y)?$|^gpscoord0$/,
]
export const LONGITUDE: Role = [
  /^(gps|position)?(lon|lng|long|longt?itude|länge|längengrad|longitud|longitudine|долгота|经度)(e|east|dd|gps|x)?$|^gpscoord1$/,
]
export const POSITION_PAIR: Role = [oneOf('position gps location coordinates lat(itude)?(lon|lng|long|longitude)')]

const HEMISPHERES = [/^(n|s|north|south)$/i, /^(e|w|east|west)$/i]
const SOUTH_OR_WEST = /^[sw]/i

function degreeUnit(table: Table, columns: readonly Column[]): UnitGuess {
  const { reading } = table
  const sizes = columns.map((column) =>
    table
      .sample(column)
      .map((cell) => Math.abs(numberIn(cell)))
      .filter(Boolean),
  )
  const [latitude, longitude] = sizes.map((values) => quantile(values, 0.5))
  const state = (unit: string, meaning: string): string =>
    reading.givenOr('degreeUnit', unit, `latitude and longitude are too large for degrees; read as ${meaning}`)
  return (values, { title, key }) => {
    if (!(Math.max(latitude, longitude) > 360)) {
      if (latitude < Math.PI / 2 && longitude < Math.PI)
        return reading.givenOr('degreeUnit', 'deg', 'latitude and longitude may be radians; read as degrees')
      return (reading.has('degreeUnit') && reading.given('degreeUnit')) || 'deg'
    }
    if (latitude <= 9000 && longitude <= 18_000 && sizes.flat().every((size) => size % 100 < 60))
      return state('ddmm', 'degrees and minutes (ddmm.mm)')
    // Sports watches call theirs position_lat, and count 2³¹ to 180°.
    if ((latitude > 9e7 || longitude > 18e7) && !key.startsWith('position')) return state('degE7', '10⁻⁷ degrees')
    return reading.required('degreeUnit', unitDoubt(title, values, 'scaled, as they are too large for degrees'))
  }
}

/** Degrees north (`axis` 0) or east (1). */
function degreesOf(table: Table, column: Column, axis: number, guess: UnitGuess): Series {
  const isReversed = /[\s_([°](s|w|south|west)[)\]]?$/i.test(column.title)
  const unit = column.unit === 's' ? undefined : column.unit
  let { values } = table.series({ ...column, unit }, 'coordinate', guess)
  let last = column
  for (const [names, perDegree] of [
    [/\b(m|min|minutes?)$/, 60],
    [/\b(s|sec|seconds?)$/, 3600],
  ] as const) {
    const next = table.columns[last.index + 1]
    const isPart =
      next &&
      names.test(next.words) &&
      next.words.replace(/ \w+$/, '') === column.words.replace(/ (d|deg|degrees?)$/, '')
    if (!isPart) break
    const sign = (row: number): number => (table.cell(row, column).startsWith('-') ? -1 : 1)
    values = table.read(next, (cell, row) => values[row] + (sign(row) * numberIn(cell)) / perDegree)
    last = next
  }
  const letters = table.unusedColumns.find(
    (other) =>
      (other.index === last.index + 1 ||
        other.index === column.index - 1 ||
        /lat|lon|lng|hem|^(ns|ew|northsouth|eastwest)/.test(other.key)) &&
      table.sample(other, 100).every((cell) => HEMISPHERES[axis].test(cell)),
  )
  const signed = (cell: string, row: number): number =>
    SOUTH_OR_WEST.test(cell) ? -Math.abs(values[row]) : values[row]
  if (letters) return { column, values: table.read(letters, signed) }
  if (!isReversed) return { column, values }
  // A title such as "Longitude (°W)" counts the other way, where a cell has no letter of its own.
  table.reading.assume(`"${column.title}" is positive to the south or west`, 'columns')
  return {
    column,
    values: table.read(column, (cell, row) => (/^[nsew]|[nsew]$/i.test(cell) ? values[row] : -values[row])),
  }
}

export function fromDegreeColumns(table: Table, latitude: Column, longitude: Column): Series[] {
  const guess = degreeUnit(table, [latitude, longitude])
  return [latitude, longitude].map((column, axis) => degreesOf(table, column, axis, guess))
}

/** From "47.37, 8.54", or from "POINT (8.54 47.37)", which has longitude first. */
function pairIn(cell: string): number[] {
  const parts = cell
    .replace(/^point ?z?|[()[\]]/gi, '')
    .trim()
    .split(/[,;]\s*|\s+/)
  const isPoint = /^point/i.test(cell)
  const degrees = (isPoint ? parts.slice(0, 2).reverse() : parts).map(
    (part) => numberIn(part) || (readSexagesimal(part) ?? Number.NaN),
  )
  return degrees.length === 2 ? degrees : [Number.NaN, Number.NaN]
}

/** Latitude and longitude from a column that holds both. */
export function fromPairColumn(table: Table): Series[] | undefined {
  const holdsPairs = (column: Column): boolean =>
    table.sample(column, 20).some((cell) => Number.isFinite(extent(pairIn(cell))[0]))
  const column = [...table.all(POSITION_PAIR), ...table.all([oneOf('wkt geom geometry')])].find(holdsPairs)
  return column && [0, 1].map((axis) => ({ column, values: table.read(column, (cell) => pairIn(cell)[axis]) }))
}
