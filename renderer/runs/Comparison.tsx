import { ChevronDown, Equal } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { type Difference, scenarioDifferences } from '../../core/scenario/differences'
import type { Scenario } from '../../core/schema'
import { findField } from '../../core/sweep/fields'
import { describePacked } from '../../core/terrain/packed'
import { describeValue } from '../../core/text/explain'
import { valueAt } from '../../core/text/field-path'
import { formatQuantity } from '../../core/text/quantity'
import { useScenario } from '../document'
import { Button, type Column, counted, EmptyState, Picker, type PickerEntry, Table } from '../ui'
import { useStoredScenario } from './EntryParts'
import { dateOf, type Entry } from './library'

const OPEN = 'The open scenario'
const LONGEST_LISTED = 4

function describe(scenario: Scenario, name: string, value: unknown): string {
  if (typeof value === 'number') return formatQuantity(value, findField(scenario, name).unit, 12)
  if (name === 'environment.terrain.heights' && typeof value === 'string') return describePacked(value)
  if (typeof value !== 'object') return String(value)
  if (!Array.isArray(value)) return valueAt(value, ['type']) ? `present (${valueAt(value, ['type'])})` : 'present'
  return value.length > LONGEST_LISTED || typeof value[0] === 'object' ? describeValue(value) : value.join(', ')
}

function Value({ scenario, name, value }: { scenario: Scenario; name: string; value: unknown }): ReactNode {
  if (value === undefined) return <span className="muted">absent</span>
  const text = describe(scenario, name, value)
  return (
    <span className="truncate" title={text}>
      {text}
    </span>
  )
}

/** How an entry's scenario differs from another's, or from the one in the editor. */
export function Comparison(props: { entry: Entry; scenario: Scenario; entries: readonly Entry[] }): ReactNode {
  const { entry, scenario, entries } = props
  const [otherId, setOtherId] = useState<string>()
  const [picking, setPicking] = useState(false)
  const otherEntry = entries.find(({ id }) => id === otherId)
  const [open, stored] = [useScenario(), useStoredScenario(otherEntry)]
  const other = otherEntry ? stored : open
  const differences = useMemo(() => other && scenarioDifferences(scenario, other), [scenario, other])

  const picks = (): PickerEntry[] => [
    { key: 'open', group: 'Editor', label: OPEN, choose: () => setOtherId(undefined) },
    ...entries
      .filter(({ id }) => id !== entry.id)
      .map((each) => ({
        key: each.id,
        group: 'Runs and sweeps',
        label: each.name,
        hint: dateOf(each),
        choose: () => setOtherId(each.id),
      })),
  ]
  const side = (header: string, of: Scenario, key: 'before' | 'after'): Column<Difference> => ({
    header,
    width: 140,
    cell: (row) => <Value scenario={of} name={row.name} value={row[key]} />,
  })
  return (
    <>
      <div className="bar comparison-bar">
        <h2>Differences from</h2>
        <Button aria-haspopup="dialog" onClick={() => setPicking(true)}>
          <span className="truncate">{otherEntry ? `${otherEntry.name}, ${dateOf(otherEntry)}` : OPEN}</span>
          <ChevronDown className="muted" />
        </Button>
        <span className="spacer" />
        <span className="muted">{differences?.length ? counted(differences.length, 'difference') : ''}</span>
      </div>
      {differences?.length === 0 && <EmptyState icon={Equal} title="The two scenarios are the same" />}
      {other && differences && differences.length > 0 && (
        <Table
          label="Differences"
          rows={differences}
          rowKey={({ name }) => name}
          columns={[
            { header: 'Field', width: 160, cell: ({ name }) => <span className="truncate">{name}</span> },
            side('This one', scenario, 'before'),
            side(otherEntry ? 'The other' : OPEN, other, 'after'),
          ]}
        />
      )}
      {picking && (
        <Picker label="Compare with" placeholder="Search the runs" picks={picks()} onClose={() => setPicking(false)} />
      )}
    </>
  )
}
