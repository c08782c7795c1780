// Range against time, over every frame of a stored run.
import { ChartScatter } from 'lucide-react'
import { type ReactNode, useEffect } from 'react'
import { frameStart } from '../../../core/scenario/links'
import type { History } from '../../../core/views/answers'
import type { HistoryRequest } from '../../../main/api/results'
import { frameAt, setTime, useTime } from '../../document'
import { CommandButton } from '../../frame'
import { MapPlot, type Marker, type Point } from '../../plots'
import { counted, EmptyState } from '../../ui'
import { FrameControls } from '../controls/FrameControls'
import { useSpan, useZoom } from '../display'
import { usePicked } from '../echoes'
import { createFeed } from '../feed'
import { postForPacket } from '../post'
import { useProcessing } from '../processing'
import { runLabel, useSource } from '../source'
import { type Subject, useRunSubject, useSubject } from '../subject'
import { MAP_WIDTH, rangeAxis, useMapLevels } from './levels'
import { markProps, markTruth } from './marks'
import { Status } from './Status'

type Answer = Required<Subject> & { history: History }

const feed = createFeed(async ([subject, request]: [Required<Subject>, HistoryRequest], signal): Promise<Answer> => {
  return { ...subject, history: await postForPacket('/results/history', JSON.stringify(request), signal) }
})

function TimeMap(answer: Answer): ReactNode {
  const { history, scenario, run } = answer
  const points = history.truth.map((mark) => ({ ...mark, x: mark.range, y: frameStart(scenario.timing, mark.frame) }))
  const marks = markProps(
    answer,
    markTruth(
      answer,
      points,
      usePicked((state) => state.echo),
    ),
  )
  const now = frameStart(scenario.timing, frameAt(scenario.timing, useTime()))
  function pick(marker: Marker | undefined, point: Point): void {
    setTime(
      frameStart(scenario.timing, frameAt(scenario.timing, (marker ?? point).y + scenario.timing.frameInterval / 2)),
    )
    marks.onPick(marker)
  }
  return (
    <MapPlot
      title={`Range against time, ${runLabel(run).toLowerCase()}`}
      x={rangeAxis(answer.link)}
      y={{ label: 'Time', unit: 's' }}
      references={[{ y: now }]}
      controls={<FrameControls />}
      unlisted={history.unmarked}
      {...useMapLevels(history, answer.link.receiver.sensor.noise ? history.noisePowerDbw : undefined)}
      {...useZoom('range', 'time')}
      {...marks}
      onPick={pick}
    />
  )
}

export function RangeTime(): ReactNode {
  const shown = useSubject()
  const subject = useRunSubject(useSource(({ run, latest }) => run ?? latest))
  const processing = useProcessing(subject?.link)
  const range = useSpan('range')
  const state = feed.useState()
  useEffect(() => {
    const view = { against: 'time', width: MAP_WIDTH, range } as const
    if (subject) feed.ask([subject, { run: subject.run.id, link: subject.link.id, processing, view }])
  }, [subject, processing, range])
  useEffect(() => feed.clear, [])

  if (shown?.scenario.timing.frames === 1) {
    return (
      <EmptyState icon={ChartScatter} title="This view needs several frames">
        The scenario has one. Select Scenario in the outline, give it more frames under Timing, and run it.
      </EmptyState>
    )
  }
  if (shown && !subject) {
    return (
      <EmptyState
        icon={ChartScatter}
        title="This view needs a stored run"
        action={<CommandButton id="run.start">Run now</CommandButton>}
      >
        It draws every frame, and the live preview has only one.
      </EmptyState>
    )
  }
  return (
    <Status
      subject={subject}
      feed={state}
      waiting={`Processing ${counted(subject?.link.layout.frames ?? 0, 'frame')}…`}
    >
      {state.answer && <TimeMap {...state.answer} />}
    </Status>
  )
}
