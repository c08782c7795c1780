// A pulse as columns of text: I and Q, magnitude and phase, or complex numbers.
import { InputError } from '../../errors'
import { DEGREE } from '../../math/constants'
import { OptionNeeded, type Reading } from '../reading'
import { isValue, readComplex, readNumber } from '../table/cells'
import { extent, usualUnit } from '../table/guesses'
import type { Vocabulary } from '../table/header'
import type { Role } from '../table/heading'
import type { Row, Sheet } from '../table/sheet'
import { type Column, type Series, Table } from '../table/table'
import { converterOf } from '../units'
import type { PulseSamples } from './pulse'

export const IN_PHASE: Role = [
  /^(iq|signal|sample|samples|x|s)?(i|re|real|inphase)(part|data|samples?|channel|component)?$/,
]
export const QUADRATURE: Role = [
  /^(iq|signal|sample|samples|x|s)?(q|im|imag|imaginary|quadrature|quad)(part|data|samples?|channel|component)?$/,
]
export const SIGNAL: Role = [/^(iq|waveform|wav|pulse|signal|sig|samples|data|tx|x|s|y|values?)$/]
export const SAMPLE_TIME: Role = [/^(t|time|zeit|sec|seconds|us|ns)$/]
export const SAMPLE_RATE: Role = [/^(fs|sr|(sample|sampling|samp)(rate|freq|frequency))$/]
export const PRF: Role = [/^prf$/]
const MAGNITUDE: Role = [/^(mag|magnitude|amplitude|amp|abs|envelope)$/]
const PHASE: Role = [/^(phase|arg|angle)$/]
const INDEX: Role = [/^(n|k|index|idx|sample|sampleindex|samplenumber|no)$/]

const IMAGINARY = /\d[ij]\)?$/i

const RATE_NAMES = { sampleRate: 'fs|sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)', prf: 'prf' }

/** From evenly spaced times in seconds. */
export function sampleRateOf(times: readonly number[], title: string, reading: Reading): number | undefined {
  if (times.length < 2 || reading.has('sampleRate')) return undefined
  const step = (times[times.length - 1] - times[0]) / (times.length - 1)
  const uneven = times.findIndex((time, n) => n > 0 && !(Math.abs(time - times[n - 1] - step) < 0.3 * step))
  if (uneven >= 0) {
    throw new OptionNeeded(
      `found "${title}" unevenly spaced at sample ${uneven + 1}, wanted equal rising steps with no sample missing`,
      'sampleRate',
    )
  }
  // Steps of 1 count the samples.
  if (step === 1) return undefined
  // Printed times are rounded, so the rate is too: to the fewest digits that fit them as well.
  const misfit = (rate: number): number => extent(times.map((time, n) => Math.abs(time - times[0] - n / rate)))[1]
  const allowed = 2 * misfit(1 / step) + 1e-7 * step
  return (
    [1, 2, 3, 4, 5, 6, 7, 8]
      .map((digits) => Number((1 / step).toPrecision(digits)))
      .find((rate) => misfit(rate) <= allowed) ?? 1 / step
  )
}

/** A rate from a column of its own, or from a line above the table such as "# fs = 20 MHz". */
function statedRate(table: Table, name: keyof typeof RATE_NAMES): number | undefined {
  const column = table.find(name === 'prf' ? PRF : SAMPLE_RATE)
  if (column) return table.series(column, 'frequency', () => 'Hz').values.find((value) => value > 0)
  const unit = '[GMk]?(?:Hz|S/s|sps)'
  const pattern = new RegExp(
    `\\b(?:${RATE_NAMES[name]})[ _([]{0,3}(${unit})?[ :=)\\]]{1,9}(\\d(?:[\\d.,]*\\d)?(?:e[-+]?\\d+)?) ?(${unit})?`,
    'i',
  )
  const [line, before, digits, after] = pattern.exec(table.preamble) ?? []
  const value = digits && readNumber(digits)?.value
  if (!line || !value) return undefined
  table.reading.fact('Stated above the table', line)
  return converterOf('frequency', (after ?? before ?? 'hz').toLowerCase().replace('s/s', 'sps'))?.(value)
}

/** Leaving a sample out would shift all that follow, so only notes after the last one are dropped. */
function unbroken(table: Table, series: readonly Series[]): number[][] {
  const rows = table.completeRows(series)
  const gap = table.rows.findIndex(({ cells }, row) => rows[row] !== row && (row < rows.length || cells.some(isValue)))
  if (gap < 0) return series.map(({ values }) => values.slice(0, rows.length))
  const { column } = series.find(({ values }) => !Number.isFinite(values[gap])) ?? series[0]
  throw new InputError(`${table.cite(gap, column)} in "${column.title}": wanted a number for every sample`)
}

function samplesOf(table: Table): { re: number[]; im?: number[] } {
  const plain = (column: Column): Series => table.series(column, 'amplitude', () => 'linear')
  const [inPhase, quadrature, magnitude, phase] = [IN_PHASE, QUADRATURE, MAGNITUDE, PHASE].map((role) =>
    table.find(role),
  )
  if (inPhase && quadrature) {
    const [re, im] = unbroken(table, [plain(inPhase), plain(quadrature)])
    return { re, im }
  }
  if (magnitude && phase) {
    const angles = table.series(phase, 'angle', (values) => {
      const unit =
        values.some((value) => Math.abs(value) > 2 * Math.PI + 0.01) && extent(values.map(Math.abs))[1] <= 360
          ? 'deg'
          : 'rad'
      table.reading.assume(`"${phase.title}" has no unit; read as ${unit === 'deg' ? 'degrees' : 'radians'}`, 'columns')
      return unit
    })
    const [sizes, degrees] = unbroken(table, [plain(magnitude), angles])
    return {
      re: sizes.map((size, n) => size * Math.cos(degrees[n] * DEGREE)),
      im: sizes.map((size, n) => size * Math.sin(degrees[n] * DEGREE)),
    }
  }
  const known = [...table.all(SAMPLE_TIME), ...table.all(INDEX)]
  const [only, ...others] = table.unusedColumns.filter((column) => !known.includes(column))
  const isHalf =
    table.columns.some((column) => [inPhase, quadrature].includes(column)) && table.columns.length > known.length + 1
  if (!only || others.length > 0 || quadrature || isHalf)
    table.lacks('I and Q, magnitude and phase, or one column of samples')
  const cells = table.read(only, String)
  if (!cells.some((cell) => IMAGINARY.test(cell))) return { re: unbroken(table, [plain(only)])[0] }
  const [re, im] = unbroken(
    table,
    [0, 1].map((part) => ({ column: only, values: cells.map((cell) => readComplex(cell)?.[part] ?? Number.NaN) })),
  )
  return { re, im }
}

/** Three columns with no titles are I and Q after a time or an index, if the first rises evenly. */
function rampTitle(rows: readonly Row[]): string | undefined {
  const first = rows.map(({ cells }) => readNumber(cells[0])?.value ?? Number.NaN)
  const step = first[1] - first[0]
  const isRamp = first.length > 3 && first.slice(1).every((value, i) => Math.abs(value - first[i] - step) < 0.3 * step)
  return isRamp ? 'time,I,Q' : undefined
}

const VOCABULARY: Vocabulary = {
  roles: [IN_PHASE, QUADRATURE, SIGNAL, SAMPLE_TIME, MAGNITUDE, PHASE, INDEX],
  usualTitles: (width, rows) => ({ 1: 'samples', 2: 'I,Q', 3: rampTitle(rows) })[width],
}

export function hasComplexNumbers({ rows }: Sheet): boolean {
  return rows.slice(-10).some(({ cells }) => cells.some((cell) => IMAGINARY.test(cell) && readComplex(cell)))
}

/** MATLAB writes a row vector as one long line, and [I; Q] as two. */
function upright(sheet: Sheet): Sheet {
  const { rows } = sheet
  const length = rows[0]?.cells.length
  const isLong = ({ cells }: Row): boolean =>
    cells.length === length && length > rows.length + 1 && cells.every(isValue)
  if (rows.length === 0 || rows.length > 2 || !rows.every(isLong)) return sheet
  return {
    ...sheet,
    rows: rows[0].cells.map((_, n) => ({ cells: rows.map(({ cells }) => cells[n]), line: rows[0].line })),
  }
}

export function pulseFromTable(sheet: Sheet, reading: Reading): PulseSamples {
  const table = new Table(upright(sheet), VOCABULARY, reading)
  const [stated, prf] = [statedRate(table, 'sampleRate'), statedRate(table, 'prf')]
  const samples = samplesOf(table)
  const cut = reading.notes.find(({ kind, text }) => kind === 'dropped' && / cells than /.test(text))
  if (cut) throw new InputError(`found ${cut.text}, wanted every sample whole`)
  const timeColumn = stated === undefined ? table.find(SAMPLE_TIME) : undefined
  const times =
    timeColumn && table.series(timeColumn, 'time', usualUnit(table, 'timeUnit', 's')).values.slice(0, samples.re.length)
  return { ...samples, prf, sampleRate: stated ?? (times && sampleRateOf(times, timeColumn.title, reading)) }
}
