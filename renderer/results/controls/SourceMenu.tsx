import { Activity, ChevronDown, Database, Layers, LoaderCircle } from 'lucide-react'
import { type ReactNode, useEffect } from 'react'
import type { RunSummary } from '../../../main/api/runs'
import { attempt, Button, Menu, MenuItem, MenuLabel, MenuSeparator, Submenu } from '../../ui'
import { frameFeed } from '../frame-feed'
import { chooseRun, overlayRun, refreshRuns, runLabel, showLive, useRuns, useSource } from '../source'

/** The Runs page has the rest. */
const MOST_LISTED = 12

function SourceItems(): ReactNode {
  const { run, overlay } = useSource()
  const runs = useRuns((state) => state.runs)
    .filter(({ status }) => status === 'complete')
    .slice(0, MOST_LISTED)
  useEffect(() => void attempt(refreshRuns), [])
  const items = (checked: RunSummary | undefined, choose: (id: string) => unknown, except?: RunSummary): ReactNode =>
    runs.map((each) => (
      <MenuItem
        key={each.id}
        checked={each.id === checked?.id}
        disabled={each.id === except?.id}
        hint={(each.note || each.name).slice(0, 32)}
        onSelect={() => choose(each.id)}
      >
        {runLabel(each)}
      </MenuItem>
    ))
  return (
    <>
      <MenuItem checked={!run} hint="follows each edit; not stored" onSelect={showLive}>
        Live preview
      </MenuItem>
      <MenuSeparator />
      <MenuLabel>{runs.length > 0 ? 'Stored runs' : 'No stored runs yet'}</MenuLabel>
      {items(run, chooseRun)}
      {runs.length > 0 && (
        <>
          <MenuSeparator />
          <Submenu label="Overlay a run" icon={<Layers />}>
            <MenuItem checked={!overlay} onSelect={() => overlayRun(undefined)}>
              None
            </MenuItem>
            {items(overlay, overlayRun, run)}
          </Submenu>
        </>
      )}
    </>
  )
}

export function SourceMenu(): ReactNode {
  const { run, overlay } = useSource()
  const slow = frameFeed.useState((state) => state.slow)
  const label = run ? runLabel(run) : 'Live'
  const trigger = (
    <Button
      className="source"
      icon={slow ? LoaderCircle : run ? Database : Activity}
      data-live={!run}
      aria-label={`Source: ${label}`}
    >
      {label}
      {overlay && <Layers />}
      <ChevronDown className="muted" />
    </Button>
  )
  return (
    <Menu trigger={trigger} align="end">
      <SourceItems />
    </Menu>
  )
}
