import { useVirtualizer } from '@tanstack/react-virtual'
import { Search } from 'lucide-react'
import { type KeyboardEvent, type MouseEvent, type ReactNode, useEffect, useMemo, useRef, useState } from 'react'
import {
  getScenario,
  pathOf,
  select,
  selectAll,
  toggleSelected,
  useProblems,
  useScenario,
  useSelection,
} from '../document'
import { CommandMenuItem } from '../frame/CommandControls'
import { revealField } from '../inspector'
import { MenuSeparator, PointMenu } from '../ui'
import { indexAfterKey } from '../ui/list-keys'
import { LINE_HEIGHT, OutlineLine } from './OutlineLine'
import { type OutlineRow, rowKeyOf, rowsOf, severitiesOf } from './rows'
import { setExpanded, useOutline } from './state'
import './outline.css'

type Modifiers = Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>

/** Selects as a file manager does: Shift takes a run of lines from the first selected, and Ctrl adds or drops one. */
function pick(rows: readonly OutlineRow[], index: number, anchor: number, keys: Modifiers): void {
  const { item, key } = rows[index]
  if (keys.shiftKey && anchor >= 0) {
    const run = anchor <= index ? rows.slice(anchor, index + 1) : rows.slice(index, anchor + 1).reverse()
    selectAll(run.flatMap((row) => row.item ?? []))
  } else if (item && (keys.ctrlKey || keys.metaKey)) toggleSelected(item)
  else if (item) select(item)
  useOutline.setState({ cursor: key })
}

/** Enter goes on to the item's first field. */
function open({ item }: OutlineRow): void {
  const path = item && pathOf(getScenario(), item)
  if (path) revealField([...path, item.kind === 'environment' ? 'propagationSpeed' : 'name'])
}

export function Outline(): ReactNode {
  const scenario = useScenario()
  const selection = useSelection()
  const problems = useProblems()
  const { closed, search, cursor, renaming } = useOutline()
  const { platforms, waveforms } = scenario
  const rows = useMemo(() => rowsOf({ platforms, waveforms }, closed, search), [platforms, waveforms, closed, search])
  const selected = useMemo(() => new Set(selection.map(rowKeyOf)), [selection])
  const severities = useMemo(() => severitiesOf(scenario, problems), [scenario, problems])
  const [menu, setMenu] = useState<{ x: number; y: number }>()
  const tree = useRef<HTMLDivElement>(null)
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => tree.current,
    estimateSize: () => LINE_HEIGHT,
    paddingStart: 4,
    paddingEnd: 4,
    overscan: 4,
    useFlushSync: false,
  })
  const active = rows.findIndex(({ key }) => key === cursor)
  const anchor = (): number => {
    const [first] = selected
    return rows.findIndex(({ key }) => key === first)
  }
  const renamed = renaming === undefined ? -1 : rows.findIndex(({ key }) => key === renaming)
  useEffect(() => {
    if (active >= 0) virtualizer.scrollToIndex(renamed < 0 ? active : renamed)
  }, [active, renamed, virtualizer])
  // Selecting can remove the control that had the focus. The keyboard then goes on from the selected line.
  useEffect(() => {
    if (selection.length > 0 && document.activeElement === document.body) tree.current?.focus()
  }, [selection])

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget) return
    const row = rows.at(Math.max(active, 0))
    const next = indexAfterKey(event.key, active, rows.length)
    const adds = event.ctrlKey || event.metaKey
    if (!row) return
    if (next !== undefined && adds) useOutline.setState({ cursor: rows[next].key })
    else if (next !== undefined) pick(rows, next, anchor(), event)
    else if (event.key === ' ' && adds) pick(rows, Math.max(active, 0), anchor(), event)
    else if (event.key === 'ArrowRight') setExpanded(row.key, true)
    else if (event.key === 'ArrowLeft' && row.expanded) setExpanded(row.key, false)
    else if (event.key === 'ArrowLeft') {
      const parent = rows.findLastIndex(({ level }, index) => index < active && level < row.level)
      if (parent >= 0) pick(rows, parent, -1, event)
    } else if (event.key === 'Enter' && !adds) open(row)
    else return
    event.preventDefault()
  }
  const openMenu = (event: MouseEvent, { item, key }: OutlineRow): void => {
    event.preventDefault()
    if (item && !selected.has(key)) select(item)
    setMenu({ x: event.clientX, y: event.clientY })
  }
  const closeMenu = (): void => {
    setMenu(undefined)
    if (!useOutline.getState().renaming) tree.current?.focus()
  }
  const lines = virtualizer.getVirtualItems()

  return (
    <>
      <label className="bar outline-search">
        <Search />
        <input
          aria-label="Find in the outline"
          placeholder="Find"
          value={search}
          onChange={(event) => useOutline.setState({ search: event.target.value })}
        />
      </label>
      <div
        ref={tree}
        className="outline"
        role="tree"
        tabIndex={0}
        aria-label="Outline"
        aria-multiselectable
        aria-activedescendant={lines.some(({ index }) => index === active) ? `outline-${active}` : undefined}
        onKeyDown={onKeyDown}
      >
        <div style={{ position: 'relative', height: virtualizer.getTotalSize() }}>
          {lines.map(({ index, start }) => (
            <OutlineLine
              key={index}
              id={`outline-${index}`}
              scenario={scenario}
              row={rows[index]}
              top={start}
              selected={selected.has(rows[index].key)}
              severity={severities.get(rows[index].key)}
              onPick={(event) => pick(rows, index, anchor(), event)}
              onMenu={(event) => openMenu(event, rows[index])}
            />
          ))}
        </div>
      </div>
      {menu && (
        <PointMenu {...menu} label="Edit" onClose={closeMenu}>
          <CommandMenuItem id="edit.rename" />
          <CommandMenuItem id="edit.duplicate" />
          <MenuSeparator />
          <CommandMenuItem id="edit.cut" />
          <CommandMenuItem id="edit.copy" />
          <CommandMenuItem id="edit.paste" />
          <MenuSeparator />
          <CommandMenuItem id="edit.delete" />
        </PointMenu>
      )}
    </>
  )
}
