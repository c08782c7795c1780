// The views over every frame of a stored run: range against time, and the plan position indicator.
import { ChartScatter } from 'lucide-react'
import { type ReactNode, useEffect } from 'react'
import { frameStart } from '../../../core/scenario/links'
import type { History } from '../../../core/views/answers'
import type { HistoryView } from '../../../core/views/requests'
import type { HistoryRequest } from '../../../main/api/results'
import { frameAt, setTime, useTime } from '../../document'
import { CommandButton } from '../../frame'
import { MapPlot, type Marker, type Point, PolarMap } from '../../plots'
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

function useLevels({ history, link }: Answer): ReturnType<typeof useMapLevels> {
  return useMapLevels(history, link.receiver.sensor.noise ? history.noisePowerDbw : undefined)
}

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
      {...useLevels(answer)}
      {...useZoom('range', 'time')}
      {...marks}
      onPick={pick}
    />
  )
}

const COMPASS = { 0: 'E', 90: 'N', 180: 'W', [-90]: 'S' }

function PlanMap(answer: Answer): ReactNode {
  const { history, scenario, run } = answer
  const points = history.truth.map((mark) => ({ ...mark, x: mark.azimuth, y: mark.range }))
  const marks = markProps(
    answer,
    markTruth(
      answer,
      points,
      usePicked((state) => state.echo),
    ),
  )
  function pick(marker: Marker | undefined): void {
    const point = points[marks.markers.findIndex(({ id }) => id === marker?.id)]
    if (point) setTime(frameStart(scenario.timing, point.frame))
    marks.onPick(marker)
  }
  return (
    <PolarMap
      title={`PPI, ${runLabel(run).toLowerCase()}`}
      angle={{ label: 'Azimuth from east', names: COMPASS }}
      radius={{ ...rangeAxis(answer.link), span: undefined }}
      controls={<FrameControls />}
      {...useLevels(answer)}
      {...marks}
      onPick={pick}
    />
  )
}

function OverFrames({ against }: Pick<HistoryView, 'against'>): ReactNode {
  const shown = useSubject()
  const subject = useRunSubject(useSource(({ run, latest }) => run ?? latest))
  const processing = useProcessing(subject?.link)
  const zoomed = useSpan('range')
  const range = against === 'time' ? zoomed : undefined
  const state = feed.useState()
  useEffect(() => {
    const view = { against, width: MAP_WIDTH, range }
    if (subject) feed.ask([subject, { run: subject.run.id, link: subject.link.id, processing, view }])
  }, [subject, processing, against, range])
  useEffect(() => feed.clear, [])

  if (shown && !subject) {
    const { frames } = shown.scenario.timing
    return (
      <EmptyState
        icon={ChartScatter}
        title="This view needs a stored run"
        action={<CommandButton id="run.start">Run now</CommandButton>}
      >
        It draws every frame, and the live preview has only one.
        {frames === 1 && ' So has this scenario: give it more frames under its timing.'}
      </EmptyState>
    )
  }
  const View = against === 'time' ? TimeMap : PlanMap
  return (
    <Status
      subject={subject}
      feed={state}
      waiting={`Processing ${counted(subject?.link.layout.frames ?? 0, 'frame')}…`}
    >
      {state.answer && <View {...state.answer} />}
    </Status>
  )
}

export function RangeTime(): ReactNode {
  return <OverFrames against="time" />
}

export function Ppi(): ReactNode {
  return <OverFrames against="azimuth" />
}
