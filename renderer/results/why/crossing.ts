// A scanning beam is on a target for a frame or two. The budget is of that frame, wherever the clock is.
import { useEffect, useMemo } from 'react'
import { frameAt, frameStart } from '../../../core/scenario/links'
import type { FrameResults } from '../../../core/views/answers'
import { scanningBeamOf } from '../../../core/views/scanning'
import type { FrameRequest } from '../../../main/api/results'
import { jsonBody } from '../../api/json-body'
import { platformOf, useClock, useDocument } from '../../document'
import { SCENE_PAGE, useView } from '../../frame'
import type { Echo } from '../echoes'
import { createFeed, type FeedState } from '../feed'
import type { Frame } from '../frame-feed'
import { postForPacket } from '../post'
import { useSubjectProcessing } from '../processing'
import type { Subject } from '../subject'

/** `start` is in seconds. A scenario of one frame is previewed past its run, where frames have no number. */
export type Crossing = { start: number; frame?: number }

type Question = { subject: Subject; crossing: Crossing; request: FrameRequest }

const feed = createFeed(async ({ subject, crossing, request }: Question, signal) => {
  const results = await postForPacket<FrameResults>('/results/frame', jsonBody(request), signal)
  return { ...subject, ...results, processing: request.processing, crossing }
})

/** When the frame that is explained begins. Undefined while the beam is on the target, or if it does not scan. */
function crossingStart({ scenario, link, run }: Subject, id: string, time: number): number | undefined {
  const beam = scanningBeamOf(link)
  const target = platformOf(scenario, { kind: 'platform', id })
  const now = run ? frameStart(scenario.timing, frameAt(scenario.timing, time)) : time
  if (!beam || !target || beam.isOn(target, now)) return undefined
  const isOpenEnded = !run && scenario.timing.frames === 1
  const timing = isOpenEnded ? { ...beam.timingFor(1, scenario.timing, [link]), frames: Infinity } : scenario.timing
  const start = frameStart(timing, beam.crossingOf(timing, target, time))
  return start === now ? undefined : start
}

/** The frame in which the beam crosses the echo's target. Undefined when the clock's own frame is to be explained. */
export function useCrossing(
  subject: Subject | undefined,
  echo: Echo | undefined,
): FeedState<Frame & { crossing: Crossing }> | undefined {
  const { target, route } = echo ?? {}
  const time = useClock((clock) => clock.time)
  const start = useMemo(
    () => (subject && target ? crossingStart(subject, target, time) : undefined),
    [subject, target, time],
  )
  const processing = useSubjectProcessing(subject)
  const inView = useView(({ page }) => page === SCENE_PAGE)
  useEffect(() => {
    if (!subject || !target || start === undefined) return feed.clear()
    if (!inView) return
    const { run, scenario, link } = subject
    const frame = frameAt(scenario.timing, start)
    const source = run ? { run: run.id, frame } : { scenario, time: start }
    const crossing = { start, frame: start === frameStart(scenario.timing, frame) ? frame : undefined }
    const views = { detections: true, budget: { target, route } }
    feed.ask({ subject, crossing, request: { source, link: link.id, processing, views } })
  }, [subject, target, route, start, processing, inView])
  const state = feed.useState()
  return start === undefined ? undefined : state
}

useDocument.subscribe(({ opened }, before) => {
  if (opened !== before.opened) feed.clear()
})
