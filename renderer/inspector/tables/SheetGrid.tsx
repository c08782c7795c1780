import { useVirtualizer } from '@tanstack/react-virtual'
import { type ClipboardEvent, type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react'
import { clamp } from '../../../core/math/scalar'
import type { TableFormat } from './formats'
import { type Place, splitBlock } from './sheet'

type Props = {
  format: TableFormat
  cells: readonly string[][]
  /** A new object asks for the focus, even at the same place. */
  cursor: Place
  faulty: Place | undefined
  onMove: (place: Place) => void
  onWrite: (at: Place, block: string[][]) => void
}

const ROW_HEIGHT = 24

const MOVES: Record<string, readonly [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  Enter: [1, 0],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
}

/** Left and right move the caret until it reaches the end of the text. */
function leavesCell({ key, currentTarget: input }: KeyboardEvent<HTMLInputElement>): boolean {
  if (key === 'ArrowLeft') return input.selectionStart === 0
  return key !== 'ArrowRight' || input.selectionEnd === input.value.length
}

/** Draws only the cells in view, and always the axes and the cursor's. */
function useLines(
  count: number,
  size: number,
  keep: number,
  scroller: () => Element | null,
  horizontal: boolean,
): number[] {
  const virtualizer = useVirtualizer({
    count,
    horizontal,
    getScrollElement: scroller,
    estimateSize: () => size,
    overscan: 2,
    useFlushSync: false,
  })
  return [...new Set([0, keep, ...virtualizer.getVirtualItems().map(({ index }) => index)])]
    .filter((index) => index < count)
    .sort((a, b) => a - b)
}

export function SheetGrid({ format, cells, cursor, faulty, onMove, onWrite }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null)
  const { isGrid, headings } = format
  const [height, width] = [cells.length, cells[0].length]
  const cellWidth = isGrid ? 72 : Math.floor(500 / width)
  const rows = useLines(height, ROW_HEIGHT, cursor.row, () => scroller.current, false)
  const columns = useLines(width, cellWidth, cursor.column, () => scroller.current, true)
  useEffect(() => {
    const input = scroller.current?.querySelector<HTMLElement>(`[data-cell="${cursor.row} ${cursor.column}"]`)
    input?.focus({ preventScroll: true })
    input?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
  }, [cursor])

  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    const move = MOVES[event.key]
    if (!move || !leavesCell(event)) return
    event.preventDefault()
    onMove({ row: clamp(cursor.row + move[0], 0, height - 1), column: clamp(cursor.column + move[1], 0, width - 1) })
  }
  const onPaste = (event: ClipboardEvent): void => {
    const text = event.clipboardData.getData('text')
    if (!/[\t\n;]/.test(text.trim())) return
    event.preventDefault()
    onWrite(cursor, splitBlock(text))
  }
  const cellAt = (row: number, column: number): ReactNode => {
    const isCorner = isGrid && row + column === 0
    return (
      <input
        key={column}
        data-cell={`${row} ${column}`}
        data-axis={isGrid && (column === 0 ? 'row' : row === 0 && 'column')}
        aria-label={isGrid ? `Row ${row}, column ${column}` : `${headings[column].title} ${row + 1}`}
        aria-invalid={faulty?.row === row && faulty.column === column}
        tabIndex={cursor.row === row && cursor.column === column ? 0 : -1}
        style={{ left: column * cellWidth, width: cellWidth }}
        autoComplete="off"
        readOnly={isCorner}
        value={isCorner ? `${headings[0].title.slice(0, 2)} ↓  ${headings[1].title.slice(0, 2)} →` : cells[row][column]}
        onChange={(event) => onWrite({ row, column }, [[event.target.value]])}
        onFocus={(event) => {
          if (!isCorner) event.target.select()
          if (cursor.row !== row || cursor.column !== column) onMove({ row, column })
        }}
        onKeyDown={onKeyDown}
        onPaste={onPaste}
      />
    )
  }
  return (
    <div className="sheet">
      {!isGrid && (
        <div className="sheet-headings">
          {headings.map(({ title, unit }) => (
            <span key={title} style={{ width: cellWidth }}>
              {unit ? `${title} (${unit})` : title}
            </span>
          ))}
        </div>
      )}
      <div ref={scroller} className="sheet-scroller">
        <div style={{ position: 'relative', height: height * ROW_HEIGHT, width: width * cellWidth }}>
          {rows.map((row) => (
            <div
              key={row}
              className="sheet-row"
              data-axis={isGrid && row === 0}
              style={{ top: row * ROW_HEIGHT, height: ROW_HEIGHT }}
            >
              {columns.map((column) => cellAt(row, column))}
            </div>
          ))}
        </div>
      </div>
    </div>
  )
}
