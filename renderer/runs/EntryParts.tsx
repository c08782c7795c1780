// What the details of a run and of a sweep have in common.
import { Download, History, Trash2 } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import { InputError } from '../../core/errors'
import type { Scenario } from '../../core/schema'
import { api } from '../api/client'
import { attempt, Button, IconButton, Notice, sentence, TextField } from '../ui'
import { showExport } from './export/ExportDialog'
import { addressOf, dateOf, type Entry, isSweep, relabel, remove, restore } from './library'
import { useAnswer } from './use-answer'

/** The scenario that an entry was computed from. */
export function useStoredScenario(entry: Entry | undefined): Scenario | undefined {
  const address = entry && addressOf(entry)
  const ask = useMemo(
    () => (address ? (signal: AbortSignal) => api.get<{ scenario: Scenario }>(address, { signal }) : undefined),
    [address],
  )
  const { value, waiting } = useAnswer(ask)
  return waiting ? undefined : value?.scenario
}

/** The name, which can be edited, and the buttons. `children` are the entry's own buttons. */
export function Heading(props: { entry: Entry; scenario: Scenario | undefined; children: ReactNode }): ReactNode {
  const { entry, scenario, children } = props
  const rename = (text: string): void => {
    if (!text.trim()) throw new InputError('found nothing, wanted a name')
    void attempt(() => relabel(entry, { name: text.trim() }))
  }
  const hasData = isSweep(entry) ? entry.done > 0 : entry.status === 'complete'
  return (
    <>
      <div className="bar entry-heading">
        <TextField label="Name" value={entry.name} onCommit={rename} />
        {children}
        <Button icon={History} disabled={!scenario} onClick={() => scenario && attempt(() => restore(scenario))}>
          Restore scenario
        </Button>
        <Button icon={Download} disabled={!hasData} onClick={() => scenario && showExport({ entry, scenario })}>
          Export…
        </Button>
        <IconButton icon={Trash2} label="Delete" onClick={() => attempt(() => remove(entry))} />
      </div>
      {entry.error && <Notice tone="error">{sentence(entry.error)}</Notice>}
    </>
  )
}

export function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </>
  )
}

/** `children` are further `Fact`s. */
export function Facts({ entry, children }: { entry: Entry; children: ReactNode }): ReactNode {
  return (
    <dl className="entry-facts">
      <Fact label="Note">
        <TextField
          multiline
          label="Note"
          placeholder="What this is for, or what it showed"
          value={entry.note}
          onCommit={(note) => attempt(() => relabel(entry, { note }))}
        />
      </Fact>
      <Fact label="Started">{dateOf(entry)}</Fact>
      {children}
      <Fact label="Id">
        <code>{entry.id}</code> <span className="muted">by version {entry.engineVersion}</span>
      </Fact>
    </dl>
  )
}
