import { Database, Dices, Play, SearchX } from 'lucide-react'
import { type KeyboardEvent, type ReactNode, useMemo, useState } from 'react'
import { formatBytes } from '../../core/text/si'
import { CommandButton } from '../frame'
import { attempt, type Column, counted, EmptyState, Split, Table } from '../ui'
import { choose, dateOf, type Entry, isSweep, matches, remove, useEntries, useLibrary, viewRun } from './library'
import { RunDetails } from './RunDetails'
import { Status } from './Status'
import { SweepDetails } from './sweeps/SweepDetails'

function Name({ entry }: { entry: Entry }): ReactNode {
  const Icon = isSweep(entry) ? Dices : Play
  // Sweeps of one scenario have the same name.
  const note = entry.note || (isSweep(entry) ? entry.vary.join('; ') : '')
  return (
    <>
      <Icon className="muted" role="img" aria-label={isSweep(entry) ? 'Sweep' : 'Run'} />
      <span className="truncate" title={`${entry.name}\n${note}`.trim()}>
        {entry.name} <span className="muted">{note}</span>
      </span>
    </>
  )
}

const COLUMNS: Column<Entry>[] = [
  { header: 'Name', width: 170, cell: (entry) => <Name entry={entry} />, sortBy: ({ name }) => name.toLowerCase() },
  { header: 'Date', width: 144, cell: dateOf, sortBy: ({ createdAt }) => createdAt },
  { header: 'Status', width: 110, cell: (entry) => <Status entry={entry} />, sortBy: ({ status }) => status },
  { header: 'Size', width: 66, align: 'right', cell: ({ bytes }) => formatBytes(bytes), sortBy: ({ bytes }) => bytes },
]

export function RunsPage(): ReactNode {
  const entries = useEntries()
  const [search, setSearch] = useState('')
  const shown = useMemo(() => entries?.filter((entry) => !search || matches(entry, search)) ?? [], [entries, search])
  const chosenId = useLibrary((library) => library.chosen)
  const chosen = shown.find(({ id }) => id === chosenId) ?? shown.at(0)
  if (!entries) return null

  const sweepButton = <CommandButton id="run.sweep">New sweep…</CommandButton>
  if (entries.length === 0) {
    return (
      <EmptyState icon={Database} title="No runs yet" action={sweepButton}>
        Run keeps the I/Q and truth of the open scenario here. A sweep does so for many values and trials.
      </EmptyState>
    )
  }

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Delete' || event.target instanceof HTMLInputElement || !chosen) return
    event.preventDefault()
    void attempt(() => remove(chosen))
  }
  const sweeps = entries.filter(isSweep).length
  const bytes = entries.reduce((sum, entry) => sum + entry.bytes, 0)
  const list = (
    <section className="pane" aria-label="Library" onKeyDown={onKeyDown}>
      <div className="bar">
        <input
          type="search"
          className="input"
          aria-label="Search the runs"
          placeholder="Search names, notes and dates"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        {sweepButton}
      </div>
      <Table
        label="Runs"
        rows={shown}
        columns={COLUMNS}
        rowKey={({ id }) => id}
        rowHeight={28}
        isSelected={(entry) => entry === chosen}
        onSelect={({ id }) => choose(id)}
        onActivate={(entry) => !isSweep(entry) && entry.status === 'complete' && attempt(() => viewRun(entry.id))}
      />
      <p className="runs-total muted">
        {counted(entries.length - sweeps, 'run')} and {counted(sweeps, 'sweep')}, with {formatBytes(bytes)} of I/Q
      </p>
    </section>
  )
  return (
    <Split name="list of runs" edge="left" size={520} minSize={300} panel={list}>
      {!chosen ? (
        <EmptyState icon={SearchX} title="Nothing matches">
          No run or sweep has all of those words.
        </EmptyState>
      ) : isSweep(chosen) ? (
        <SweepDetails key={chosen.id} sweep={chosen} entries={entries} />
      ) : (
        <RunDetails key={chosen.id} run={chosen} entries={entries} />
      )}
    </Split>
  )
}
