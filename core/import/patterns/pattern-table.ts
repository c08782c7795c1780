// Tables of gain or RCS against angle: plain ones, HFSS reports, CST plots and POFACETS results.
import { InputError } from '../../errors'
import { dbToPower } from '../../math/decibels'
import { listed, type Reading } from '../reading'
import { numberIn } from '../table/cells'
import { angleUnit, carrierUnit, extent, gainUnit, rcsUnit } from '../table/guesses'
import { hasColumns, type Vocabulary } from '../table/header'
import { playing, type Role } from '../table/heading'
import type { Sheet } from '../table/sheet'
import { type Column, type Series, Table, type UnitGuess } from '../table/table'
import { converterOf, powerLevel } from '../units'
import { meltBlocks, meltCuts, meltGrid } from './reshape'
import { chosenCase, type PatternKind, type PatternSamples, type Sample } from './samples'
import { type Cut, fromTwoCuts } from './two-cuts'

const AZIMUTH: Role = [
  /^(az|azi|azim|azimuth|azimut|(iwave|planewave)?phi)$/,
  /^(aspect|aspectaz(imuth)?|angle|angles|winkel|bearing|yaw|deg|degrees?)$/,
]
const ELEVATION: Role = [/^(el|ele|elev|elevation|aspectel(evation)?)$/]
const THETA: Role = [/^((iwave|planewave)?theta|zenith)$/]
export const ANGLE: Role = [...AZIMUTH, ...ELEVATION, ...THETA]
const FREQUENCY: Role = [/^(f|freq|frequency|frequenz|[gmk]?hz)$/]
const [TRANSMIT_AZIMUTH, TRANSMIT_ELEVATION, RECEIVE_AZIMUTH, RECEIVE_ELEVATION] = [
  'tx|transmit(ter)?|inc(ident)?',
  'rx|receiver?|scat(tered)?',
].flatMap((end) =>
  ['az(imuth)?', 'el(ev|evation)?'].map((angle): Role => [new RegExp(`^((${end})${angle}|${angle}(${end}))$`)]),
)
const HORIZONTAL_CUT: Role = [
  /^(gain)?(h|hor|horiz|horizontal|azimuth|az)(plane|cut|pattern)(gain)?$|^(horizontal|azimuthgain)$/,
]
const VERTICAL_CUT: Role = [
  /^(gain)?(v|e|ver|vert|vertical|elevation|el)(plane|cut|pattern)(gain)?$|^(vertical|elevationgain)$/,
]

const GAIN: Role = [
  /^(abs|mag)?(total)?(reali[sz]edgain|grlz)(total|abs)?$/,
  /^(abs|mag|antenna|power)?(total)?(gain|g|gewinn)(total|abs)?$/,
  /^(abs|mag)?(total)?(dir|directivity)(total|abs)?$/,
  /gain|directivity|^dir(theta|phi|[lr]hcp)$|^db[id]$/,
]
const FIELD: Role = [
  /^(abs|mag)(e|v)$|^(abs|mag)?(re|e|efield|field)total$|^(efield|field)$/,
  /^(abs|mag)?r?e(theta|phi)$/,
]
const LOSS: Role = [/^(loss|attenuation|att)$/]
const RCS: Role = [
  /^(abs|mag|mean|avg|target)?(total)?(rcs|sigma|radarcrosssection|crosssection)(total|abs)?$/,
  /^((rcs|sigma)?vv(rcs)?|sth)$/,
  /rcs|sigma|^(hh|hv|vh|sph|dbsm|m2)$/,
]
const LEVEL: Role = [/^(values?|level|pattern|amplitude|amp|magnitude|mag|power|response|db|total|copol(ar)?)$/]

/** The two polarizations that a field is split into. A title names one with a word, or at its end. */
const COMPONENTS = [
  ['e?theta|th', 'e?phi|ph'],
  ['rhcp|rhc|right', 'lhcp|lhc|left'],
  ['co|copol|copolar', 'cross|cx|xpol|x pol|crosspol|crosspolar'],
  ['v|vert|vertc|vertical|vpol', 'h|hor|hori|horiz|horizontal|hpol'],
  ['l3 ?x', 'l3 ?y'],
].map((pair) => pair.map((names) => new RegExp(`(?:\\b|(?<=gain))(?:${names})\\b`)))

/** dB. POFACETS writes about this level where nothing comes back. */
const POFACETS_FLOOR = -90

function vocabularyOf(kind: PatternKind): Vocabulary {
  const quantity = kind === 'antenna' ? 'gain' : 'rcs'
  return {
    roles: [AZIMUTH, ELEVATION, THETA, FREQUENCY, GAIN, FIELD, RCS, LEVEL, LOSS, TRANSMIT_AZIMUTH, RECEIVE_AZIMUTH],
    usualTitles: (width) => [`azimuth,${quantity}`, `azimuth,elevation,${quantity}`][width - 2],
  }
}

export function patternKindOf(sheet: Sheet): PatternKind | undefined {
  const angle = [...ANGLE, ...RECEIVE_AZIMUTH]
  const long = meltCuts(sheet) ?? meltBlocks(sheet) ?? sheet
  if (hasColumns(long, angle, RCS)) return 'signature'
  if (hasColumns(long, angle, [...GAIN, ...FIELD, ...LOSS, ...HORIZONTAL_CUT])) return 'antenna'
  const text = sheet.rows
    .slice(0, 20)
    .flatMap(({ cells }) => cells.slice(0, 20))
    .join(' ')
  if (hasColumns(long, angle, LEVEL)) return 'antenna'
  return /rcs|dbsm/i.test(text) ? 'signature' : /gain|dbi/i.test(text) ? 'antenna' : undefined
}

function levelColumn(table: Table, kind: PatternKind): Column {
  const own = kind === 'antenna' ? [...GAIN, ...FIELD, ...LOSS] : RCS
  const other = table.find(kind === 'antenna' ? RCS : GAIN)
  const isOwnUnit = ({ unit }: Column): boolean => (kind === 'antenna' ? /^db[id]$/ : /^(dbsm|m2)$/).test(unit ?? '')
  const unused = table.unusedColumns
  const inOwnUnit = unused.filter(isOwnUnit)
  let columns = [...new Set([...table.all(own), ...playing([/^(total|tot|abs)$/], inOwnUnit), ...inOwnUnit])]
  if (columns.length === 0 && other) {
    throw new InputError(
      `found "${other.title}", which belongs to ${kind === 'antenna' ? 'a signature, not an antenna' : 'an antenna, not a signature'}`,
    )
  }
  if (columns.length === 0) columns = playing(LEVEL, unused)
  const isUnknown = columns.length === 0 && unused.length === 1
  if (isUnknown) columns = unused
  if (columns.length === 0)
    table.lacks(kind === 'antenna' ? 'a gain, such as gain_dbi' : 'an RCS, such as rcs_dbsm or rcs_m2')
  if (columns.length === 1 && !isUnknown && !table.reading.has('column')) return columns[0]

  // Solvers do not save the transmitted polarization, but the co-polar return is the stronger.
  const peakIn = (column: Column): number => extent(table.sample(column, table.rows.length).map(numberIn))[1]
  const isSplit = columns.every(({ key }) => /^rcs(theta|phi)$/.test(key))
  const ranked = isSplit ? columns.toSorted((a, b) => peakIn(b) - peakIn(a)) : columns
  const usual = ranked.find((column) => column.key !== 'sth' || !(peakIn(column) < POFACETS_FLOOR)) ?? ranked[0]
  const choices = [...new Set([...columns, ...unused])]
  const others = columns.filter((column) => column !== usual).map(({ title }) => `"${title}"`)
  const assumption = `the levels are those of "${usual.title}"${others.length > 0 ? `, not ${listed(others)}` : ''}`
  const title = table.reading.givenOr(
    'column',
    usual.title,
    assumption,
    choices.map((column) => column.title),
  )
  return choices.find((column) => column.title === title) ?? usual
}

function levelsOf(table: Table, column: Column, kind: PatternKind): Series {
  const { reading } = table
  const dimension = kind === 'antenna' ? 'gain' : 'cross section'
  const guess: UnitGuess = (values, bare) => {
    if (/^s(th|ph)$/.test(column.key)) return 'dBsm'
    if (playing(FIELD, [column]).length > 0 && extent(values)[0] >= 0) return 'volt'
    const [above, ...more] = new Set(
      table.preamble
        .match(/\b(dBsm|dBi|dBd|m\^?[2²])(?![a-z\d])/gi)
        ?.map((unit) => unit.toLowerCase().replace(/^m.*/, 'm2')),
    )
    if (!above || more.length > 0 || !converterOf(dimension, above))
      return (kind === 'antenna' ? gainUnit : rcsUnit)(reading)(values, bare)
    return reading.givenOr(
      kind === 'antenna' ? 'gainUnit' : 'rcsUnit',
      above,
      `"${column.title}" has no unit; read as ${above}, which the lines above it name`,
    )
  }
  const { values } = table.series(column, dimension, guess)
  if (column.unit === 'dbm' && !reading.has('peakGain'))
    reading.warn(`"${column.title}" is a received power, not a gain; it was read as dBi`, 'peakGain')
  if (playing(LOSS, [column]).length === 0) return { column, values }
  reading.assume(`"${column.title}" is a loss below the peak`)
  return { column, values: values.map((loss) => -loss) }
}

/** The total gain, where a table has only its two polarizations: their powers add. */
function summedLevels(table: Table): Series | undefined {
  const levels = table.unusedColumns.filter(({ words }) => !/phase|ratio|\b(deg|rad|re|im|real|imag)\b/.test(words))
  const rest = ({ words }: Column, name: RegExp): string | undefined =>
    name.test(words) ? words.replace(name, '') : undefined
  const [pair] = COMPONENTS.flatMap(([one, other]) =>
    levels.flatMap((first) =>
      levels
        .filter(
          (second) =>
            second !== first &&
            rest(first, one) !== undefined &&
            rest(second, other) !== undefined &&
            first.unit === second.unit,
        )
        .map((second) => [first, second]),
    ),
  )
  const isTotal = (column: Column): boolean =>
    !COMPONENTS.flat().some((name) => name.test(column.words)) &&
    playing([...GAIN, ...FIELD, /^(total|tot|abs)$/], [column]).length > 0
  if (levels.some(isTotal)) return undefined
  if (!pair) {
    const lone = playing([...GAIN, ...FIELD], levels).find(({ words }) =>
      COMPONENTS.slice(0, 2)
        .flat()
        .some((name) => name.test(words)),
    )
    if (lone) table.reading.warn(`"${lone.title}" is the gain in one polarization; the total may be higher`)
    return undefined
  }
  const choices = [...levels.map(({ title }) => title), 'Total']
  const meaning = `the gain is the sum of the powers in "${pair[0].title}" and "${pair[1].title}"`
  const choice = table.reading.givenOr('column', 'Total', meaning, choices)
  if (choice !== 'Total') return levelsOf(table, levels[choices.indexOf(choice)], 'antenna')
  const [first, second] = pair.map((column) => levelsOf(table, column, 'antenna').values)
  return { column: pair[0], values: first.map((level, row) => powerLevel(dbToPower(level) + dbToPower(second[row]))) }
}

/** The rows of one case, where design variables or polarizations repeat the same directions. */
function rowsOfCase(table: Table, rows: number[], keyOf: (row: number) => string, levels: Series): number[] {
  const firstLevels = new Map(rows.toReversed().map((row) => [keyOf(row), levels.values[row]]))
  const conflicts = rows.filter((row) => firstLevels.get(keyOf(row)) !== levels.values[row])
  if (conflicts.length === 0 || 4 * (rows.length - firstLevels.size) < rows.length) return rows
  // A variable takes few values, where a result takes many.
  const variables = table.unusedColumns
    .map((column) => ({ column, cells: table.rows.map((_, row) => table.cell(row, column)) }))
    .filter(({ cells }) => new Set(cells).size > 1 && new Set(cells).size <= Math.ceil(rows.length / firstLevels.size))
  if (variables.length === 0) {
    if (4 * conflicts.length < rows.length) return rows
    throw new InputError(
      `found several levels for each direction (as at ${table.cite(conflicts[0], levels.column)}), wanted one, or a column that tells them apart`,
    )
  }
  for (const { column } of variables) table.use(column)
  const labelOf = (row: number): string =>
    variables.map(({ column, cells }) => `${column.title} = ${cells[row]}`).join(', ')
  const labels = [...new Set(rows.map(labelOf))]
  const label = chosenCase(
    labels,
    table.reading,
    variables.length === 1 ? labels.find((each) => /= (vv|total)$/i.test(each)) : undefined,
  )
  return rows.filter((row) => labelOf(row) === label)
}

/** One column of angles, and a gain in each principal plane. */
function fromCutColumns(table: Table, angle: Column, cuts: Column[]): PatternSamples {
  const angles = table.series(angle, 'angle', angleUnit(table.reading))
  const [horizontal, vertical] = cuts.map((column) => levelsOf(table, column, 'antenna'))
  const rows = table.completeRows([angles, horizontal])
  const [least, peak] = extent([...horizontal.values, ...vertical.values])
  const cutOf = ({ values }: Series): Cut =>
    rows.filter((row) => Number.isFinite(values[row])).map((row) => [angles.values[row], values[row]])
  table.reading.assume(
    'two cuts do not fix a pattern: their levels below the peak are summed, with vertical angles rising upwards',
  )
  return { samples: fromTwoCuts(cutOf(horizontal), cutOf(vertical), { shared: peak, least, peak }) }
}

function nameSolver(table: Table): void {
  const titles = table.columns.map(({ title }) => title).join()
  const solver = /Abs\(.*Phase\(/i.test(titles)
    ? 'CST'
    : /(Gain|Dir|RCS|rE)Total/.test(titles)
      ? 'HFSS'
      : /\bSth\b/.test(titles) && 'POFACETS'
  if (solver) table.reading.fact('Format', `from ${solver}`)
}

export function readPatternTable(source: Sheet, kind: PatternKind, reading: Reading): PatternSamples {
  const sheet = meltCuts(source) ?? meltBlocks(source) ?? source
  const isLong = hasColumns(
    sheet,
    [...ANGLE, ...RECEIVE_AZIMUTH],
    [...GAIN.slice(0, 3), ...FIELD, ...RCS.slice(0, 2), ...LEVEL],
  )
  const table = new Table(
    (!isLong && meltGrid(sheet, kind === 'antenna' ? 'gain' : 'rcs', reading)) || sheet,
    vocabularyOf(kind),
    reading,
  )
  nameSolver(table)
  const anglesOf = (role: Role): Series | undefined => {
    const column = table.find(role)
    return column && table.series(column, 'angle', angleUnit(reading))
  }
  const anyAngle = table.find(ANGLE)
  // Against an azimuth, "Gain H" and "Gain V" are polarizations; against a bare angle, they are planes.
  const isBare = /^(angles?|deg|degrees?)$/.test(anyAngle?.key ?? '')
  const planes = [/^(gainh(orizontal)?|h(orizontal)?gain|h)$/, /^(gainv(ertical)?|v(ertical)?gain|v)$/]
  const cuts = [HORIZONTAL_CUT, VERTICAL_CUT].flatMap(
    (role, i) => table.find(isBare ? [...role, planes[i]] : role) ?? [],
  )
  const isOverSphere = table.find(AZIMUTH) && table.find([...THETA, ...ELEVATION])
  if (kind === 'antenna' && cuts.length === 2 && anyAngle && !isOverSphere) return fromCutColumns(table, anyAngle, cuts)

  const fromAzimuth = kind === 'signature' ? anglesOf(TRANSMIT_AZIMUTH) : undefined
  const fromElevation = fromAzimuth && anglesOf(TRANSMIT_ELEVATION)
  let azimuth = anglesOf(RECEIVE_AZIMUTH) ?? anglesOf(AZIMUTH)
  const elevation = anglesOf(RECEIVE_ELEVATION) ?? anglesOf(ELEVATION)
  let theta = elevation ? undefined : anglesOf(THETA)
  if (theta && !azimuth) {
    reading.assume(`"${theta.column.title}" has no φ beside it; read as the azimuth from straight ahead`, 'columns')
    ;[azimuth, theta] = [theta, undefined]
  }
  const frequencyColumn = table.find(FREQUENCY)
  if (!azimuth && !elevation && !(frequencyColumn && kind === 'signature'))
    table.lacks('azimuth and elevation, theta and phi, or a grid with angles in its first row and column')
  const frequency = frequencyColumn && table.series(frequencyColumn, 'frequency', carrierUnit(reading))
  const levels = (kind === 'antenna' && summedLevels(table)) || levelsOf(table, levelColumn(table, kind), kind)
  const keys = [azimuth, elevation, theta, frequency, fromAzimuth, fromElevation].filter(
    (series) => series !== undefined,
  )
  const rows = rowsOfCase(
    table,
    table.completeRows([...keys, levels]),
    (row) => keys.map(({ values }) => values[row]).join(),
    levels,
  )
  const samples = rows.map(
    (row): Sample => ({
      azimuth: azimuth?.values[row] ?? 0,
      elevation: theta ? 90 - theta.values[row] : (elevation?.values[row] ?? 0),
      level: levels.values[row],
      frequency: frequency?.values[row],
      source: fromAzimuth && [fromAzimuth.values[row], fromElevation?.values[row] ?? 0],
    }),
  )
  if (elevation && samples.some((sample) => Math.abs(sample.elevation) > 90))
    reading.assume('elevations beyond ±90° go over the pole, to the far side')
  return {
    samples,
    isField: playing(FIELD, [levels.column]).length > 0,
    isClockwise: /\b(bearing|cw|compass)\b|(?<!anti |counter )\bclockwise|deg true/.test(azimuth?.column.words ?? ''),
  }
}
