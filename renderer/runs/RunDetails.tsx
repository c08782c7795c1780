import { ChartLine, Square } from 'lucide-react'
import type { ReactNode } from 'react'
import { formatBytes, formatSi } from '../../core/text/si'
import type { RunSummary, StoredLink } from '../../main/api/runs'
import { attempt, Button, counted } from '../ui'
import { Comparison } from './Comparison'
import { Fact, Facts, Heading, useStoredScenario } from './EntryParts'
import { control, type Entry, viewRun } from './library'

const AXES = ['frame', 'channel', 'pulse', 'sample']
const MOST_LINKS = 8

function describeShape({ shape }: StoredLink): string {
  return shape.map((length, axis) => counted(length, AXES[axis])).join(' × ')
}

export function RunDetails({ run, entries }: { run: RunSummary; entries: readonly Entry[] }): ReactNode {
  const scenario = useStoredScenario(run)
  return (
    <section className="pane" aria-label="Run">
      <Heading entry={run} scenario={scenario}>
        {run.status === 'running' ? (
          <Button icon={Square} onClick={() => attempt(() => control(run, 'cancel'))}>
            Cancel
          </Button>
        ) : (
          <Button icon={ChartLine} disabled={run.status !== 'complete'} onClick={() => attempt(() => viewRun(run.id))}>
            View results
          </Button>
        )}
      </Heading>
      <Facts entry={run}>
        <Fact label="I/Q">
          {run.bytes > 0 ? formatBytes(run.bytes) : 'None was kept'}
          {run.seconds !== null && `, computed in ${formatSi(run.seconds, 's', 2)}`}
        </Fact>
        <Fact label="Links">
          {run.links.slice(0, MOST_LINKS).map((link) => (
            <div key={link.id}>
              {link.id} <span className="muted">{describeShape(link)}</span>
            </div>
          ))}
          {run.links.length > MOST_LINKS && <div className="muted">and {run.links.length - MOST_LINKS} more</div>}
        </Fact>
      </Facts>
      {scenario && <Comparison entry={run} scenario={scenario} entries={entries} />}
    </section>
  )
}
