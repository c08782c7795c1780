import { Table2 } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import type { FieldPath } from '../../../core/errors'
import type { Scenario } from '../../../core/schema'
import { valueAt } from '../../../core/text/field-path'
import { Row } from '../Row'
import { describeTable, type TableFormat } from './formats'
import { TableDialog } from './TableDialog'

export function TableField({
  scenario,
  path,
  format,
}: {
  scenario: Scenario
  path: FieldPath
  format: TableFormat
}): ReactNode {
  const [editing, setEditing] = useState(false)
  const holder = valueAt(scenario, path)
  const size = useMemo(() => describeTable(format, holder), [format, holder])
  return (
    <Row scenario={scenario} paths={format.keys.map((key) => [...path, key])} title={format.title} help={format.help}>
      <button
        type="button"
        className="jump"
        aria-label={`${format.title}: ${size}. Edit`}
        onClick={() => setEditing(true)}
      >
        <Table2 className="muted" />
        <span className="truncate spacer">{size}</span>
        <span className="tone-info">Edit…</span>
      </button>
      {editing && <TableDialog format={format} path={path} onClose={() => setEditing(false)} />}
    </Row>
  )
}
