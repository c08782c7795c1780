// The cells of an Excel workbook, as text. Formulas give their last saved value, and dates and times ISO 8601.
import { InputError } from '../errors'
import { readText, xmlPieces } from '../text/decode'
import type { NamedBytes } from './read-archive'
import { childrenOf, childText, descendantsOf, readXml, type XmlElement } from './read-xml'
import { dateText, isDateFormat } from './xlsx-dates'

export type Worksheet = { name: string; read(): { cells: string[]; line: number }[] }

const WORKBOOK = 'xl/workbook.xml'
const STYLES = 'xl/styles.xml'
/** Cells in one sheet, counting the empty ones to the left of the last in each row. */
const MOST_CELLS = 20_000_000

export function isWorkbook(members: readonly NamedBytes[]): boolean {
  return members.some(({ name }) => name === WORKBOOK)
}

/** "AB7" is column 27, from 0. */
function columnOf(reference: string | undefined): number | undefined {
  const letters = reference?.match(/^[A-Z]{1,3}/)?.[0]
  return letters ? [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1 : undefined
}

function richText(element: XmlElement): string {
  return descendantsOf(element, 't')
    .map((run) => run.text)
    .join('')
}

export function readXlsx(members: readonly NamedBytes[]): Worksheet[] {
  /** What `convert` makes of each element called `name`, which is then let go. */
  const each = <Value>(path: string, name: string, convert: (element: XmlElement, index: number) => Value): Value[] => {
    const { bytes } = members.find((candidate) => candidate.name === path) ?? {}
    const values: Value[] = []
    const take = (element: XmlElement): boolean =>
      element.name === name && values.push(convert(element, values.length)) > 0
    if (bytes) readXml(xmlPieces(bytes) ?? [readText(bytes).text], take)
    return values
  }
  const all = (path: string, name: string): XmlElement[] => each(path, name, (element) => element)
  const shared = each('xl/sharedStrings.xml', 'si', richText)
  const codes = new Map(all(STYLES, 'numfmt').map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]))
  const isDateStyle = childrenOf(all(STYLES, 'cellxfs')[0]).map(({ attributes: { numFmtId } }) =>
    isDateFormat(Number(numFmtId), codes.get(numFmtId)),
  )
  const system = /^(1|true)$/.test(all(WORKBOOK, 'workbookpr')[0]?.attributes.date1904 ?? '') ? 1904 : 1900
  const cellText = (cell: XmlElement): string => {
    const { t: type = 'n', s: style = 0 } = cell.attributes
    const value = childText(cell, 'v') ?? richText(cell)
    if (type === 's') return shared[Number(value)] ?? ''
    return (type === 'n' && value && isDateStyle[Number(style)] && dateText(Number(value), system)) || value
  }
  const rowsOf = (path: string): ReturnType<Worksheet['read']> => {
    let total = 0
    return each(path, 'row', (row, index) => {
      const cells: string[] = []
      for (const cell of childrenOf(row, 'c'))
        cells[columnOf(cell.attributes.r) ?? cells.length] = cellText(cell).trim()
      total += cells.length
      if (total > MOST_CELLS) throw new InputError(`found a sheet of over ${MOST_CELLS} cells, wanted fewer`)
      return { cells: Array.from(cells, (cell) => cell ?? ''), line: Number(row.attributes.r) || index + 1 }
    })
  }
  const relationships = all('xl/_rels/workbook.xml.rels', 'relationship')
  return all(WORKBOOK, 'sheet').map(({ attributes }) => {
    const target = relationships.find((link) => link.attributes.Id === attributes['r:id'])?.attributes.Target ?? ''
    return { name: attributes.name ?? '', read: () => rowsOf(`xl/${target.replace(/^\/?xl\//, '')}`) }
  })
}
