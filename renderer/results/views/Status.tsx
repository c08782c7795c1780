// What stands about a result, or in its place: why it is out of date, or why there is none.
import { Radar } from 'lucide-react'
import type { ReactNode } from 'react'
import { frameStart } from '../../../core/scenario/links'
import { firstMappedFrame } from '../../../core/views/earlier-turns'
import type { RunDetail } from '../../../main/api/runs'
import {
  frameAt,
  memoLast,
  openScenario,
  setTime,
  useClock,
  useLink,
  useScenario,
  useTraceable,
  useTraceFault,
} from '../../document'
import { CommandButton, linkLabel } from '../../frame'
import { attempt, Button, EmptyState, Notice, sentence } from '../../ui'
import type { FeedState } from '../feed'
import { clutterMapFaultOf, useSettings } from '../processing'
import { isSameScenario } from '../same-scenario'
import { chooseRun, runLabel, useSource } from '../source'
import { type Subject, useSubject } from '../subject'

const matches = memoLast(isSameScenario)

export function useOutOfDate(run: RunDetail | undefined): boolean {
  const scenario = useScenario()
  return run !== undefined && !matches(run.scenario, scenario)
}

function RunNotice({ run, link }: Required<Subject>): ReactNode {
  const chosen = useSource((source) => source.run?.id === run.id)
  const otherLink = useLink()?.id !== link.id
  if (!useOutOfDate(run)) return null
  const open = async (): Promise<unknown> => (await openScenario(run.scenario)) && chooseRun(run.id)
  const actions = chosen ? (
    <>
      <Button onClick={() => attempt(open)}>Open its scenario</Button>
      <CommandButton id="results.live">Show live</CommandButton>
    </>
  ) : (
    <CommandButton id="run.start">Run again</CommandButton>
  )
  return (
    <Notice tone="warning" action={actions}>
      {runLabel(run)} no longer matches the scenario.{otherLink && ` This is its link “${linkLabel(link)}”.`}
    </Notice>
  )
}

/** Says when the clutter map that is chosen is not at work. */
function ClutterMapNotice({ subject }: { subject: Subject }): ReactNode {
  const settings = useSettings()
  const fault = clutterMapFaultOf(settings, subject)
  const { timing } = subject.scenario
  const isEmpty = useClock(
    ({ time }) =>
      !fault && settings.clutterMap !== undefined && frameAt(timing, time) < firstMappedFrame(timing, subject.link),
  )
  if (fault) return <Notice tone="warning">The clutter map is not used: {fault}.</Notice>
  if (!isEmpty) return null
  const skip = (): void => setTime(frameStart(timing, timing.frames - 1))
  return (
    <Notice action={<Button onClick={skip}>Go to the end</Button>}>
      The clutter map is empty until the beam has been here once.
    </Notice>
  )
}

/** Why the preview cannot follow the scenario as it stands. */
export function usePreviewFault(): string | undefined {
  const broken = useTraceable() !== useScenario()
  const fault = useTraceFault()
  return broken ? 'the scenario has errors: see Problems' : fault
}

type StatusProps = {
  subject: Subject | undefined
  feed: FeedState<unknown>
  /** What is said while there is nothing to draw yet. */
  waiting: string
  /** Nothing until the first answer has come. */
  children: ReactNode
}

export function Status({ subject, feed: { busy, slow, error }, waiting, children }: StatusProps): ReactNode {
  const previewFault = usePreviewFault()
  const fault = (subject?.run ? undefined : previewFault) ?? error
  if (fault && !children) return <EmptyState title="No results">{sentence(fault)}.</EmptyState>
  if (!subject) {
    return (
      <EmptyState icon={Radar} title="No link yet">
        Add a radar, or a transmitter and a receiver that hears it, and its echoes are drawn here.
      </EmptyState>
    )
  }
  return (
    <div className="pane results" aria-busy={busy || !children} data-slow={slow} data-stale={fault !== undefined}>
      {fault && <Notice tone="warning">Out of date, as {fault}.</Notice>}
      {subject.run && <RunNotice {...subject} run={subject.run} />}
      <ClutterMapNotice subject={subject} />
      {children || (slow && <EmptyState title={waiting} />)}
    </div>
  )
}

export function FrameStatus({ feed, children }: Pick<StatusProps, 'feed' | 'children'>): ReactNode {
  return (
    <Status subject={useSubject()} feed={feed} waiting="Processing the frame…">
      {children}
    </Status>
  )
}
