// Named columns, read as numbers in the scenario's units.
import { InputError } from '../../errors'
import { describeValue } from '../../text/explain'
import { listed, OptionNeeded, type Reading } from '../reading'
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

/** Rows that are searched for a number that shows the decimal mark. */
const MARK_ROWS = 5000

export class Table {
  readonly columns: Column[]
  readonly rows: Row[]
  /** The text above the header. */
  readonly preamble: string
  private readonly used = new Set<Column>()

  constructor(
    private readonly sheet: Sheet,
    vocabulary: Vocabulary,
    readonly reading: Reading,
  ) {
    const { headings, rows, preamble } = layoutOf(sheet, vocabulary, reading)
    this.rows = rows
    this.preamble = preamble
    this.columns = headings.map((heading, index) => ({ ...heading, index }))
    const separator = sheet.separator ? `, parted by ${SEPARATOR_NAMES[sheet.separator]}` : ''
    reading.fact('Rows', `${rows.length.toLocaleString('en')}${separator}`)
  }

  /** Columns that nothing has read. */
  get unusedColumns(): Column[] {
    return this.columns.filter((column) => !this.used.has(column) && this.hasContent(column))
  }

  /** The columns that can play the role, the likeliest first. An empty column plays none. */
  all(role: Role): Column[] {
    return playing(role, this.columns).filter((column) => this.hasContent(column))
  }

  find(role: Role): Column | undefined {
    return this.all(role)[0]
  }

  /** Refuses the table for want of the columns that `wanted` describes. */
  lacks(wanted: string): never {
    const titles = this.columns.filter((column) => this.hasContent(column)).map(({ title }) => describeValue(title))
    throw new OptionNeeded(`found the columns ${listed(titles, 20)}; wanted ${wanted}`, 'columns')
  }

  peek(column: Column): string[] {
    return this.rows.map(({ cells }) => cells[column.index] ?? '')
  }

  /** The column's cells. It then counts as used. */
  texts(column: Column): string[] {
    if (!this.used.has(column)) this.reading.fact('Columns read', column.title)
    this.used.add(column)
    return this.peek(column)
  }

  /** In the scenario's unit for `dimension`. A unit in a cell outranks the header's, which outranks `guess`. */
  series(column: Column, dimension: Dimension, guess: UnitGuess): Series {
    const cells = this.texts(column)
    const mark = this.decimalMark(column, cells)
    const values = new Array<number>(cells.length).fill(Number.NaN)
    const bare: number[] = []
    for (const [row, cell] of cells.entries()) {
      const number = readNumber(cell, mark)
      if (number && !number.unit) {
        values[row] = number.value
        bare.push(row)
      } else {
        const converted = number?.unit ? converterOf(dimension, number.unit)?.(number.value) : undefined
        values[row] = converted ?? (dimension === 'angle' ? readSexagesimal(cell) : undefined) ?? Number.NaN
      }
    }
    if (bare.length === 0) return { column, values }
    const unit =
      column.unit ??
      spellUnit(
        guess(
          bare.map((row) => values[row]),
          column,
        ),
      )
    const convert = converterOf(dimension, unit)
    if (!convert)
      throw new OptionNeeded(`found the unit "${unit}" in "${column.title}", wanted a unit of ${dimension}`, 'columns')
    for (const row of bare) values[row] = convert(values[row])
    return { column, values }
  }

  /** Degrees. */
  angles(column: Column): Series {
    return this.series(column, 'angle', () => 'deg')
  }

  /** `series` with `fallback` for its empty cells, which are counted. A cell that holds something else stays NaN. */
  withBlanksAs(series: Series, fallback: number, shown: string): Series {
    const cells = this.peek(series.column)
    const blanks = cells.filter(isMissing).length
    if (blanks > 0)
      this.reading.assume(`"${series.column.title}" is empty in ${blanks} of the rows; ${shown} was taken`)
    return { ...series, values: series.values.map((value, row) => (isMissing(cells[row]) ? fallback : value)) }
  }

  /** The cell, for a message: `line 7: "n/a"`. */
  cite(row: number, column: Column): string {
    const { cells, line } = this.rows[row]
    const cell = cells[column.index] ?? ''
    return `line ${line}${cell ? `: ${describeValue(cell)}` : ''}`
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
      if (kept.length > 0 && isMissing(this.rows[row].cells[column.index] ?? '')) continue
      firstJunk ??= `${this.cite(row, column)} in "${column.title}"`
      junk += Number(!isMissing(this.rows[row].cells[column.index] ?? ''))
    }
    if (kept.length > 0 && kept.length >= junk) return kept
    throw new InputError(`most rows cannot be read, starting at ${firstJunk}; wanted a value in each`)
  }

  private hasContent({ index }: Column): boolean {
    return this.rows.some(({ cells }) => !isMissing(cells[index] ?? ''))
  }

  /** The column's other numbers settle 1,234 and 1.234; failing them, the other columns; failing them, the separator. */
  private decimalMark(column: Column, cells: readonly string[]): DecimalMark {
    const { separator } = this.sheet
    const row = separator ? cells.findIndex(isEitherMark) : -1
    if (row < 0) return 'point'
    const proofIn = (sample: readonly string[]): DecimalMark | undefined => {
      const marks = new Set(sample.map(provenMark))
      return marks.has('point') === marks.has('comma') ? undefined : marks.has('point') ? 'point' : 'comma'
    }
    const proven =
      proofIn(cells.slice(0, MARK_ROWS)) ?? proofIn(this.rows.slice(0, MARK_ROWS).flatMap((each) => each.cells))
    const cited = `${this.cite(row, column)} in "${column.title}"`
    const hasComma = cells[row].includes(',')
    // Semicolons go with decimal commas, and a number seldom ends in a zero after its decimal point.
    const mayBeThousands =
      !proven && separator === ';' && cells.some((cell) => isEitherMark(cell) && /\.\d\d0/.test(cell))
    const usual = separator === ';' && hasComma ? 'comma' : separator === ',' || !hasComma ? 'point' : undefined
    const likely = proven ?? (mayBeThousands ? undefined : usual)
    const doubt = `in ${cited}, the ${hasComma ? 'comma' : 'point'} may be a decimal mark or part thousands`
    if (!likely) return this.reading.required('decimal', doubt) as DecimalMark
    const isPlain =
      likely === (hasComma ? 'comma' : 'point') && (proven !== undefined || (!hasComma && separator !== ';'))
    if (isPlain && !this.reading.has('decimal')) return likely
    return this.reading.givenOr(
      'decimal',
      likely,
      `${cited} is ${readNumber(cells[row], likely)?.value}`,
    ) as DecimalMark
  }
}
