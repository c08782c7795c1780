// biome-ignore-all lint/a11y/useSemanticElements: rows are placed by the virtualiser, which table elements do not allow
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus, and names its active row
// biome-ignore-all lint/a11y/useKeyWithClickEvents: the grid takes the keys for its rows
import { useVirtualizer } from '@tanstack/react-virtual'
import { ArrowDown, ArrowUp } from 'lucide-react'
import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
} from 'react'
import { indexAfterKey } from './list-keys'

export type Column<Row> = {
  /** With the unit, as in "Delay (µs)". */
  header: string
  /** Shown on pointing at the header. */
  help?: string
  /** The least, in px. Columns share what is left over in proportion. */
  width: number
  align?: 'left' | 'right'
  cell: (row: Row) => ReactNode
  /** Lets a click on the header sort the rows. Nulls go last. */
  sortBy?: (row: Row) => number | string | null
}

type Props<Row> = {
  label: string
  rows: readonly Row[]
  columns: readonly Column<Row>[]
  rowKey: (row: Row) => string
  isSelected?: (row: Row) => boolean
  /** On a click, or on reaching the row with the arrow keys. */
  onSelect?: (row: Row) => void
  /** On a double click or Enter. */
  onActivate?: (row: Row) => void
  rowHeight?: number
}

const HEAD_HEIGHT = 26

function sorted<Row>(rows: readonly Row[], sortBy: Column<Row>['sortBy'], sign: number): readonly Row[] {
  if (!sortBy) return rows
  const keyed = rows.map((row) => ({ row, key: sortBy(row) }))
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null)
    return sign * (a < b ? -1 : a > b ? 1 : 0)
  })
  return keyed.map(({ row }) => row)
}

/** Draws only the rows in view. It fills a flex column, such as `.pane`. */
export function Table<Row>({
  label,
  rows,
  columns,
  rowKey,
  isSelected,
  onSelect,
  onActivate,
  rowHeight = 24,
}: Props<Row>): ReactNode {
  const id = useId()
  const scroller = useRef<HTMLDivElement>(null)
  const [order, setOrder] = useState<{ header: string; sign: number }>()
  const sortBy = columns.find(({ header }) => header === order?.header)?.sortBy
  const shown = useMemo(() => sorted(rows, sortBy, order?.sign ?? 1), [rows, sortBy, order])
  const virtualizer = useVirtualizer({
    count: shown.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    scrollMargin: HEAD_HEIGHT,
    scrollPaddingStart: HEAD_HEIGHT,
    overscan: 4,
    useFlushSync: false,
  })
  const active = isSelected ? shown.findIndex(isSelected) : -1
  useEffect(() => {
    if (active >= 0) virtualizer.scrollToIndex(active)
  }, [active, virtualizer])

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget) return
    const next = indexAfterKey(event.key, active, shown.length)
    if (next !== undefined && onSelect) onSelect(shown[next])
    else if (event.key === 'Enter' && active >= 0 && onActivate) onActivate(shown[active])
    else return
    event.preventDefault()
  }
  const cycleOrder = (header: string): void =>
    setOrder(order?.header !== header ? { header, sign: 1 } : order.sign > 0 ? { header, sign: -1 } : undefined)
  const layout = {
    '--columns': columns.map(({ width }) => `minmax(${width}px, ${width}fr)`).join(' '),
    '--least-width': `${columns.reduce((sum, { width }) => sum + width, 8)}px`,
  } as CSSProperties
  const items = virtualizer.getVirtualItems()

  return (
    <div
      ref={scroller}
      className="table"
      style={layout}
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-rowcount={shown.length + 1}
      aria-activedescendant={items.some(({ index }) => index === active) ? `${id}-${active}` : undefined}
      onKeyDown={onKeyDown}
    >
      <div className="table-head" role="row" aria-rowindex={1} style={{ height: HEAD_HEIGHT }}>
        {columns.map(({ header, help, align, sortBy }) => {
          const sign = order?.header === header ? order.sign : 0
          const direction = sign > 0 ? 'ascending' : sign < 0 ? 'descending' : undefined
          return (
            <div key={header} role="columnheader" data-align={align} title={help} aria-sort={direction}>
              {sortBy ? (
                <button type="button" onClick={() => cycleOrder(header)}>
                  {header}
                  {direction && (sign > 0 ? <ArrowUp /> : <ArrowDown />)}
                </button>
              ) : (
                header
              )}
            </div>
          )
        })}
      </div>
      <div role="rowgroup" style={{ position: 'relative', height: virtualizer.getTotalSize() }}>
        {items.map(({ index, start }) => (
          <div
            key={rowKey(shown[index])}
            id={`${id}-${index}`}
            className="table-row"
            role="row"
            aria-rowindex={index + 2}
            aria-selected={isSelected?.(shown[index])}
            style={{ height: rowHeight, top: start - HEAD_HEIGHT }}
            onClick={() => onSelect?.(shown[index])}
            onDoubleClick={() => onActivate?.(shown[index])}
          >
            {columns.map(({ header, align, cell }) => (
              <div key={header} role="gridcell" data-align={align}>
                {cell(shown[index])}
              </div>
            ))}
          </div>
        ))}
      </div>
    </div>
  )
}
