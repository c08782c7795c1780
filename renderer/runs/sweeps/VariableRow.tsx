import { ListTree, X } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { Scenario } from '../../../core/schema'
import { parseVariable, type Variable } from '../../../core/sweep/sweep'
import { formatQuantity } from '../../../core/text/quantity'
import { counted, IconButton, Picker, type PickerEntry, refusalOf } from '../../ui'
import { offeredFields, suggestedValues } from './suggestions'

/** A number to vary and its values, as typed. */
export type Row = { key: number; name: string; values: string }

export function textOf({ name, values }: Row): string {
  return `${name.trim()}=${values.trim()}`
}

function describe({ field, values }: Variable): string {
  const show = (value: number): string => formatQuantity(value, field.unit)
  const now = `${field.title}${field.value === undefined ? '' : `, now ${show(field.value)}`}`
  if ('draw' in values) return `${now}: drawn anew for each case`
  const { list } = values
  const shown = list.length > 4 ? [show(list[0]), show(list[1]), '…', show(list[list.length - 1])] : list.map(show)
  return `${now}: ${counted(list.length, 'value')}, ${shown.join(', ')}`
}

/** What the row means, or else why it is refused. */
export function readRow(scenario: Scenario, row: Row): { meaning?: string; refusal?: string } {
  if (!row.name.trim()) return { refusal: 'Choose a number to vary, or remove this row.' }
  try {
    return { meaning: describe(parseVariable(scenario, textOf(row))) }
  } catch (error) {
    return { refusal: refusalOf(error) }
  }
}

type PickerProps = { scenario: Scenario; onPick: (row: Omit<Row, 'key'>) => void; onClose: () => void }

export function FieldPicker({ scenario, onPick, onClose }: PickerProps): ReactNode {
  const picks = offeredFields(scenario).map(
    ({ group, field }): PickerEntry => ({
      key: field.name,
      group,
      label: field.title,
      hint: field.value === undefined ? undefined : formatQuantity(field.value, field.unit),
      choose: () => onPick({ name: field.name, values: suggestedValues(field) }),
    }),
  )
  return <Picker label="Number to vary" placeholder="Search the scenario’s numbers" picks={picks} onClose={onClose} />
}

type Props = { scenario: Scenario; row: Row; onChange: (row: Row) => void; onRemove: () => void }

export function VariableRow({ scenario, row, onChange, onRemove }: Props): ReactNode {
  const [picking, setPicking] = useState(false)
  const { meaning, refusal } = readRow(scenario, row)
  const input = (key: 'name' | 'values', label: string): ReactNode => (
    <input
      className="input"
      aria-label={label}
      placeholder={label}
      autoComplete="off"
      spellCheck={false}
      value={row[key]}
      onChange={(event) => onChange({ ...row, [key]: event.target.value })}
    />
  )
  return (
    <div className="variable-row">
      {input('name', 'Number')}
      <IconButton icon={ListTree} label="Choose a number" onClick={() => setPicking(true)} />
      {input('values', 'Values')}
      <IconButton icon={X} label="Remove" onClick={onRemove} />
      <p className={refusal ? 'field-error' : 'muted'}>{refusal ?? meaning}</p>
      {picking && (
        <FieldPicker
          scenario={scenario}
          onPick={(picked) => onChange({ ...row, ...picked })}
          onClose={() => setPicking(false)}
        />
      )}
    </div>
  )
}
