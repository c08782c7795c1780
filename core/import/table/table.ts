// Named columns, read as numbers in the scenario's units.
import { InputError } from '../../errors'
import { describeValue } from '../../text/explain'
import { counted, listed, OptionNeeded, type Reading } from '../reading'
import { converterOf, type Dimension, spellUnit } from '../units'
import { type DecimalMark, isEitherMark, isMissing, provenMark, readNumber, readSexagesimal } from './cells'
import { layoutOf, type Vocabulary } from './header'
import { type Heading, playing, type Role } from './heading'
import { type Row, SEPARATOR_NAMES, type Sheet } from './sheet'

export type Column = Heading & { index: number }

/** Gives the unit of a column that states none, from its values. It states its assumption, or refuses. */
export type UnitGuess = (values: readonly number[], column: Column) => string

/** A column with one number for each row of the table, and NaN where the cell holds none. */
export type Series = { column: Column; values: number[] }

/** Rows that are looked at to judge what a column holds. */
const SAMPLE_ROWS = 5000

export class Table {
  readonly columns: Column[]
  readonly rows: Row[]
  /** The text above the header. */
  readonly preamble: string
  /** The columns that are not empty. */
  private readonly filled: Column[]
  private readonly used = new Set<number>()

  constructor(
    private readonly sheet: Sheet,
    vocabulary: Vocabulary,
    readonly reading: Reading,
  ) {
    const { headings, rows, preamble } = layoutOf(sheet, vocabulary, reading)
    this.rows = rows
    this.preamble = preamble
    this.columns = headings.map((heading, index) => ({ ...heading, index }))
    let empty = this.columns
    for (let row = 0; row < rows.length && empty.length > 0; row++)
      empty = empty.filter((column) => isMissing(this.cell(row, column)))
    this.filled = this.columns.filter((column) => !empty.includes(column))
    const separator = sheet.separator ? `, parted by ${SEPARATOR_NAMES[sheet.separator]}` : ''
    reading.fact('Rows', `${rows.length.toLocaleString('en')}${separator}`)
    reading.listUnused('columns', () =>
      this.columns
        .filter((column) => !this.used.has(column.index) && (column.title || this.filled.includes(column)))
        .map(({ title, index }) => title || `column ${index + 1}`),
    )
  }

  /** Columns that hold something, and that nothing has read. */
  get unusedColumns(): Column[] {
    return this.filled.filter(({ index }) => !this.used.has(index))
  }

  /** The columns that can play the role, the likeliest first. An empty column plays none. */
  all(role: Role): Column[] {
    return playing(role, this.filled)
  }

  find(role: Role): Column | undefined {
    return this.all(role)[0]
  }

  /** Refuses the table for want of the columns that `wanted` describes. */
  lacks(wanted: string): never {
    const titles = this.filled.map(({ title }) => describeValue(title))
    const isUntitled = this.columns.every(({ title }) => /^column \d+$/.test(title))
    const found = isUntitled
      ? `${counted(this.columns.length, 'column')} with no names`
      : `the columns ${listed(titles, 20)}`
    throw new OptionNeeded(`found ${found}; wanted ${wanted}`, 'columns')
  }

  cell(row: number, { index }: Column): string {
    return this.rows[row].cells[index] ?? ''
  }

  /** The first cells that hold anything. */
  sample(column: Column, count = SAMPLE_ROWS): string[] {
    const cells: string[] = []
    for (let row = 0; row < this.rows.length && cells.length < count; row++)
      if (!isMissing(this.cell(row, column))) cells.push(this.cell(row, column))
    return cells
  }

  /** Counts the column as read. */
  use(column: Column): void {
    if (!this.used.has(column.index)) this.reading.fact('Columns read', column.title)
    this.used.add(column.index)
  }

  /** What `convert` makes of each of the column's cells. */
  read<Value>(column: Column, convert: (cell: string, row: number) => Value): Value[] {
    this.use(column)
    return this.rows.map((_, row) => convert(this.cell(row, column), row))
  }

  /** In the scenario's unit for `dimension`. A unit on the row outranks the header's, which outranks `guess`. */
  series(column: Column, dimension: Dimension, guess: UnitGuess): Series {
    const mark = this.decimalMark(column)
    const isAngle = dimension === 'angle' || dimension === 'coordinate'
    const isBare = new Uint8Array(this.rows.length)
    // Filled first, the list holds its numbers unboxed.
    const values = new Array<number>(this.rows.length).fill(Number.NaN)
    this.use(column)
    const units = this.unitColumn(column, dimension)
    for (let row = 0; row < values.length; row++) {
      const cell = this.cell(row, column)
      const number = readNumber(cell, mark)
      const unit = number?.unit ?? (units && spellUnit(this.cell(row, units)))
      isBare[row] = Number(number !== undefined && !unit)
      const value = number && unit ? converterOf(dimension, unit)?.(number.value) : number?.value
      values[row] = value ?? (isAngle ? readSexagesimal(cell) : undefined) ?? Number.NaN
    }
    if (!isBare.includes(1)) return { column, values }
    const bare = isBare.includes(0) ? values.filter((_, row) => isBare[row]) : values
    const unit = column.unit ?? spellUnit(guess(bare, column))
    const convert = converterOf(dimension, unit)
    if (!convert)
      throw new OptionNeeded(`found the unit "${unit}" in "${column.title}", wanted a unit of ${dimension}`, 'columns')
    for (let row = 0; row < values.length; row++) if (isBare[row]) values[row] = convert(values[row])
    return { column, values }
  }

  /** Degrees. */
  angles(column: Column): Series {
    return this.series(column, 'angle', () => 'deg')
  }

  /** `series` with `fallback` for its empty cells, which are counted. A cell that holds something else stays NaN. */
  withBlanksAs(series: Series, fallback: number, shown: string): Series {
    const isBlank = this.read(series.column, isMissing)
    const blanks = isBlank.filter(Boolean).length
    if (blanks > 0)
      this.reading.assume(`"${series.column.title}" is empty in ${blanks} of the rows; ${shown} was taken`)
    return { ...series, values: series.values.map((value, row) => (isBlank[row] ? fallback : value)) }
  }

  /** The cell, for a message: `line 7: "n/a"`. */
  cite(row: number, column: Column): string {
    const cell = this.cell(row, column)
    return `line ${this.rows[row].line}${cell ? `: ${describeValue(cell)}` : ''}`
  }

  /** The indices of the rows that have a number in every series. The others are counted as dropped. */
  completeRows(series: readonly Series[]): number[] {
    const kept: number[] = []
    let firstJunk: string | undefined
    let junk = 0
    for (let row = 0; row < this.rows.length; row++) {
      const column = series.find(({ values }) => !Number.isFinite(values[row]))?.column
      if (!column) {
        kept.push(row)
        continue
      }
      this.reading.drop(`with no usable "${column.title}"`, this.cite(row, column))
      const isBlank = isMissing(this.cell(row, column))
      if (kept.length > 0 && isBlank) continue
      firstJunk ??= `${this.cite(row, column)} in "${column.title}"`
      junk += Number(!isBlank)
    }
    if (kept.length > 0 && kept.length >= junk) return kept
    throw new InputError(`most rows cannot be read, starting at ${firstJunk}; wanted a value in each`)
  }

  /** A column such as "alt_unit", or "Units", that gives this one's unit on each row. */
  private unitColumn(column: Column, dimension: Dimension): Column | undefined {
    if (column.unit) return undefined
    const fits = (other: Column): boolean => {
      const subject = /^(.*?)(units?|uom)$/.exec(other.key)?.[1]
      const isOwn = subject
        ? column.key.startsWith(subject.slice(0, 3))
        : subject === '' && (other.index === column.index + 1 || /^[xyz]$/.test(column.key))
      return isOwn && this.sample(other, 20).some((cell) => converterOf(dimension, spellUnit(cell)))
    }
    const units = this.filled.find(fits)
    if (units) this.use(units)
    return units
  }

  /** The column's other numbers settle 1,234 and 1.234; failing them, the other columns; failing them, the separator. */
  private decimalMark(column: Column): DecimalMark {
    const { separator } = this.sheet
    const row = separator ? this.rows.findIndex((_, each) => isEitherMark(this.cell(each, column))) : -1
    if (row < 0) return 'point'
    const [cell, cells] = [this.cell(row, column), this.sample(column)]
    const proofIn = (sample: readonly string[]): DecimalMark | undefined => {
      const marks = new Set(sample.map(provenMark))
      return marks.has('point') === marks.has('comma') ? undefined : marks.has('point') ? 'point' : 'comma'
    }
    const proven = proofIn(cells) ?? proofIn(this.rows.slice(0, SAMPLE_ROWS).flatMap((each) => each.cells))
    const cited = `${this.cite(row, column)} in "${column.title}"`
    const hasComma = cell.includes(',')
    // Semicolons go with decimal commas, and a number seldom ends in a zero after its decimal point.
    const mayBeThousands =
      !proven && separator === ';' && [cell, ...cells].some((each) => isEitherMark(each) && /\.\d\d0/.test(each))
    const usual = separator === ';' && hasComma ? 'comma' : separator === ',' || !hasComma ? 'point' : undefined
    const likely = proven ?? (mayBeThousands ? undefined : usual)
    const doubt = `in ${cited}, the ${hasComma ? 'comma' : 'point'} may be a decimal mark or part thousands`
    if (!likely) return this.reading.required('decimal', doubt) as DecimalMark
    const isPlain =
      likely === (hasComma ? 'comma' : 'point') && (proven !== undefined || (!hasComma && separator !== ';'))
    if (isPlain && !this.reading.has('decimal')) return likely
    return this.reading.givenOr('decimal', likely, `${cited} is ${readNumber(cell, likely)?.value}`) as DecimalMark
  }
}
