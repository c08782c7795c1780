// Samples become a `table` antenna, or a `pattern` or `bistatic` signature.
import { InputError } from '../../errors'
import { angleBetween, directionOf } from '../../geometry/angles'
import { DEGREE } from '../../math/constants'
import { dbToPower, powerToDb } from '../../math/decibels'
import type { AntennaInput, SignatureInput } from '../../schema'
import { counted, type Reading } from '../reading'
import { extent } from '../table/guesses'
import { wrapAzimuth } from './azimuths'
import { emptyTables, folded, indexOf, type LevelGrid, place } from './grid'
import { levelAt, peakOf } from './levels'
import { nearestAxis, orientedGrid } from './orient'
import { atChosenFrequency, distinct, frequenciesOf, type PatternSamples, type Sample } from './samples'

export type TableAntenna = Extract<AntennaInput, { type: 'table' }>
export type TableSignature = Extract<SignatureInput, { type: 'pattern' | 'bistatic' }>

/** dB. The scenario's bound on any level. */
const LOWEST_DB = -1000
/** A boresight this far below the peak is outside the main lobe. */
const MAIN_LOBE_DB = 3

/** Sheds the noise that conversions leave in the last digits. */
function tidyTable(table: number[][], shift = 0): number[][] {
  return table.map((row) => row.map((level) => Math.max(LOWEST_DB, Math.round((level + shift) * 1e9) / 1e9) + 0))
}

function describeGrid(grid: LevelGrid, unit: string, reading: Reading): void {
  const { azimuth, elevation } = grid
  const range = (angles: number[]): string =>
    angles.length > 1 ? `${angles[0]}° to ${angles.at(-1)}°` : `${angles[0]}°`
  reading.fact('Azimuth', `${range(azimuth)} (${azimuth.length})`)
  reading.fact('Elevation', `${range(elevation)} (${elevation.length})`)
  const peak = grid.levels.map((table) => peakOf(grid, table)).reduce((a, b) => (b.level > a.level ? b : a))
  reading.fact('Peak', `${peak.level.toFixed(2)} ${unit} at azimuth ${peak.angles[0]}°, elevation ${peak.angles[1]}°`)

  for (const [name, angles, whole] of [
    ['azimuth', azimuth, 360],
    ['elevation', elevation, 180],
  ] as const) {
    if (angles.length === 1)
      reading.assume(`the file has one ${name}, ${range(angles)}; its levels hold at every ${name}`)
    else if (angles[angles.length - 1] - angles[0] < whole)
      reading.warn(`the file covers ${name} ${range(angles)} only; outside that, there is no signal`)
  }
  if (elevation.length > 9 && azimuth.some((angle, i) => angle - azimuth[i - 1] >= 90)) {
    reading.warn(
      'the file holds only cuts in elevation; between them the pattern is interpolated, which is approximate',
    )
  }
}

/** dB to add to a power pattern so that it is directivity: 4π over its integral, by the trapezium rule. */
function directivityShift({ azimuth, elevation, levels }: LevelGrid): number {
  const share = (angles: number[], i: number, half: number): number => {
    const edge = (j: number): number =>
      Math.max(-half, Math.min(half, (angles[i] + (angles[j] ?? angles[i])) / 2)) * DEGREE
    return half === 90 ? Math.sin(edge(i + 1)) - Math.sin(edge(i - 1)) : edge(i + 1) - edge(i - 1)
  }
  const rowPower = (row: number[]): number =>
    row.reduce((sum, level, c) => sum + dbToPower(level) * share(azimuth, c, 180), 0)
  return powerToDb((4 * Math.PI) / levels[0].reduce((sum, row, r) => sum + rowPower(row) * share(elevation, r, 90), 0))
}

function gainShift(grid: LevelGrid, isField: boolean, reading: Reading): number {
  const { level } = peakOf(grid, grid.levels[0])
  const wanted = reading.quantity('peakGain')
  const isSolid =
    grid.azimuth.length > 8 &&
    grid.elevation.length > 2 &&
    grid.azimuth[0] <= -180 &&
    grid.azimuth[grid.azimuth.length - 1] >= 180
  const shift = !isField ? 0 : isSolid ? directivityShift(grid) : -level
  reading.offer('peakGain', `${(level + shift).toFixed(2)} dBi`)
  if (wanted !== undefined) return wanted - level
  if (isField) {
    reading.assume(
      `the file holds field strengths; ${isSolid ? 'the gain is their directivity' : 'the peak is set to 0 dBi'}`,
      'peakGain',
    )
  } else if (Math.abs(level) < 0.1)
    reading.warn('the peak is near 0 dB, so the levels may be relative to it; they were read as dBi', 'peakGain')
  return shift
}

/** `path` is that of the file. */
export function antennaOf(pattern: PatternSamples, path: string, reading: Reading): TableAntenna {
  const [first] = pattern.samples
  if (pattern.samples.every(({ azimuth, elevation }) => azimuth === first.azimuth && elevation === first.elevation)) {
    const frequencies = frequenciesOf(pattern.samples).length
    const found = frequencies > 1 ? ` at ${frequencies} frequencies: this is a frequency sweep, not a pattern` : ''
    throw new InputError(`found one direction${found}; wanted gain against angle`)
  }
  const grid = orientedGrid(
    { ...pattern, samples: atChosenFrequency(pattern.samples, reading, false) },
    'antenna',
    reading,
  )
  const gainDbi = tidyTable(grid.levels[0], gainShift(grid, pattern.isField ?? false, reading))
  describeGrid({ ...grid, levels: [gainDbi] }, 'dBi', reading)
  const { level, angles } = peakOf(grid, gainDbi)
  const isAside = (levelAt(grid, gainDbi, [0, 0]) ?? LOWEST_DB) < level - MAIN_LOBE_DB
  const offset = angleBetween(directionOf(angles), [1, 0, 0])
  if (!reading.has('boresight') && nearestAxis(angles) !== '+x' && isAside) {
    reading.warn(
      `the peak is ${offset.toFixed(0)}° off the boresight, nearest the file's ${nearestAxis(angles)} axis`,
      'boresight',
    )
  }
  const source = { file: path.replace(/^.*[/\\]/, ''), ...(grid.frequency[0] > 0 && { frequency: grid.frequency[0] }) }
  return { type: 'table', azimuth: grid.azimuth, elevation: grid.elevation, gainDbi, source }
}

function bistaticOf(samples: readonly Sample[], reading: Reading): TableSignature {
  const ends = samples.map(({ source = [0, 0], azimuth, elevation }) => {
    const [transmit, receive] = [folded(...source), folded(azimuth, elevation)]
    return {
      transmit: wrapAzimuth(transmit[0]),
      receive: wrapAzimuth(receive[0]),
      pair: `${transmit[1]} ${receive[1]}`,
    }
  })
  const transmitAzimuth = distinct(ends.map(({ transmit }) => transmit))
  const receiveAzimuth = distinct(ends.map(({ receive }) => receive))
  const pairs = new Map([...new Set(ends.map(({ pair }) => pair))].map((pair, index) => [pair, index]))
  const tables = emptyTables(pairs.size, transmitAzimuth.length, receiveAzimuth.length)
  const [rowOf, columnOf] = [transmitAzimuth, receiveAzimuth].map(indexOf)
  for (const [i, { transmit, receive, pair }] of ends.entries()) {
    place(tables[pairs.get(pair) ?? 0][rowOf(transmit)], columnOf(receive), samples[i], reading)
  }
  const elevationPairs = [...pairs.keys()].map((pair) => pair.split(' ').map(Number) as [number, number])
  const rcsDbsm = tables.map((table, t) =>
    table.map((row) => {
      // A pole is one direction, whatever the azimuth.
      const pole = Math.abs(elevationPairs[t][1]) === 90 ? extent(row)[1] : Number.NaN
      return row.map((level) => (Number.isNaN(level) ? pole : level))
    }),
  )
  const shape = `${counted(transmitAzimuth.length, 'transmit azimuth')}, ${counted(receiveAzimuth.length, 'receive azimuth')}`
  if (!rcsDbsm.flat(2).every(Number.isFinite))
    throw new InputError(`found a bistatic RCS with ${shape}, wanted a value for each pair`)
  reading.fact('Bistatic', `${shape}, ${counted(pairs.size, 'elevation pair')}`)
  reading.assume(
    "the RCS is bistatic, and the nose is the file's +x axis; between and beyond its angles, the nearest entry holds",
  )
  return {
    type: 'bistatic',
    transmitAzimuth,
    receiveAzimuth,
    elevationPairs,
    rcsDbsm: rcsDbsm.map((table) => tidyTable(table)),
  }
}

export function signatureOf(pattern: PatternSamples, reading: Reading): TableSignature {
  const isBistatic = pattern.samples.some(({ source }) => source)
  const samples = atChosenFrequency(pattern.samples, reading, !isBistatic)
  if (isBistatic) return bistaticOf(samples, reading)
  const grid = orientedGrid({ ...pattern, samples }, 'signature', reading)
  describeGrid(grid, 'dBsm', reading)
  const { azimuth, elevation, frequency } = grid
  const tables = grid.levels.map((table) => tidyTable(table))
  return {
    type: 'pattern',
    azimuth,
    elevation,
    ...(frequency.length > 1 ? { frequency, rcsDbsm: tables } : { rcsDbsm: tables[0] }),
  }
}
