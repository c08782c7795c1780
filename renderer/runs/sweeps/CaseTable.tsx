import { ChartLine, Download } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { caseRunId, type Sweep } from '../../../core/sweep/sweep'
import { formatQuantity } from '../../../core/text/quantity'
import type { SweepSummary } from '../../../main/api/runs'
import { api } from '../../api/client'
import { attempt, Button, type Column, download, Table } from '../../ui'
import { viewRun } from '../library'
import { useAnswer } from '../use-answer'
import { fieldTitle } from './suggestions'

/** The index: each case with its values. A row is only its number, and is worked out when it is drawn. */
export function CaseTable({ summary, sweep }: { summary: SweepSummary; sweep: Sweep }): ReactNode {
  const { id, done } = summary
  const numbers = useMemo(() => sweep.numbers(), [sweep])
  const ask = useMemo(
    () =>
      done > 0
        ? async (signal: AbortSignal) => new Set(await api.get<number[]>(`/sweeps/${id}/cases`, { signal }))
        : undefined,
    [id, done],
  )
  const complete = useAnswer(ask).value
  const [chosen, setChosen] = useState(0)
  const columns = useMemo((): Column<number>[] => {
    const column = (
      header: string,
      width: number,
      read: (number: number) => number,
      show: (value: number) => string = String,
    ): Column<number> => ({
      header,
      width,
      align: 'right',
      cell: (number) => show(read(number)),
      sortBy: read,
    })
    return [
      column('Case', 56, (number) => number),
      ...sweep.variables.map(({ field }, i) =>
        column(
          fieldTitle(sweep.scenario, field),
          Math.max(80, 6.2 * fieldTitle(sweep.scenario, field).length + 28),
          (number) => sweep.caseAt(number).values[i],
          (value) => formatQuantity(value, field.unit),
        ),
      ),
      column('Trial', 56, (number) => sweep.caseAt(number).trial),
      column('Seed', 130, (number) => sweep.caseAt(number).seed),
      {
        header: 'Status',
        width: 80,
        cell: (number) => (complete?.has(number) ? 'Complete' : <span className="muted">To do</span>),
      },
    ]
  }, [sweep, complete])
  const view = (number: number): unknown =>
    complete?.has(number) && attempt(() => viewRun(caseRunId({ sweep: id, case: number })))
  return (
    <>
      <div className="bar">
        <Button icon={ChartLine} disabled={!complete?.has(chosen)} onClick={() => view(chosen)}>
          View case {chosen}
        </Button>
        <span className="spacer" />
        <Button
          variant="ghost"
          icon={Download}
          onClick={() => download('index.csv', [...sweep.indexLines(numbers)].join(''), 'text/csv')}
        >
          Save as CSV
        </Button>
      </div>
      <Table
        label="Cases"
        rows={numbers}
        columns={columns}
        rowKey={String}
        isSelected={(number) => number === chosen}
        onSelect={setChosen}
        onActivate={view}
      />
    </>
  )
}
