import { Pause, Play } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { Sweep } from '../../../core/sweep/sweep'
import { formatBytes, formatWait } from '../../../core/text/si'
import type { SweepSummary } from '../../../main/api/runs'
import { attempt, Button, counted, TabbedPane } from '../../ui'
import { Comparison } from '../Comparison'
import { Fact, Facts, Heading, useStoredScenario } from '../EntryParts'
import { control, type Entry } from '../library'
import { CaseTable } from './CaseTable'
import { SweepPlot } from './SweepPlot'

const TABS = [
  { value: 'plot', label: 'Plot' },
  { value: 'cases', label: 'Cases' },
  { value: 'details', label: 'Details' },
] as const

function Progress({ done, cases, progress }: SweepSummary): ReactNode {
  if (done === cases) return <span className="muted">{counted(cases, 'case')}</span>
  const left = progress?.secondsLeft ? `, about ${formatWait(progress.secondsLeft)} left` : ''
  return (
    <>
      <span className="muted">{`${done.toLocaleString('en')} of ${counted(cases, 'case')}${left}`}</span>
      <progress className="sweep-progress" aria-label="Cases done" value={progress?.fraction ?? done / cases} />
    </>
  )
}

export function SweepDetails({
  sweep: summary,
  entries,
}: {
  sweep: SweepSummary
  entries: readonly Entry[]
}): ReactNode {
  const scenario = useStoredScenario(summary)
  // The list is fetched again and again, but a sweep's definition never changes.
  const [definition] = useState({ vary: summary.vary, trials: summary.trials })
  const sweep = useMemo(() => scenario && new Sweep(scenario, definition), [scenario, definition])
  const [tab, setTab] = useState<(typeof TABS)[number]['value']>('plot')
  const isRunning = summary.status === 'running'
  return (
    <section className="pane" aria-label="Sweep">
      <Heading entry={summary} scenario={scenario}>
        {summary.status !== 'complete' && (
          <Button
            icon={isRunning ? Pause : Play}
            onClick={() => attempt(() => control(summary, isRunning ? 'cancel' : 'resume'))}
          >
            {isRunning ? 'Stop' : 'Resume'}
          </Button>
        )}
      </Heading>
      <TabbedPane
        label="Parts of the sweep"
        value={tab}
        options={TABS}
        onChange={setTab}
        after={<Progress {...summary} />}
      >
        {sweep && tab === 'plot' && <SweepPlot summary={summary} sweep={sweep} />}
        {sweep && tab === 'cases' && <CaseTable summary={summary} sweep={sweep} />}
        {sweep && tab === 'details' && (
          <>
            <Facts entry={summary}>
              <Fact label="Varies">
                {summary.vary.length === 0 && 'Only the seed'}
                {summary.vary.map((text) => (
                  <div key={text}>{text}</div>
                ))}
              </Fact>
              <Fact label="Trials">{summary.trials.toLocaleString('en')}</Fact>
              <Fact label="I/Q">{formatBytes(summary.bytes)}</Fact>
            </Facts>
            <Comparison entry={summary} scenario={sweep.scenario} entries={entries} />
          </>
        )}
      </TabbedPane>
    </section>
  )
}
