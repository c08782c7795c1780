// A table while it is being typed: text in cells, in one or more layers that share their headings.

/** `key` holds what tells a layer from the others, such as its frequency. */
export type Layer = { key: string[]; cells: string[][] }

export type Place = { row: number; column: number }

/** In a grid, the first row and column are the axes. A list has fixed columns, and no headings among its cells. */
export type Sheet = { isGrid: boolean; layers: Layer[] }

function mapCells(sheet: Sheet, change: (cells: string[][], layer: number) => string[][]): Sheet {
  return { ...sheet, layers: sheet.layers.map((layer, index) => ({ ...layer, cells: change(layer.cells, index) })) }
}

export function sizeOf({ layers: [{ cells }] }: Sheet): [rows: number, columns: number] {
  return [cells.length, cells[0].length]
}

/**
 * Writes `block` from `at` in one layer, and grows the sheet to hold it. Axes go into every layer.
 * With `replace`, the sheet also shrinks to the block.
 */
export function write(sheet: Sheet, layer: number, at: Place, block: readonly string[][], replace = false): Sheet {
  const [rows, columns] = sizeOf(sheet)
  const reach = at.column + block.reduce((widest, line) => Math.max(widest, line.length), 0)
  const height = Math.max(at.row + block.length, replace ? 0 : rows)
  const width = sheet.isGrid ? Math.max(reach, replace ? 0 : columns) : columns
  return mapCells(sheet, (cells, index) =>
    Array.from({ length: height }, (_, row) => {
      const line = block[row - at.row]
      if (!line && cells[row]?.length === width) return cells[row]
      return Array.from({ length: width }, (_, column) => {
        const isShared = sheet.isGrid && (row === 0 || column === 0)
        const written = index === layer || isShared ? line?.[column - at.column] : undefined
        const kept = replace && index === layer ? undefined : cells[row]?.[column]
        return written ?? kept ?? ''
      })
    }),
  )
}

/** The new row is a copy of the one above, less the value that must rise. */
export function insertRow(sheet: Sheet, after: number): Sheet {
  return mapCells(sheet, (cells) => {
    const copied = sheet.isGrid && after === 0 ? (cells[1] ?? cells[0]) : cells[after]
    return cells.toSpliced(after + 1, 0, copied.with(0, ''))
  })
}

export function insertColumn(sheet: Sheet, after: number): Sheet {
  return mapCells(sheet, (cells) =>
    cells.map((line, row) => line.toSpliced(after + 1, 0, row === 0 ? '' : line[Math.max(after, 1)])),
  )
}

export function removeRow(sheet: Sheet, row: number): Sheet {
  return mapCells(sheet, (cells) => cells.toSpliced(row, 1))
}

export function removeColumn(sheet: Sheet, column: number): Sheet {
  return mapCells(sheet, (cells) => cells.map((line) => line.toSpliced(column, 1)))
}

/** Text from a spreadsheet or a file, as rows of cells. Commas part cells only where nothing else does. */
export function splitBlock(text: string): string[][] {
  const lines = text.split(/\r\n?|\n/).filter((line) => line.trim())
  const delimiter = ['\t', ';', ','].find((mark) => text.includes(mark))
  return lines.map((line) => (delimiter ? line.split(delimiter) : line.trim().split(/\s+/)).map((cell) => cell.trim()))
}

export function joinBlock(cells: readonly string[][]): string {
  return cells.map((line) => line.join('\t')).join('\n')
}
