import { Plus } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { create } from 'zustand'
import { MOST_CASES } from '../../../core/sweep/values'
import { formatBytes } from '../../../core/text/si'
import type { SweepPlan, SweepRequest, SweepSummary } from '../../../main/api/runs'
import { api } from '../../api/client'
import { getScenario, titleOf, useDocument, useScenario } from '../../document'
import { showDialog, showPage } from '../../frame'
import { attempt, Button, counted, Dialog, Notice, QuantityField } from '../../ui'
import { choose, RUNS_PAGE, refreshLibrary } from '../library'
import { useAnswer } from '../use-answer'
import { firstVariable } from './first-variable'
import { FieldPicker, type Row, readRow, textOf, VariableRow } from './VariableRow'

const TYPING_MS = 200
/** Trials start at enough to give each value this many frames. */
const FIRST_FRAMES = 10

/** It lasts until another scenario is opened, so that one sweep can be the start of the next. */
const useDraft = create<{ opened?: number; rows: readonly Row[]; trials: number }>(() => ({ rows: [], trials: 1 }))

function describePlan({ cases, bytes, done }: SweepPlan): string {
  const stored = done === 0 ? '' : done === cases ? ' All are stored already.' : ` ${done} are stored already.`
  return `${counted(cases, 'case')}, with ${formatBytes(bytes)} of I/Q.${stored}`
}

function SweepDialog({ onClose }: { onClose: () => void }): ReactNode {
  const scenario = useScenario()
  const { rows, trials } = useDraft()
  const [adding, setAdding] = useState(false)
  const setRows = (changed: readonly Row[]): void => useDraft.setState({ rows: changed })
  const request = useMemo(
    (): SweepRequest | undefined =>
      rows.some((row) => readRow(scenario, row).refusal) ? undefined : { scenario, vary: rows.map(textOf), trials },
    [scenario, rows, trials],
  )
  const plan = useAnswer(
    useMemo(() => request && ((signal) => api.post<SweepPlan>('/sweeps/plan', request, { signal })), [request]),
    TYPING_MS,
  )
  const start = async (): Promise<void> => {
    const { id } = await api.post<SweepSummary>('/sweeps', request)
    await refreshLibrary()
    choose(id)
    showPage(RUNS_PAGE)
    onClose()
  }
  const { done = 0, cases } = plan.value ?? {}
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" disabled={!plan.value || plan.waiting} onClick={() => attempt(start)}>
        {done === 0 ? 'Start sweep' : done === cases ? 'Show sweep' : 'Resume sweep'}
      </Button>
    </>
  )
  const description = `Runs “${titleOf(scenario)}” for every combination of the values, times the trials.`
  return (
    <Dialog title="Sweep" description={description} width={620} footer={footer} onClose={onClose}>
      <div className="form">
        <span>Vary</span>
        <div className="variable-rows">
          {rows.map((row) => (
            <VariableRow
              key={row.key}
              scenario={scenario}
              row={row}
              onChange={(changed) => setRows(rows.map((each) => (each === row ? changed : each)))}
              onRemove={() => setRows(rows.filter((each) => each !== row))}
            />
          ))}
          <Button icon={Plus} onClick={() => setAdding(true)}>
            Add a number
          </Button>
          <p className="muted">
            Values are a list <code>100, 1000</code>, a range <code>5 km : 1 km : 20 km</code>, or a draw from{' '}
            <code>uniform(0, 25)</code>, <code>loguniform(1, 100)</code> or <code>normal(10, 2)</code>.
          </p>
        </div>
        <span>Trials</span>
        <div className="trials-field">
          <QuantityField
            label="Trials"
            integer
            min={1}
            max={MOST_CASES}
            value={trials}
            onCommit={(value) => useDraft.setState({ trials: value })}
          />
          <span className="muted">Each has its own noise, fluctuation and draws.</span>
        </div>
      </div>
      <div className="form-outcome">
        {plan.error ? (
          <Notice tone="error">{plan.error}</Notice>
        ) : (
          plan.value && <Notice>{describePlan(plan.value)}</Notice>
        )}
      </div>
      {adding && (
        <FieldPicker
          scenario={scenario}
          onPick={(picked) => setRows([...rows, { key: (rows.at(-1)?.key ?? 0) + 1, ...picked }])}
          onClose={() => setAdding(false)}
        />
      )}
    </Dialog>
  )
}

export async function showSweepDialog(): Promise<void> {
  const { opened } = useDocument.getState()
  if (useDraft.getState().opened !== opened) {
    const first = await firstVariable(getScenario())
    useDraft.setState({
      opened,
      rows: first ? [{ key: 0, ...first }] : [],
      trials: Math.ceil(FIRST_FRAMES / getScenario().timing.frames),
    })
  }
  showDialog(SweepDialog)
}
