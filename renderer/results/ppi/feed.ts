// The passes of a stored run about the clock's time. The PPI's tab and its layer in the scene both draw from here.
import type { Processing } from '../../../core/processing/settings'
import { frameAt, isTargetOf } from '../../../core/scenario/links'
import type { Grid } from '../../../core/scoring/results'
import type { History } from '../../../core/views/answers'
import { type Pass, type ScanningBeam, scanningBeamOf } from '../../../core/views/scanning'
import type { HistoryRequest } from '../../../main/api/results'
import type { RunDetail } from '../../../main/api/runs'
import { getLink, memoLast, useClock, useDocument } from '../../document'
import { extent, type Span, sectorOf } from '../../plots'
import { createFeed } from '../feed'
import { postForPacket } from '../post'
import { processingOfSubject, useSettings } from '../processing'
import { useSource } from '../source'
import { linkIn, type Subject } from '../subject'
import { ppiScaleOf } from '../views/levels'
import { type Paint, type Picture, paintOf, pictureAt } from './picture'
import { attenuated, attenuationOf, type Stc, useStc } from './stc'

/** Range cells asked for. Each is the strongest of those that it covers. */
const WIDTH = 1024

export type PpiSubject = Required<Subject> & { beam: ScanningBeam; processing: Processing }

/** `passes` is keyed by the first frame of each. The peak at each range and the sector only grow, so the picture stands still. */
type Answer = { subject: PpiSubject; passes: ReadonlyMap<number, Paint>; peaks: Float32Array; sector?: Span }

export type Ppi = Picture &
  Pick<Answer, 'subject' | 'sector'> & { scale: ReturnType<typeof ppiScaleOf>; unlisted: number; unseen: number }

const subjectOf = memoLast((run: RunDetail | undefined, id: string | undefined, settings: Processing) => {
  const link = run && linkIn(run, id)
  const beam = link && scanningBeamOf(link)
  if (!beam) return undefined
  const subject = { run, scenario: run.scenario, link }
  return { ...subject, beam, processing: processingOfSubject(settings, subject) }
})

/** The run that is shown, or else the latest. Undefined if there is none, or if its link does not scan. */
export function ppiSubject(): PpiSubject | undefined {
  const { run, latest } = useSource.getState()
  return subjectOf(run ?? latest, getLink()?.id, useSettings.getState())
}

/** The pass at a frame, the one before it and the one after it, where the run has them. */
function passesAbout({ beam, scenario: { timing } }: PpiSubject, frame: number): (Pass | undefined)[] {
  const pass = beam.passOf(timing, frame)
  const beside = [pass.firstFrame - 1, pass.firstFrame + pass.frames]
  return [
    pass,
    ...beside.map((other) => (other >= 0 && other < timing.frames ? beam.passOf(timing, other) : undefined)),
  ]
}

function bearingsOf({ grid, rowFrames, truth }: Paint): number[] {
  const painted = [...rowFrames].flatMap((frame, row) => (Number.isNaN(frame) ? [] : row * grid.y.step))
  return [...painted, ...truth.map(({ bearing }) => bearing)]
}

/** The highest level at each range, in a grid or `before` it. */
function peaksOf({ x, values }: Grid, before?: Float32Array): Float32Array {
  const peaks = before?.slice() ?? new Float32Array(x.count).fill(-Infinity)
  for (let at = 0; at < values.length; at++) if (values[at] > peaks[at % x.count]) peaks[at % x.count] = values[at]
  return peaks
}

/** The passes with the gain turned down at short range, and their highest level. */
const shownPasses = memoLast(({ passes, peaks }: Answer, stc: Stc): { passes: Answer['passes']; peak: number } => {
  const [{ grid }] = passes.values()
  const attenuation = attenuationOf(stc, grid.x)
  const turnedDown = (paint: Paint): Paint =>
    stc.power ? { ...paint, grid: attenuated(paint.grid, attenuation) } : paint
  return {
    passes: new Map([...passes].map(([first, paint]) => [first, turnedDown(paint)])),
    peak: extent([peaks.map((peak, i) => peak - attenuation[i])])[1],
  }
})

type Question = { subject: PpiSubject; pass: Pass; kept: readonly number[] }

export const ppiFeed = createFeed(async ({ subject, pass, kept }: Question, signal): Promise<Answer> => {
  const { run, link, processing, beam } = subject
  const view = { against: 'azimuth', width: WIDTH, ...pass } as const
  const request: HistoryRequest = { run: run.id, link: link.id, processing, view }
  const history = await postForPacket<History>('/results/history', JSON.stringify(request), signal)
  const paint = paintOf(history, link.receiver.sensor.noise)
  const { answer } = ppiFeed.useState.getState()
  const held = answer?.subject === subject ? answer : undefined
  const passes = new Map([...(held?.passes ?? [])].filter(([first]) => kept.includes(first))).set(
    pass.firstFrame,
    paint,
  )
  return {
    subject,
    passes,
    peaks: peaksOf(paint.grid, held?.peaks),
    sector: beam.turns ? undefined : sectorOf([...passes.values()].flatMap(bearingsOf)),
  }
})

let asked: Question | undefined

/** Asks for the first pass about the clock's time that is not here yet. Call it again when the answer changes. */
export function wantPpi(subject: PpiSubject): void {
  if (asked && (asked.subject.run.id !== subject.run.id || asked.subject.link.id !== subject.link.id)) forgetPpi()
  const { answer } = ppiFeed.useState.getState()
  const wanted = passesAbout(subject, frameAt(subject.scenario.timing, useClock.getState().time)).flatMap(
    (each) => each ?? [],
  )
  const pass = wanted.find(({ firstFrame }) => answer?.subject !== subject || !answer.passes.has(firstFrame))
  if (!pass || (asked?.subject === subject && asked.pass.firstFrame === pass.firstFrame)) return
  asked = { subject, pass, kept: wanted.map(({ firstFrame }) => firstFrame) }
  ppiFeed.ask(asked)
}

function forgetPpi(): void {
  asked = undefined
  ppiFeed.clear()
}

/** How many targets give no echo at all in the passes that are here: they are never lit, or never in the window. */
const unseenIn = memoLast(({ subject: { scenario, link }, passes }: Answer): number => {
  const seen = new Set([...passes.values()].flatMap(({ truth }) => truth.map(({ target }) => target)))
  return scenario.platforms.filter((platform) => isTargetOf(link, platform) && !seen.has(platform.id)).length
})

const compose = memoLast((answer: Answer, frame: number, playing: boolean, stc: Stc): Ppi | undefined => {
  const { subject, sector } = answer
  const { passes, peak } = shownPasses(answer, stc)
  const scale = ppiScaleOf(peak, subject.link.receiver.sensor.noise)
  const [current, before, after] = passesAbout(subject, frame).map((pass) => pass && passes.get(pass.firstFrame))
  const paint = current ?? before
  if (!paint) return undefined
  // At rest the first pass is shown whole, so that a run's result is there at once. The next fills in what it leaves out.
  const picture = before || playing ? pictureAt(frame, paint, before) : pictureAt(Infinity, paint, after)
  return {
    ...picture,
    subject,
    sector,
    scale: stc.power ? { ...scale, label: `${scale.label} after STC` } : scale,
    unlisted: paint.unlisted,
    unseen: paint.unlisted > 0 ? 0 : unseenIn(answer),
  }
})

/** At the clock's time. Undefined until its pass has come. */
export function currentPpi(subject: PpiSubject): Ppi | undefined {
  const { answer } = ppiFeed.useState.getState()
  const { time, playing } = useClock.getState()
  if (answer?.subject.run.id !== subject.run.id || answer.subject.link.id !== subject.link.id) return undefined
  return compose(answer, frameAt(subject.scenario.timing, time), playing, useStc.getState())
}

useDocument.subscribe(({ opened }, before) => {
  if (opened !== before.opened) forgetPpi()
})
