// A spectrum mask: bounds at frequencies, or over bands.
import { InputError } from '../../errors'
import type { MaskPoint } from '../../schema'
import { formatSi } from '../../text/si'
import { counted, type Reading } from '../reading'
import { extent, unitDoubt } from '../table/guesses'
import type { Vocabulary } from '../table/header'
import type { Role } from '../table/heading'
import type { Sheet } from '../table/sheet'
import { type Column, type Series, Table, type UnitGuess } from '../table/table'
import { FLOOR_DB } from '../units'

const HERTZ = '(f|freq|frequency|frequenz)'
const LEVEL = '(level|limit|bound|mask|psd|power|mag|magnitude)?'
export const MASK_FREQUENCY: Role = [
  new RegExp(`^(offset|delta|baseband)?${HERTZ}(offset)?(fromcarrier)?$`),
  /^(offset(fromcarrier)?|df|[gmk]?hz)$/,
]
const START: Role = [new RegExp(`^${HERTZ}?(start|from|begin)${HERTZ}?$|^${HERTZ}(1|lo|low|min)$`)]
const STOP: Role = [new RegExp(`^${HERTZ}?(stop|to|end)${HERTZ}?$|^${HERTZ}(2|hi|high|max)$`)]
const LOWER: Role = [new RegExp(`^${LEVEL}(lower|low|lo|min|minimum|floor|lb)${LEVEL}$`)]
const UPPER: Role = [new RegExp(`^${LEVEL}(upper|high|hi|max|maximum|ceiling|ub)${LEVEL}$`), /^limit$/]
const DESIRED: Role = [
  /^(desired|target)?(level|psd|power|mag|magnitude|amplitude|spectrum|mask|values?|desired|db|dbc|dbr|attenuation)$/,
]
export const MASK_BAND: Role = [...MASK_FREQUENCY, ...START]
export const MASK_LEVEL: Role = [...LOWER, ...UPPER, ...DESIRED]

const VOCABULARY: Vocabulary = {
  roles: [MASK_FREQUENCY, START, STOP, LOWER, UPPER, DESIRED],
  usualTitles: (width) => ({ 2: 'frequency,level', 3: 'frequency,lower,upper' })[width],
}

/** Hz. A mask that lies wholly above this, and is narrow beside its own frequency, is not at baseband. */
const LOWEST_CARRIER = 30e6

function offsetUnit({ reading, columns }: Table): UnitGuess {
  const hasOwnNames = columns.some(({ title }) => title === 'lowerDb')
  return (values, { title }) => {
    const [least, greatest] = extent(values)
    return hasOwnNames || Math.max(-least, greatest) >= 2e4
      ? reading.givenOr('frequencyUnit', 'Hz', `"${title}" has no unit; read as Hz`)
      : reading.required('frequencyUnit', unitDoubt(title, values, 'Hz, kHz or MHz'))
  }
}

function boundsOf(table: Table): [lower: Series, upper: Series] {
  const { reading } = table
  const levels = (column: Column): Series =>
    table.series(column, 'level', () => {
      reading.assume('levels have no unit; read as dB', 'columns')
      return 'dB'
    })
  const [lower, upper, desired] = [LOWER, UPPER, DESIRED].map((role) => table.find(role))
  if (lower && upper) return [table.withBlanksAs(levels(lower), FLOOR_DB, `${FLOOR_DB} dB`), levels(upper)]
  if (upper && !desired) {
    reading.assume(`there is no lower bound; it is ${FLOOR_DB} dB`)
    const ceiling = levels(upper)
    return [{ ...ceiling, values: ceiling.values.map((level) => Math.min(level, FLOOR_DB)) }, ceiling]
  }
  if (!desired || lower || upper) return table.lacks('lower_db and upper_db, or one level_db')
  const { values } = levels(desired)
  reading.assume(
    `"${desired.title}" is the wanted ${desired.key === 'attenuation' ? 'loss' : 'level'}, so it sets both bounds`,
    'columns',
  )
  const wanted = { column: desired, values: desired.key === 'attenuation' ? values.map((loss) => 0 - loss) : values }
  return [wanted, wanted]
}

function carrierOf(frequencies: readonly number[], reading: Reading): number {
  const [least, greatest] = extent(frequencies)
  const usual = least >= LOWEST_CARRIER && least > 2 * (greatest - least) ? (least + greatest) / 2 : 0
  const given = reading.quantity('carrier')
  reading.offer('carrier', formatSi(usual, 'Hz', 9))
  if (given === undefined && usual > 0)
    reading.assume(`the frequencies are absolute; the carrier is their middle, ${formatSi(usual, 'Hz', 9)}`, 'carrier')
  if (given === undefined && usual === 0 && least >= 0)
    reading.warn('the mask has no point below the carrier; its first level holds there', 'carrier')
  return given ?? usual
}

export function readMask(sheet: Sheet, reading: Reading): MaskPoint[] {
  const table = new Table(sheet, VOCABULARY, reading)
  const [single, start, stop] = [MASK_FREQUENCY, START, STOP].map((role) => table.find(role))
  const columns = start && stop ? [start, stop] : [single ?? table.lacks('a frequency, such as frequency_mhz')]
  const edges = columns.map((column) => table.series(column, 'frequency', offsetUnit(table)))
  const [lower, upper] = boundsOf(table)
  const rows = table.completeRows([...edges, lower, upper])
  const crossed = rows.find((row) => lower.values[row] > upper.values[row])
  if (crossed !== undefined)
    throw new InputError(
      `${table.cite(crossed, lower.column)}: found a lower bound above the upper, ${upper.values[crossed]} dB`,
    )

  // The two points of a step keep their order, so a falling list is turned round before it is sorted.
  const isFalling = edges[0].values[rows[0]] > edges[0].values[rows[rows.length - 1]]
  const rising = (isFalling ? rows.toReversed() : rows).sort((a, b) => edges[0].values[a] - edges[0].values[b])
  const points = rising.flatMap((row) =>
    edges.map(({ values }) => ({ frequency: values[row], lowerDb: lower.values[row], upperDb: upper.values[row] })),
  )
  const overlap = points.findIndex(({ frequency }, i) => frequency < points[i - 1]?.frequency)
  if (overlap >= 0)
    throw new InputError(
      `${table.cite(rising[overlap >> 1], columns[0])}: found bands that overlap or run backwards, wanted them side by side`,
    )
  const carrier = carrierOf(
    points.map(({ frequency }) => frequency),
    reading,
  )
  const mask = points.map((point) => ({ ...point, frequency: point.frequency - carrier }))
  reading.fact(
    'Mask',
    `${counted(mask.length, 'point')} from ${formatSi(mask[0].frequency, 'Hz')} to ${formatSi(mask[mask.length - 1].frequency, 'Hz')}`,
  )
  return mask
}
