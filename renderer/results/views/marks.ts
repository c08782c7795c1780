import { isTargetOf } from '../../../core/scenario/links'
import type { Detection, TruthMark } from '../../../core/scoring/results'
import type { Route } from '../../../core/simulation/path-id'
import { choosePath } from '../../document'
import { type LegendEntry, type Marker, type Point, seriesColour } from '../../plots'
import { type Echo, echoKey, isEcho, rankEchoes, usePicked } from '../echoes'
import type { Frame } from '../frame-feed'
import { runLabel } from '../source'
import { outOfBeam, type Subject, targetName } from '../subject'

/** Of each kind. */
const MOST_MARKS = 2000

export const OVERLAY_COLOUR = seriesColour(1)

const KINDS = {
  truth: { label: 'Truth', shape: 'ring', colour: 'var(--target)' },
  missed: { label: 'Truth, missed', shape: 'triangle', colour: 'var(--target)' },
  direct: { label: 'Direct path', shape: 'diamond', colour: 'var(--transmitter)' },
  cancelled: { label: 'Direct path, ideally cancelled', shape: 'diamond', colour: 'var(--transmitter)' },
  falseAlarm: { label: 'False alarm', shape: 'square', colour: 'var(--ink)' },
  clutter: { label: 'False alarm from clutter', shape: 'square', colour: 'var(--faint-ink)', radius: 3 },
} as const satisfies Record<string, LegendEntry & { radius?: number }>

export type Mark = Marker & { kind: LegendEntry; echo?: Required<Echo> }

type TruePoint = Point & { target: string | null; route: Route; detected?: boolean }

/** The first of each target's marks bears its name. */
export function markTruth(
  { scenario }: Subject,
  points: readonly TruePoint[],
  picked: Echo | undefined,
  direct: LegendEntry = KINDS.direct,
): Mark[] {
  const named = new Set<string | null>()
  return points.map(({ x, y, target, route, detected = true }, i) => {
    const kind = target === null ? direct : detected ? KINDS.truth : KINDS.missed
    const label = named.has(target) || target === null ? undefined : targetName(scenario, target)
    named.add(target)
    const echo = { target, route }
    const { shape, colour } = kind
    return { shape, colour, id: `${echoKey(echo)} ${i}`, x, y, label, selected: isEcho(echo, picked), kind, echo }
  })
}

/** The echoes that get a mark: those that are recorded, less the ones that a scanning beam points away from. */
export function markedEchoes(frame: Frame): TruthMark[] {
  const isAway = outOfBeam(frame)
  return rankEchoes(frame.truth).filter(({ target, recorded, detected }) => recorded && (detected || !isAway(target)))
}

/** How many targets of a crowd a frame's truth leaves out. */
export function unlistedTargets({ scenario, link, truth = [] }: Frame): number {
  if (truth.length < MOST_MARKS) return 0
  const listed = new Set(truth.map(({ target }) => target))
  return scenario.platforms.filter((platform) => isTargetOf(link, platform) && !listed.has(platform.id)).length
}

export type MarkProps = { markers: Mark[]; legend: LegendEntry[]; onPick: (marker: Marker | undefined) => void }

export function markProps({ link }: Subject, markers: Mark[]): MarkProps {
  return {
    markers,
    legend: [...new Set(markers.map(({ kind }) => kind))],
    onPick(marker) {
      const echo = markers.find(({ id }) => id === marker?.id)?.echo
      if (echo) choosePath({ link: link.id, ...echo })
    },
  }
}

/**
 * The truth, the false alarms and, on a map, the overlaid run's detections.
 * `heightOf` gives the y of each, or undefined to leave it out. `placeOf` gives its x likewise.
 */
export function useMarks(
  frame: Frame,
  heightOf: (mark: TruthMark | Detection) => number | undefined,
  overlay?: Frame['overlay'],
  placeOf = (mark: TruthMark | Detection): number | undefined => mark.range,
): MarkProps & { unlisted: number } {
  const picked = usePicked((state) => state.echo)
  const placed = <T extends TruthMark | Detection>(marks: readonly T[]): (T & Point)[] =>
    marks.slice(0, MOST_MARKS).flatMap((mark) => {
      const [x, y] = [placeOf(mark), heightOf(mark)]
      return x === undefined || y === undefined ? [] : { ...mark, x, y }
    })
  const measured = (kind: LegendEntry, detections: readonly Detection[] = []): Mark[] =>
    placed(detections).map(({ x, y }, i) => ({ ...kind, id: `${kind.label} ${i}`, label: undefined, x, y, kind }))
  const truth = markedEchoes(frame)
  const falseAlarms = frame.detections?.filter(({ route }) => route === null)
  const marks = markProps(frame, [
    ...markTruth(frame, placed(truth), picked, frame.processing?.cancelDirectPath ? KINDS.cancelled : KINDS.direct),
    ...measured(
      KINDS.falseAlarm,
      falseAlarms?.filter(({ clutter }) => !clutter),
    ),
    ...measured(
      KINDS.clutter,
      falseAlarms?.filter(({ clutter }) => clutter),
    ),
    ...(overlay
      ? measured({ label: runLabel(overlay.run), shape: 'cross', colour: OVERLAY_COLOUR }, overlay.detections)
      : []),
  ])
  return { ...marks, unlisted: unlistedTargets(frame) }
}
