// The frame at the clock's time. Each part on screen says which views it draws, and one request brings them all.
import { useEffect, useId, useMemo } from 'react'
import { create } from 'zustand'
import type { FrameResults } from '../../core/views/answers'
import type { FrameViewsInput } from '../../core/views/requests'
import type { FrameRequest } from '../../main/api/results'
import type { RunDetail } from '../../main/api/runs'
import { jsonBody } from '../api/json-body'
import { frameAt, useDocument, useTime, useTraceFault } from '../document'
import { SCENE_PAGE, useView } from '../frame'
import { createFeed, type FeedState } from './feed'
import { postForPacket } from './post'
import { useSubjectProcessing } from './processing'
import { useSource } from './source'
import { type Subject, useRunSubject, useSubject } from './subject'

/** Results with what they are of, which may be a step behind the scenario. */
export type Frame = Subject &
  FrameResults & { processing: FrameRequest['processing']; overlay?: FrameResults & { run: RunDetail } }

type Question = { subject: Subject; request: FrameRequest; overlay?: { run: RunDetail; body: string } }

/** The overlaid run stays as it is while the scenario is dragged, so it is fetched once. */
let overlaid: { body: string; results: Frame['overlay'] } | undefined

export const frameFeed = createFeed(async ({ subject, request, overlay }: Question, signal): Promise<Frame> => {
  const fetchFrame = (body: string | Blob): Promise<FrameResults> => postForPacket('/results/frame', body, signal)
  const results = await fetchFrame(jsonBody(request))
  if (overlay?.body !== overlaid?.body) {
    overlaid = overlay && { body: overlay.body, results: { ...(await fetchFrame(overlay.body)), run: overlay.run } }
  }
  return { ...subject, ...results, processing: request.processing, overlay: overlaid?.results }
})

/** As JSON, by the part that wants them. */
const useWanted = create<Record<string, string>>(() => ({}))

export function useFrameResults(views: FrameViewsInput): FeedState<Frame> {
  const id = useId()
  const wanted = JSON.stringify(views)
  useEffect(() => {
    useWanted.setState({ [id]: wanted })
    return () => useWanted.setState(({ [id]: _, ...others }) => others, true)
  }, [id, wanted])
  return frameFeed.useState()
}

/** Asks again whenever anything that the results depend on changes. Mount it once. */
export function FrameFollower(): null {
  const subject = useSubject()
  const other = useRunSubject(useSource(({ overlay, run }) => (overlay?.id === run?.id ? undefined : overlay)))
  const [processing, otherProcessing] = [useSubjectProcessing(subject), useSubjectProcessing(other)]
  const time = useTime()
  const fault = useTraceFault()
  const parts = useWanted()
  const inView = useView(({ page }) => page === SCENE_PAGE)
  const wanted = JSON.stringify(Object.assign({}, ...Object.values(parts).map((views) => JSON.parse(views))))

  // A stored run changes only from frame to frame.
  const moment = subject?.run ? frameAt(subject.scenario.timing, time) : time
  const otherFrame = other && frameAt(other.scenario.timing, time)
  const question = useMemo((): Question | undefined => {
    if (!subject || wanted === '{}') return undefined
    const { run, scenario, link } = subject
    const views: FrameViewsInput = JSON.parse(wanted)
    const source = run ? { run: run.id, frame: moment } : { scenario, time: moment }
    const request = { source, link: link.id, processing, views }
    if (!other || otherFrame === undefined) return { subject, request }
    const second: FrameRequest = {
      source: { run: other.run.id, frame: otherFrame },
      link: other.link.id,
      processing: otherProcessing,
      views: comparable(views, other.link.layout.pulses),
    }
    return { subject, request, overlay: { run: other.run, body: JSON.stringify(second) } }
  }, [subject, wanted, moment, processing, other, otherFrame, otherProcessing])

  const blocked = !inView || (fault !== undefined && !subject?.run)
  useEffect(() => {
    if (!question) frameFeed.clear()
    else if (!blocked) frameFeed.ask(question)
  }, [question, blocked])
  return null
}

/** The views that a second run is drawn on: lines as lines, and maps by its detections. */
function comparable({ iq, spectrum, profile, detections }: FrameViewsInput, pulses: number): FrameViewsInput {
  return { iq: iq && { ...iq, pulse: Math.min(iq.pulse ?? 0, pulses - 1) }, spectrum, profile, detections }
}

useDocument.subscribe(({ opened }, before) => {
  if (opened !== before.opened) frameFeed.clear()
})
