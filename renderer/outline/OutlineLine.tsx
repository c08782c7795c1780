// biome-ignore-all lint/a11y/useFocusableInteractive: the tree holds the focus, and names its active line
// biome-ignore-all lint/a11y/useKeyWithClickEvents: the tree takes the keys for its lines
import { Box, ChevronDown, ChevronRight } from 'lucide-react'
import type { FocusEvent, KeyboardEvent, MouseEvent, ReactNode } from 'react'
import type { Problem } from '../../core/errors'
import type { Scenario } from '../../core/schema'
import { isNamed, pathOf, platformOf, setField } from '../document'
import { ItemIcon } from '../frame/ItemIcon'
import { ToneIcon } from '../ui'
import type { OutlineRow } from './rows'
import { setExpanded, useOutline } from './state'

export const LINE_HEIGHT = 24

type Props = {
  id: string
  scenario: Scenario
  row: OutlineRow
  top: number
  selected: boolean
  severity: Problem['severity'] | undefined
  onPick: (event: MouseEvent) => void
  onMenu: (event: MouseEvent) => void
}

function NameInput({ scenario, row: { item, label } }: Pick<Props, 'scenario' | 'row'>): ReactNode {
  const finish = ({ currentTarget: { value } }: FocusEvent<HTMLInputElement>): void => {
    const path = item && pathOf(scenario, item)
    if (path && value !== label) setField(`Rename ${label}`, [...path, 'name'], value.trim() || undefined)
    useOutline.setState({ renaming: undefined })
  }
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    if (event.key === 'Escape') event.currentTarget.value = label
    if (event.key !== 'Escape' && event.key !== 'Enter') return
    event.preventDefault()
    event.currentTarget.closest<HTMLElement>('[role=tree]')?.focus()
  }
  return (
    <input
      ref={takeFocus}
      className="input"
      aria-label="New name"
      data-committed="false"
      defaultValue={label}
      onBlur={finish}
      onKeyDown={onKeyDown}
    />
  )
}

function takeFocus(input: HTMLInputElement | null): void {
  input?.focus()
  input?.select()
}

export function OutlineLine({ id, scenario, row, top, selected, severity, onPick, onMenu }: Props): ReactNode {
  const { key, item, label, level, expanded, count } = row
  const renaming = useOutline((state) => state.renaming === key)
  const isCursor = useOutline((state) => state.cursor === key)
  const Chevron = expanded ? ChevronDown : ChevronRight
  const fold = (event: MouseEvent): void => {
    event.stopPropagation()
    setExpanded(key, !expanded)
  }
  // A site's own icon would repeat that of the sensor under it.
  const icon =
    item &&
    (expanded && item.kind === 'platform' && !platformOf(scenario, item)?.glyph ? (
      <Box className="muted" />
    ) : (
      <ItemIcon scenario={scenario} item={item} />
    ))
  return (
    <div
      id={id}
      className="outline-line"
      role="treeitem"
      aria-label={label}
      aria-level={level}
      aria-expanded={expanded}
      aria-selected={selected}
      data-heading={!item}
      data-cursor={isCursor}
      style={{ top, height: LINE_HEIGHT, paddingLeft: level === 3 ? 18 : 2 }}
      onClick={item ? onPick : fold}
      onDoubleClick={() => item && isNamed(item) && useOutline.setState({ renaming: key })}
      onContextMenu={onMenu}
    >
      {expanded === undefined ? <span className="outline-fold" /> : <Chevron className="outline-fold" onClick={fold} />}
      {icon}
      {renaming ? <NameInput scenario={scenario} row={row} /> : <span className="truncate spacer">{label}</span>}
      {count !== undefined && <span>{count.toLocaleString('en')}</span>}
      {severity && <ToneIcon tone={severity} label={`Has ${severity}s`} />}
    </div>
  )
}
